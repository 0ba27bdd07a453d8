package dev.ringdown.pipeline.state;

import dev.ringdown.api.Internal;
import dev.ringdown.diagnosis.Cause;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.health.story.Action;
import dev.ringdown.health.story.Alert;
import dev.ringdown.health.story.Course;
import dev.ringdown.health.story.Handling;
import dev.ringdown.health.story.Incident;
import dev.ringdown.health.story.Step;
import dev.ringdown.health.story.Story;
import dev.ringdown.signal.Sensor;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;
import ringdown.stored.Proto;

/** Maps alerts and incidents to and from the messages of state.proto. */
@Internal
public final class StoryState {

    private StoryState() {}

    public static byte[] bytesOf(Story story) {
        return Proto.Story.newBuilder()
                .addAllIncidents(story.incidents().stream().map(StoryState::of).toList())
                .build()
                .toByteArray();
    }

    public static Story from(byte @Nullable [] bytes) throws IOException {
        return new Story(
                bytes == null
                        ? List.of()
                        : Proto.Story.parseFrom(bytes).getIncidentsList().stream()
                                .map(StoryState::from)
                                .toList());
    }

    static void writeAlert(Alert alert, DataOutput out) throws IOException {
        AssetState.write(of(alert), out);
    }

    static Alert readAlert(DataInput in) throws IOException {
        return from(AssetState.read(Proto.Alert.parser(), in));
    }

    /** State formats up to 8 wrote an alert field by field. Flink's layout of a text allows null. */
    static Alert readAlertByPosition(DataInput in) throws IOException {
        Anomaly anomaly = new Anomaly(
                Layouts.readSensor(in),
                AnomalyType.valueOf(in.readUTF()),
                AnomalyState.valueOf(in.readUTF()),
                Severity.valueOf(in.readUTF()),
                Layouts.readTime(in),
                Layouts.readTime(in),
                in.readDouble(),
                in.readDouble(),
                StringValue.readString(in));
        return new Alert(anomaly, StringValue.readString(in), StringValue.readString(in));
    }

    static void writeAction(Action action, DataOutput out) throws IOException {
        AssetState.write(of(action), out);
    }

    static Action readAction(DataInput in) throws IOException {
        return from(AssetState.read(Proto.Action.parser(), in));
    }

    private static Proto.Action of(Action action) {
        Proto.Action.Builder stored = Proto.Action.newBuilder()
                .setKind(action.kind().name())
                .setUnit(action.unit())
                .setChannel(action.channel())
                .setIncident(action.incident())
                .setName(action.name())
                .setNote(action.note());
        Optional.ofNullable(action.at()).map(AssetState::of).ifPresent(stored::setAt);
        Optional.ofNullable(action.until()).map(AssetState::of).ifPresent(stored::setUntil);
        return stored.build();
    }

    private static Action from(Proto.Action stored) {
        return new Action(
                Action.Kind.valueOf(stored.getKind()),
                stored.getUnit(),
                stored.getChannel(),
                stored.getIncident(),
                stored.getName(),
                stored.getNote(),
                stored.hasAt() ? AssetState.from(stored.getAt()) : null,
                stored.hasUntil() ? AssetState.from(stored.getUntil()) : null);
    }

    private static Proto.Incident of(Incident incident) {
        return Proto.Incident.newBuilder()
                .setId(incident.id())
                .setSince(AssetState.of(incident.since()))
                .addAllEpisodes(incident.episodes().stream().map(StoryState::of).toList())
                .setEpisodesDropped(incident.episodesDropped())
                .addAllSteps(of(incident.steps()))
                .addAllActions(incident.handling().actions().stream()
                        .map(StoryState::of)
                        .toList())
                .setActionsInForce(incident.handling().inForce())
                .build();
    }

    private static Incident from(Proto.Incident stored) {
        return new Incident(
                stored.getId(),
                AssetState.from(stored.getSince()),
                stored.getEpisodesList().stream().map(StoryState::from).toList(),
                stored.getEpisodesDropped(),
                from(stored.getStepsList()),
                new Handling(
                        stored.getActionsList().stream().map(StoryState::from).toList(), stored.getActionsInForce()));
    }

    private static Proto.Course of(Course course) {
        Proto.Course.Builder stored = Proto.Course.newBuilder()
                .setLastChange(of(course.lastChange()))
                .setPresent(of(course.present()))
                .setWorst(of(course.worst()))
                .addAllSteps(of(course.steps()));
        course.readings()
                .forEach(each -> stored.addReadings(each.seconds())
                        .addReadings(each.value())
                        .addReadings(each.expected()));
        Optional.ofNullable(course.symptomOf()).ifPresent(stored::setSymptomOf);
        return stored.build();
    }

    private static Course from(Proto.Course stored) {
        return new Course(
                from(stored.getLastChange()),
                from(stored.getPresent()),
                from(stored.getWorst()),
                from(stored.getStepsList()),
                stored.hasSymptomOf() ? stored.getSymptomOf() : null,
                IntStream.range(0, stored.getReadingsCount() / 3)
                        .mapToObj(i -> new Course.Reading(
                                stored.getReadings(3 * i),
                                stored.getReadings(3 * i + 1),
                                stored.getReadings(3 * i + 2)))
                        .toList());
    }

    private static List<Proto.Step> of(List<Step> steps) {
        return steps.stream()
                .map(step -> Proto.Step.newBuilder()
                        .setAt(AssetState.of(step.at()))
                        .setSeverity(
                                step.severity() == null ? "" : step.severity().name())
                        .build())
                .toList();
    }

    private static List<Step> from(List<Proto.Step> stored) {
        return stored.stream()
                .map(step -> new Step(
                        AssetState.from(step.getAt()),
                        step.getSeverity().isEmpty() ? null : Severity.valueOf(step.getSeverity())))
                .toList();
    }

    private static Proto.Alert of(Alert alert) {
        Proto.Alert.Builder stored =
                Proto.Alert.newBuilder().setAnomaly(of(alert.anomaly())).setOngoing(alert.ongoing());
        Optional.ofNullable(alert.measuredIn()).ifPresent(stored::setMeasuredIn);
        Optional.ofNullable(alert.incident()).ifPresent(stored::setIncident);
        return stored.build();
    }

    private static Alert from(Proto.Alert stored) {
        return new Alert(
                from(stored.getAnomaly()),
                stored.hasMeasuredIn() ? stored.getMeasuredIn() : null,
                stored.hasIncident() ? stored.getIncident() : null,
                stored.getOngoing());
    }

    static Proto.Anomaly of(Anomaly anomaly) {
        Proto.Anomaly.Builder stored = Proto.Anomaly.newBuilder()
                .setUnit(anomaly.sensor().unit())
                .setChannel(anomaly.sensor().channel())
                .setType(anomaly.type().name())
                .setState(anomaly.state().name())
                .setSeverity(anomaly.severity().name())
                .setSince(AssetState.of(anomaly.since()))
                .setAt(AssetState.of(anomaly.at()))
                .setValue(anomaly.value())
                .setExpected(anomaly.expected())
                .setMessage(anomaly.message())
                .setStructural(anomaly.detail().structural());
        Optional.ofNullable(anomaly.detail().cause()).map(Cause::name).ifPresent(stored::setCause);
        Optional.ofNullable(anomaly.detail().near()).ifPresent(stored::setNear);
        return stored.build();
    }

    static Anomaly from(Proto.Anomaly stored) {
        return new Anomaly(
                new Sensor(stored.getUnit(), stored.getChannel()),
                AnomalyType.valueOf(stored.getType()),
                AnomalyState.valueOf(stored.getState()),
                Severity.valueOf(stored.getSeverity()),
                AssetState.from(stored.getSince()),
                AssetState.from(stored.getAt()),
                stored.getValue(),
                stored.getExpected(),
                stored.getMessage(),
                new Anomaly.Detail(
                        stored.getStructural(),
                        stored.hasCause() ? Cause.valueOf(stored.getCause()) : null,
                        stored.hasNear() ? stored.getNear() : null));
    }
}
