package dev.ringdown.pipeline.output;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Summary;
import dev.ringdown.health.Observation;
import dev.ringdown.health.story.Action;
import dev.ringdown.health.story.Alert;
import dev.ringdown.health.story.Incident;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.AnomalyJson;
import dev.ringdown.wire.Commands;
import dev.ringdown.wire.EstimateJson;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.RejectionJson;
import dev.ringdown.wire.StatusJson;
import dev.ringdown.wire.SummaryJson;
import dev.ringdown.wire.output.IncidentJson;
import dev.ringdown.wire.output.Status;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** One encoded output with its Kafka key, which is empty where it has none. */
@Internal
public final class Message {
    private final String key;
    private final byte[] json;

    public Message(String key, byte[] json) {
        this.key = key;
        this.json = json;
    }

    public static Message ofEstimate(Observation.Estimated estimated) {
        Sensor sensor = estimated.sensor();
        return new Message(
                sensor.unit(),
                EstimateJson.encode(
                        sensor, estimated.estimate(), estimated.placing().sharesStart(), estimated.measuredIn()));
    }

    public static Message ofSummary(Sensor sensor, Summary summary, @Nullable String measuredIn) {
        return ofSensor(sensor, SummaryJson.encode(sensor, summary, measuredIn));
    }

    public static Message ofStatus(Status status) {
        return ofSensor(status.sensor(), StatusJson.encode(status));
    }

    /** For a compacted topic, where no two sensors may share a key: a '|' inside a name is escaped. */
    public static Message ofSensor(Sensor sensor, byte[] json) {
        return new Message(escaped(sensor.unit()) + "|" + escaped(sensor.channel()), json);
    }

    public static Message ofAlert(Alert alert) {
        return new Message(alert.unit(), AnomalyJson.encode(alert));
    }

    public static Message ofIncident(Incident incident) {
        return new Message(escaped(incident.unit()) + "|" + incident.id(), IncidentJson.encode(incident));
    }

    public static Message ofUnusedAction(Action action, String reason, String detail) {
        return ofRejection(
                action.unit(),
                new Rejection(
                        reason, detail, Origin.UNKNOWN, new String(Commands.act(action), StandardCharsets.UTF_8)));
    }

    public static Message ofRejection(String unit, Rejection rejection) {
        return new Message(unit, RejectionJson.encode(rejection));
    }

    private static String escaped(String name) {
        return name.replace("\\", "\\\\").replace("|", "\\|");
    }

    public String key() {
        return key;
    }

    public byte[] json() {
        return json;
    }
}
