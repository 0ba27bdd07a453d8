package dev.ringdown.cli.analyze;

import dev.ringdown.asset.Description;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.Level;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.vibration.Vibration;

/** Hears what an analysis reads and finds, as it happens. */
interface Findings {
    /** A line on how a file is read. */
    default void described(String line) {}

    default void began(Sensor sensor) {}

    /** Comes before the first samples of a channel that is no condition. They are scaled as it says. */
    default void sampledAs(Sensor sensor, Description description) {}

    default void vibrated(Sensor sensor, Vibration reading) {}

    /** Comes before any estimate that is made from the samples. */
    default void samples(SensorFrame samples) {}

    default void estimated(Sensor sensor, Estimate estimate) {}

    /** Explanations cost time, so they are made only if a listener wants them. */
    default boolean wantsExplanations() {
        return false;
    }

    default void explained(Sensor sensor, Explanation explanation) {}

    default void measured(Sensor sensor, Level level) {}

    /** The spectrum between events, as it stands at the sensor's end. */
    default void averaged(Sensor sensor, AveragedSpectrum spectrum) {}

    /** The reason is a clause such as "the signal is constant". */
    default void foundNothing(Sensor sensor, String reason) {}

    default void ended(Sensor sensor) {}

    static String name(Sensor sensor) {
        return sensor.unit() + ", " + sensor.channel();
    }

    static String noEstimate(Sensor sensor, String reason) {
        return Terminal.printable(name(sensor) + ": no estimate: " + reason);
    }
}
