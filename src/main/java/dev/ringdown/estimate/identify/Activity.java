package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;

/** What a sensor is doing between events, and the one table of how that changes. State holds these by name. */
@Internal
public enum Activity {
    UNKNOWN,
    /** White noise. */
    REST,
    /** Lasting motion, which is the spectrum's business. */
    RUNNING,
    /** Lasting motion whose level has leapt or sunk, so that a decay may be under way. */
    CHANGING,
    /** An impact has driven the sensor beyond its range, and the decay will show once it is back inside. */
    OVERLOADED;

    /** What a segment was found to hold. */
    public enum Sign {
        WHITE_NOISE,
        LASTING_MOTION,
        CHANGE_OF_LEVEL,
        SATURATION,
        RINGDOWN,
        CLOCK_SET_BACK
    }

    /** Whether it was running before whatever is being looked at. */
    public boolean wasRunning() {
        return this == RUNNING || this == CHANGING;
    }

    public Activity after(Sign sign) {
        return switch (sign) {
            case WHITE_NOISE -> REST;
            case LASTING_MOTION -> RUNNING;
            case CHANGE_OF_LEVEL -> CHANGING;
            case SATURATION -> OVERLOADED;
            // A strike does not stop a machine that runs.
            case RINGDOWN -> this == RUNNING ? RUNNING : REST;
            case CLOCK_SET_BACK -> UNKNOWN;
        };
    }
}
