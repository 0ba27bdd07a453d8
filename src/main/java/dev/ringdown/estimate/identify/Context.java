package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.modal.FittedMode;

/**
 * All that identification knows beside a segment's samples.
 *
 * @param runningRms the usual level while the machine runs, in the sensor's units
 * @param followed whether the fit of an earlier look is to be carried on, whatever the energy does
 */
@Internal
public record Context(
        Describer describer, Activity activity, double runningRms, Tails tails, NoiseModel noise, boolean followed) {
    /** Beside a mode this many times its RMS, whatever ran before is as good as rest. */
    private static final double FAR_ABOVE_RUNNING = 30;

    /** Whether the mode rings on a running machine, whose own impacts and wandering tones could pass for it. */
    boolean ringsOnRunning(FittedMode mode) {
        return wasRunning() && describer.inSensorUnits(mode).oscillation().amplitude() < FAR_ABOVE_RUNNING * runningRms;
    }

    boolean isRunning() {
        return activity == Activity.RUNNING;
    }

    boolean wasRunning() {
        return activity.wasRunning();
    }

    double stepSeconds() {
        return describer.recorded().stepSeconds();
    }
}
