package dev.ringdown.simulate;

import java.util.Locale;

/** What can go wrong with a simulated unit. */
public enum FaultType {
    /** The damping ratio falls by 40%. A unit that hums gets louder in proportion. */
    WORN_DAMPER,
    /** The frequency falls by 5%, as when a mount works loose. */
    FREQUENCY_SHIFT,
    /** An oscillation feeds itself and grows, up to a limit. The unit is not struck meanwhile. */
    GROWING,
    /** A cover drums with a steady tone. The unit is not struck meanwhile. */
    DRUMMING;

    /** The name that users write, such as {@code worn-damper}. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
