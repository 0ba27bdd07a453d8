package dev.ringdown.console.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An anomaly, as of its latest message. Its times are wall times, since a sensor's clock may be wrong.
 *
 * @param incident empty if the message names none
 * @param source the message's text, which is far smaller than its tree
 */
@Internal
public record Episode(
        String id,
        String incident,
        Subject subject,
        Level severity,
        boolean firing,
        long startedMs,
        long updatedMs,
        String source) {
    /** What is wrong, and where. It has one episode at a time. Only a machine fault has a cause. */
    public record Subject(String unit, String channel, String type, String cause) {}

    public static Optional<Episode> read(ObjectNode message, long timeMs) {
        Subject subject = new Subject(
                Json.name(message, "unit"),
                Json.name(message, "channel"),
                Json.code(message, "type"),
                Json.code(message, "cause"));
        String id = Json.name(message, "id");
        String state = Json.code(message, "state");
        if (Stream.of(id, subject.unit(), subject.channel(), subject.type()).anyMatch(String::isEmpty)
                || !(state.equals("firing") || state.equals("resolved"))) {
            return Optional.empty();
        }
        Level severity = Level.of(message);
        return Optional.of(new Episode(
                id,
                Json.name(message, "incident"),
                subject,
                severity,
                state.equals("firing"),
                timeMs,
                timeMs,
                new String(Json.bytes(message), UTF_8)));
    }

    Episode during(long fromMs, long untilMs) {
        return new Episode(id, incident, subject, severity, firing, fromMs, untilMs, source);
    }

    public ObjectNode json() {
        return Json.read(source.getBytes(UTF_8))
                .put("cabinet", UnitView.cabinetOf(subject.unit()))
                .put("started_ms", startedMs)
                .put("updated_ms", updatedMs);
    }

    /** Critical first, then newest. */
    public static ArrayNode worstFirst(Collection<Episode> episodes, int limit) {
        return list(episodes.stream()
                .sorted(Comparator.comparing(Episode::severity).thenComparingLong(episode -> -episode.startedMs()))
                .limit(limit));
    }

    public static ArrayNode newestFirst(Stream<Episode> episodes, int limit) {
        return list(episodes.sorted(Comparator.comparingLong(episode -> -episode.updatedMs()))
                .limit(limit));
    }

    private static ArrayNode list(Stream<Episode> episodes) {
        return Json.array().addAll(episodes.map(Episode::json).toList());
    }
}
