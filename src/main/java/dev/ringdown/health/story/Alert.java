package dev.ringdown.health.story;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.diagnosis.Cause;
import dev.ringdown.health.Anomaly;
import org.jspecify.annotations.Nullable;

/**
 * An anomaly on its way from a rule to the anomalies topic.
 *
 * @param measuredIn the unit of the anomaly's value, if that is an amplitude, a level or a velocity in a known unit
 * @param incident null until the anomaly has been given one
 * @param ongoing whether it only brings the present figures of an episode that has not changed
 */
@Internal
public record Alert(
        Anomaly anomaly,
        @Nullable String measuredIn,
        @Nullable String incident,
        boolean ongoing) {

    public Alert(Anomaly anomaly, @Nullable String measuredIn, @Nullable String incident) {
        this(anomaly, measuredIn, incident, false);
    }

    /** For an anomaly whose value does not depend on its sensor's unit. */
    public static Alert of(Anomaly anomaly) {
        return of(anomaly, Description.NONE);
    }

    public static Alert of(Anomaly anomaly, Description sensor) {
        String measuredIn = switch (anomaly.type()) {
            case SUSTAINED_OSCILLATION, AMPLITUDE_CHANGE, LEVEL_RISE -> sensor.measuredIn();
            case VIBRATION_SEVERITY -> "mm/s";
            case MACHINE_FAULT -> anomaly.detail().cause() == Cause.UNBALANCE ? "mm/s" : null;
            default -> null;
        };
        return new Alert(anomaly, measuredIn, null);
    }

    /** The machine's name, by which alerts are keyed. */
    public String unit() {
        return anomaly.sensor().unit();
    }

    public Alert inIncident(String id) {
        return new Alert(anomaly, measuredIn, id, ongoing);
    }

    public Alert asOngoing() {
        return new Alert(anomaly, measuredIn, incident, true);
    }
}
