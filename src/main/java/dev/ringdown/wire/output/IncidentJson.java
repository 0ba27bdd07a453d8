package dev.ringdown.wire.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.Severity;
import dev.ringdown.health.story.Action;
import dev.ringdown.health.story.Course;
import dev.ringdown.health.story.Handling;
import dev.ringdown.health.story.Incident;
import dev.ringdown.health.story.Step;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.json.ActionJson;
import dev.ringdown.wire.json.DiagnosisJson;
import dev.ringdown.wire.json.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Writes messages for the incidents topic. */
@Internal
public final class IncidentJson {

    private IncidentJson() {}

    public static byte[] encode(Incident incident) {
        List<Course> episodes = incident.leadingFirst();
        Severity severity = incident.severity();
        Severity worst = incident.steps().stream()
                .flatMap(step -> Stream.ofNullable(step.severity()))
                .max(Comparator.naturalOrder())
                .orElse(Severity.WARNING);
        Timestamp latest = episodes.stream()
                .map(course -> course.present().at())
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return Json.output(json -> {
            json.writeStringField("id", incident.id());
            json.writeStringField("unit", incident.unit());
            json.writeStringField("state", severity == null ? "resolved" : "firing");
            handling(json, incident);
            json.writeStringField("severity", Json.code(severity == null ? worst : severity));
            json.writeStringField("worst_severity", Json.code(worst));
            json.writeStringField("type", Json.code(episodes.get(0).present().type()));
            DiagnosisJson.cause(json, episodes.get(0).present().detail().cause());
            Json.text(
                    json,
                    "near",
                    episodes.stream()
                            .flatMap(course ->
                                    Stream.ofNullable(course.present().detail().near()))
                            .findFirst()
                            .orElse(null));
            Json.seconds(json, "since_s", incident.since());
            Json.seconds(json, "reported_s", incident.steps().get(0).at());
            Json.seconds(json, "at_s", latest);
            Json.date(json, latest);
            steps(json, incident.steps());
            json.writeNumberField("episodes_total", episodes.size() + incident.episodesDropped());
            json.writeArrayFieldStart("episodes");
            for (Course course : episodes) {
                episode(json, course);
            }
            json.writeEndArray();
        });
    }

    private static void handling(JsonGenerator json, Incident incident) throws IOException {
        Handling handling = incident.handling();
        json.writeBooleanField("acknowledged", handling.isAcknowledged());
        json.writeBooleanField("closed", handling.last(Action.Kind.CLOSE).isPresent());
        Json.text(
                json,
                "shelved_until",
                handling.last(Action.Kind.SHELVE)
                        .map(Action::until)
                        .map(until -> until.toInstant().toString())
                        .orElse(null));
        json.writeBooleanField(
                "can_accept",
                incident.episodes().stream()
                        .map(Course::present)
                        .filter(Anomaly::isFiring)
                        .allMatch(each -> each.type().restsOnBaseline()));
        json.writeArrayFieldStart("actions");
        for (Action action : handling.actions()) {
            json.writeStartObject();
            ActionJson.write(json, action);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void episode(JsonGenerator json, Course course) throws IOException {
        Anomaly present = course.present();
        json.writeStartObject();
        json.writeStringField("id", course.id());
        json.writeStringField("channel", present.sensor().channel());
        json.writeStringField("type", Json.code(present.type()));
        DiagnosisJson.cause(json, present.detail().cause());
        Json.text(json, "near", present.detail().near());
        json.writeStringField("state", Json.code(present.state()));
        Json.text(json, "symptom_of", course.symptomOf());
        Json.seconds(json, "since_s", present.since());
        Json.seconds(json, "reported_s", course.raisedAt());
        Json.measuredIn(json, course.lastChange().measuredIn());
        figures(json, present);
        json.writeObjectFieldStart("worst");
        figures(json, course.worst());
        json.writeEndObject();
        steps(json, course.steps());
        json.writeArrayFieldStart("readings");
        for (Course.Reading reading : course.readings()) {
            json.writeStartArray();
            json.writeNumber(BigDecimal.valueOf(reading.seconds())
                    .setScale(3, RoundingMode.HALF_EVEN)
                    .toPlainString());
            for (double value : DoubleStream.of(reading.value(), reading.expected())
                    .filter(Double::isFinite)
                    .toArray()) {
                json.writeNumber((float) Math.max(-Float.MAX_VALUE, Math.min(Float.MAX_VALUE, value)));
            }
            json.writeEndArray();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void figures(JsonGenerator json, Anomaly anomaly) throws IOException {
        json.writeStringField("severity", Json.code(anomaly.severity()));
        Json.seconds(json, "at_s", anomaly.at());
        Json.number(json, "value", anomaly.value());
        Json.number(json, "expected", anomaly.expected());
        json.writeStringField("message", anomaly.message());
    }

    private static void steps(JsonGenerator json, List<Step> steps) throws IOException {
        json.writeArrayFieldStart("changes");
        for (Step step : steps) {
            json.writeStartObject();
            Json.seconds(json, "at_s", step.at());
            json.writeStringField("severity", step.severity() == null ? "resolved" : Json.code(step.severity()));
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
