package dev.ringdown.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the status and trends topics last said of one sensor. */
final class ReportedSensor {

    /** As for {@code sensor_silent}. */
    private static final double PAUSES_ALLOWED = 3.5;

    private static final double LEAST_SILENCE_SECONDS = 60;

    /** How a quantity went over the period. */
    record Movement(double first, double last, double highest, double lastSeconds) {}

    ObjectNode status = ReplayResults.JSON.createObjectNode();

    @Nullable
    Movement level;

    @Nullable
    Movement velocity;

    /** Few statuses carry a spectrum, so it outlives the one that brought it. */
    void takeStatus(ObjectNode message) {
        if (!message.has("spectrum")
                && status.has("spectrum")
                && message.path("measured_in").equals(status.path("measured_in"))) {
            message.set("spectrum", status.get("spectrum"));
        }
        status = message.without(List.of("ringdown", "baselines"));
    }

    void takeTrend(JsonNode trend, Period period) {
        for (JsonNode series : trend.path("series")) {
            switch (series.path("kind").asText()) {
                case "level" -> level = movement(series, period);
                case "velocity" -> velocity = movement(series, period);
                default -> {}
            }
        }
    }

    private static @Nullable Movement movement(JsonNode series, Period period) {
        Movement movement = null;
        for (int i = 0; i < series.path("time_s").size(); i++) {
            double seconds = series.path("time_s").get(i).asDouble();
            double value = series.path("value").path(i).asDouble();
            if (period.overlaps(seconds, seconds)) {
                movement = movement == null
                        ? new Movement(value, value, value, seconds)
                        : new Movement(movement.first(), value, Math.max(value, movement.highest()), seconds);
            }
        }
        return movement;
    }

    double lastSeconds() {
        return status.path("at_s").asDouble();
    }

    boolean isRetired() {
        return status.has("retired");
    }

    boolean hasStoppedBy(double seconds) {
        return !isRetired()
                && seconds - lastSeconds()
                        > Math.max(
                                LEAST_SILENCE_SECONDS,
                                PAUSES_ALLOWED * status.path("usual_pause_s").asDouble());
    }

    /** The zone at the period's end, or empty. */
    String zone() {
        JsonNode limits = status.path("zone_limits_mm_s");
        Movement known = velocity;
        return known == null || limits.size() != 3
                ? ""
                : Character.toString('A'
                        + (int) limits.valueStream()
                                .filter(limit -> known.last() >= limit.asDouble())
                                .count());
    }

    /** Such as "level 0.102 to 0.714 g, 7.0 times". Empty without two readings. */
    String trend() {
        Movement shown = level == null ? velocity : level;
        if (shown == null || shown.first() == shown.last()) {
            return "";
        }
        String unit = level == null ? "mm/s" : status.path("measured_in").asText();
        return String.format(
                Locale.ROOT,
                "%s from %.3g to %.3g%s, a factor of %.1f",
                level == null ? "velocity" : "level",
                shown.first(),
                shown.last(),
                unit.isEmpty() ? "" : " " + unit,
                shown.last() / shown.first());
    }

    double growth() {
        Movement shown = level == null ? velocity : level;
        return shown == null ? 0 : shown.last() / shown.first();
    }
}
