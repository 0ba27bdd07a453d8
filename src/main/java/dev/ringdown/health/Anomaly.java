package dev.ringdown.health;

import dev.ringdown.api.Internal;
import dev.ringdown.diagnosis.Cause;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.nio.charset.StandardCharsets;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * One change in an episode of trouble: its start, a new severity, or its end.
 *
 * @param since the sensor's time of the episode's first evidence
 * @param at the sensor's time of the evidence that decided this change
 * @param value what was measured, in the unit that the type names
 * @param expected what a healthy sensor would give
 * @param message what changed and what to inspect, for a technician
 */
@Internal
public record Anomaly(
        Sensor sensor,
        AnomalyType type,
        AnomalyState state,
        Severity severity,
        Timestamp since,
        Timestamp at,
        double value,
        double expected,
        String message,
        Detail detail) {

    /**
     * What only some anomalies have.
     *
     * @param structural whether the change is of a structural mode, which no other anomaly explains
     * @param cause what a machine fault blames
     * @param near the channel nearest to a change of shape, where that is clear
     */
    public record Detail(
            boolean structural,
            @Nullable Cause cause,
            @Nullable String near) {
        public static final Detail NONE = new Detail(false, null);

        public Detail(boolean structural, @Nullable Cause cause) {
            this(structural, cause, null);
        }
    }

    public Anomaly(
            Sensor sensor,
            AnomalyType type,
            AnomalyState state,
            Severity severity,
            Timestamp since,
            Timestamp at,
            double value,
            double expected,
            String message) {
        this(sensor, type, state, severity, since, at, value, expected, message, Detail.NONE);
    }

    @Internal
    public Anomaly saying(String words) {
        return new Anomaly(sensor, type, state, severity, since, at, value, expected, words, detail);
    }

    @Internal
    public Anomaly decidedAt(Timestamp time) {
        return new Anomaly(sensor, type, state, severity, since, time, value, expected, message, detail);
    }

    /** The type, and the cause if it has one. A sensor has one episode of each at a time. */
    @Internal
    public String subject() {
        return detail.cause() == null
                ? type.name()
                : type.name() + "/" + detail.cause().name();
    }

    @Internal
    public boolean isFiring() {
        return state == AnomalyState.FIRING;
    }

    /** The same for every message of an episode, in any rerun. */
    public String id() {
        // The length keeps the unit "a b" with channel "c" apart from "a" with "b c".
        String episode =
                subject() + " " + since + " " + sensor.unit().length() + " " + sensor.unit() + " " + sensor.channel();
        return UUID.nameUUIDFromBytes(episode.getBytes(StandardCharsets.UTF_8)).toString();
    }
}
