package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;

/** All that identification knows beside a segment's samples. */
@Internal
public record Context(Describer describer, Activity activity, Tails tails) {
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
