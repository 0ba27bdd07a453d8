package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import dev.ringdown.health.Condition;
import dev.ringdown.wire.Channels;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A unit at one moment, which can be searched, sorted and written without holding up the view.
 *
 * @param staleAfter how long it may stay quiet, by the rhythm of its sensors
 * @param criticalInSeconds by the soonest of its sensors' forecasts; infinite without one
 */
@Internal
public record UnitRow(
        String unit,
        String sortKey,
        Level level,
        List<String> anomalies,
        long lastSeenMs,
        Duration staleAfter,
        double criticalInSeconds,
        List<Reading> readings,
        String causes) {
    /** A sensor's latest: a condition's value (or NaN), or an estimate. */
    public record Reading(
            String channel,
            double value,
            @Nullable Boolean doorSafe,
            EstimateHistory.@Nullable Point estimate,
            Rhythm rhythm,
            String measuredIn,
            Severity severity,
            boolean learning) {}

    public static boolean isRoom(String channel) {
        return Channels.isCondition(channel) && channel.startsWith("room_");
    }

    /** Whether this is a cabinet, named by its room's sensors. */
    boolean isRoom() {
        return readings.stream().anyMatch(reading -> isRoom(reading.channel()));
    }

    /** The levels to count. A room is no unit, and counts only when something is wrong with it. */
    public static Stream<Level> levels(List<UnitRow> units) {
        return units.stream()
                .filter(unit -> unit.level() != Level.OK || !unit.isRoom())
                .map(UnitRow::level);
    }

    String cabinet() {
        return isRoom() ? unit : UnitView.cabinetOf(unit);
    }

    /** A condition's value: the highest, if it has several probes. */
    double value(String channel) {
        return readings.stream()
                .filter(reading -> Condition.of(reading.channel()) == Condition.of(channel))
                .mapToDouble(Reading::value)
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }

    public Optional<Boolean> doorSafe() {
        return readings.stream()
                .flatMap(reading -> Stream.ofNullable(reading.doorSafe()))
                .reduce(Boolean::logicalAnd);
    }

    Stream<Rhythm> rhythms() {
        return readings.stream().map(Reading::rhythm);
    }

    boolean isStale(long nowMs) {
        return nowMs - lastSeenMs > staleAfter.toMillis();
    }

    /** Whether it is stale, or one of its sensors is overdue by its own rhythm. */
    boolean isPartlyUnheard(long nowMs) {
        return isStale(nowMs) || rhythms().anyMatch(rhythm -> rhythm.isKnown() && rhythm.isStale(nowMs));
    }

    boolean isLearning() {
        return readings.stream().anyMatch(Reading::learning);
    }

    boolean needsAttention(long nowMs) {
        return level != Level.OK || Double.isFinite(criticalInSeconds) || isStale(nowMs);
    }

    /** The words must be in lower case. */
    boolean matches(List<String> words, long nowMs) {
        String state =
                isPartlyUnheard(nowMs) ? "stale silent" : isLearning() ? "learning" : level == Level.OK ? "normal" : "";
        String name = unit.toLowerCase(Locale.ROOT) + " " + causes;
        List<String> states = List.of((state + " " + level.code()).split(" ", -1));
        return words.stream()
                .allMatch(word -> name.contains(word)
                        || (word.length() > 2 && states.stream().anyMatch(each -> each.startsWith(word)))
                        || anomalies.stream().anyMatch(type -> type.contains(word))
                        || readings.stream()
                                .anyMatch(reading -> reading.channel()
                                        .toLowerCase(Locale.ROOT)
                                        .contains(word)));
    }

    ObjectNode json(long nowMs) {
        ObjectNode json = Json.object()
                .put("unit", unit)
                .put("name", isRoom() ? "room" : unit.substring(unit.lastIndexOf('/') + 1))
                .put("cabinet", cabinet())
                .put("room", isRoom())
                .put("level", level.code())
                .put("sensors", readings.size())
                .put("last_seen_ms", lastSeenMs)
                .put("age_s", (nowMs - lastSeenMs) / 1e3)
                .put("rhythm_known", rhythms().anyMatch(Rhythm::isKnown))
                .put("stale", isStale(nowMs))
                .put("sensor_overdue", isPartlyUnheard(nowMs))
                .put("learning", isLearning());
        Json.putIfKnown(json, "critical_in_s", criticalInSeconds);
        anomalies.forEach(json.putArray("anomalies")::add);
        readings.stream()
                .flatMap(reading -> Stream.ofNullable(reading.estimate()))
                .findFirst()
                .ifPresent(estimate -> {
                    json.put("kind", estimate.kind());
                    Json.putIfKnown(json, "frequency_hz", estimate.frequencyHz());
                    Json.putIfKnown(json, "damping_ratio", estimate.dampingRatio());
                });
        readings.stream()
                .map(Reading::severity)
                .filter(severity -> Double.isFinite(severity.velocityMmPerSecond()))
                .max(Comparator.comparing(Severity::zone).thenComparingDouble(Severity::velocityMmPerSecond))
                .ifPresent(worst -> {
                    json.put("velocity_rms_mm_s", worst.velocityMmPerSecond());
                    if (!worst.zone().isEmpty()) {
                        json.put("iso_zone", worst.zone());
                    }
                });
        Json.putIfKnown(json, "temperature_c", value("temperature_c"));
        doorSafe().ifPresent(safe -> json.put("door_safe", safe));
        return json;
    }
}
