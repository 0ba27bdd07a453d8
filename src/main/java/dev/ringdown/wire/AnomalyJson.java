package dev.ringdown.wire;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.ringdown.api.Internal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.story.Alert;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.json.DiagnosisJson;
import dev.ringdown.wire.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** Writes messages for the anomalies topic. */
@Internal
public final class AnomalyJson {
    /** Which episode a message is of, and how far that has come. */
    @Internal
    public record Heading(String id, String channel, String type, boolean firing, Timestamp since, Timestamp at) {}

    private AnomalyJson() {}

    public static byte[] encode(Anomaly anomaly) {
        return encode(Alert.of(anomaly));
    }

    @Internal
    public static byte[] encode(Alert alert) {
        Anomaly anomaly = alert.anomaly();
        return Json.output(json -> {
            json.writeStringField("id", anomaly.id());
            Json.sensor(json, anomaly.sensor());
            json.writeStringField("type", Json.code(anomaly.type()));
            DiagnosisJson.cause(json, anomaly.detail().cause());
            Json.text(json, "near", anomaly.detail().near());
            json.writeStringField("state", Json.code(anomaly.state()));
            json.writeStringField("severity", Json.code(anomaly.severity()));
            Json.seconds(json, "since_s", anomaly.since());
            Json.seconds(json, "at_s", anomaly.at());
            Json.date(json, anomaly.at());
            Json.number(json, "value", anomaly.value());
            Json.number(json, "expected", anomaly.expected());
            Json.measuredIn(json, alert.measuredIn());
            json.writeStringField("message", anomaly.message());
            Json.text(json, "incident", alert.incident());
        });
    }

    /** Reads back what {@link #encode} wrote. The job has no need of it, but it was released. */
    public static Heading heading(byte[] encoded) {
        Map<String, String> fields = new HashMap<>();
        try (JsonParser json = Json.FACTORY.createParser(encoded)) {
            json.nextToken();
            while (json.nextValue() != JsonToken.END_OBJECT) {
                fields.put(json.currentName(), json.getText());
                json.skipChildren();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        UnaryOperator<String> field = name -> Objects.requireNonNull(fields.get(name), name);
        return new Heading(
                field.apply("id"),
                field.apply("channel"),
                field.apply("type"),
                field.apply("state").equals(Json.code(AnomalyState.FIRING)),
                Timestamp.ofSeconds(new BigDecimal(field.apply("since_s"))),
                Timestamp.ofSeconds(new BigDecimal(field.apply("at_s"))));
    }

    /** Appends the field to what {@link #encode} wrote. The job has no need of it, but it was released. */
    public static byte[] withIncident(byte[] encoded, String incident) {
        byte[] tail = Json.object(json -> json.writeStringField("incident", incident));
        tail[0] = ',';
        byte[] whole = Arrays.copyOf(encoded, encoded.length - 1 + tail.length);
        System.arraycopy(tail, 0, whole, encoded.length - 1, tail.length);
        return whole;
    }
}
