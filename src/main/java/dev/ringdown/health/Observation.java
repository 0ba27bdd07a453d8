package dev.ringdown.health;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Level;
import dev.ringdown.health.story.Action;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Vibration;
import org.jspecify.annotations.Nullable;

/** What the rules learn about a sensor, in the order in which it happened. */
@Internal
public sealed interface Observation {
    Sensor sensor();

    /** What the unit reported over the span of an estimate or a level. */
    default Circumstances circumstances() {
        return Circumstances.UNTOLD;
    }

    /** Whether it comes from a backlog, and so fills in the past but decides no alarm. */
    @Internal
    default boolean late() {
        return false;
    }

    /** The sensor gave an estimate. */
    record Estimated(
            Sensor sensor,
            Estimate estimate,
            Circumstances circumstances,
            Placing placing,
            @Nullable String measuredIn) implements Observation {
        public Estimated(Sensor sensor, Estimate estimate, Circumstances circumstances) {
            this(sensor, estimate, circumstances, Placing.USUAL, null);
        }

        @Override
        public boolean late() {
            return placing.late();
        }

        public Estimated(Sensor sensor, Estimate estimate) {
            this(sensor, estimate, Circumstances.UNTOLD);
        }
    }

    /** The level of a window or a burst. It comes before that window's steady estimate, if there is one. */
    record Measured(Sensor sensor, Level level, Circumstances circumstances, boolean late) implements Observation {
        public Measured(Sensor sensor, Level level, Circumstances circumstances) {
            this(sensor, level, circumstances, false);
        }

        public Measured(Sensor sensor, Level level) {
            this(sensor, level, Circumstances.UNTOLD);
        }
    }

    /** The sensor's spectrum, thinned for people to look at. */
    record Averaged(Sensor sensor, AveragedSpectrum spectrum) implements Observation {}

    /** The sensor's samples have reached this time. A sensor at rest gives no estimates, so only this shows it. */
    record Progress(Sensor sensor, Timestamp time) implements Observation {}

    /** Some of the samples that a ring-down was fitted to, for people to look at. */
    record Sampled(Sensor sensor, Estimate estimate, Frame samples) implements Observation {}

    /** A condition sensor's next readings. */
    record Readings(Sensor sensor, Frame frame) implements Observation {}

    /** Nothing has come since the sample at {@code last}, for longer than the sensor is allowed. */
    record Silent(Sensor sensor, Timestamp last, double seconds, double usualSeconds) implements Observation {}

    /** The sensor sends, for the first time or after a silence. */
    record Heard(Sensor sensor, Timestamp time) implements Observation {}

    /** The sensor has given one value ever since {@code since}. */
    record Stuck(Sensor sensor, Timestamp since, Timestamp time, double value) implements Observation {}

    /** The sensor's value changes, for the first time or after it was stuck. */
    record Moving(Sensor sensor, Timestamp time, double value) implements Observation {}

    /** The sensor's clock has stopped, or has jumped by so many seconds. The rules' times go on from {@code time}. */
    @Internal
    record ClockWrong(Sensor sensor, Timestamp time, boolean stopped, double seconds) implements Observation {}

    /** The sensor's stamps are believed again. The rules' times move by {@code shiftSeconds}, to {@code time}. */
    @Internal
    record ClockRight(Sensor sensor, Timestamp time, double shiftSeconds) implements Observation {}

    /** The sensor's longest habitual pause has changed. */
    @Internal
    record Paced(Sensor sensor, double pauseSeconds) implements Observation {}

    /** This share of the sensor's recent samples was skipped for its computing budget. Zero ends the overload. */
    @Internal
    record Skipping(Sensor sensor, Timestamp time, double share) implements Observation {}

    /** The sensor's description is new, or has changed. What follows is in its unit. */
    @Internal
    record Described(Sensor sensor, Description description) implements Observation {}

    /** The sensor's velocity and acceleration over a stretch, or its own overall value. */
    @Internal
    record Vibrated(Sensor sensor, Vibration vibration, boolean late) implements Observation {}

    /** What the latest block of a described machine's samples shows. */
    @Internal
    record Diagnosed(Sensor sensor, Diagnosis diagnosis) implements Observation {}

    /** An operator has taken the sensor out of service. */
    @Internal
    record Retired(Sensor sensor, Action action) implements Observation {}

    /** An operator wants the baselines learnt again: the sensor's, or with an empty channel the whole unit's. */
    record Relearn(Sensor sensor) implements Observation {}

    /** An operator wants the present behaviour added to what is normal. It is addressed as {@link Relearn} is. */
    record Keep(Sensor sensor) implements Observation {}
}
