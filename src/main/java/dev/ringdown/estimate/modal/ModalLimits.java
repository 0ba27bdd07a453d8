package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;

/** The bounds that the search for modes and the criteria share. */
@Internal
public final class ModalLimits {
    public static final int FEWEST_SAMPLES = 16;
    public static final int MOST_MODES = 12;

    /** The modes, one to show that more remain, and one for a wandering level. */
    static final int MOST_TERMS = MOST_MODES + 2;

    /** Under this many cycles a term may be a wander of the level as well as an oscillation. */
    static final double FEW_CYCLES = 1.5;

    private ModalLimits() {}
}
