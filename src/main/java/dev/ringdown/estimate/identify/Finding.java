package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;

/** What a sensor without an estimate has shown, from the least telling to the most. State holds these by name. */
@Internal
public enum Finding {
    CONSTANT("the signal is constant"),
    NOISE("it holds only noise"),
    NO_OSCILLATION("it moves, but does not oscillate"),
    UNEXPLAINED("it swings, but no free decay, tone or resonance explains its samples"),
    TOO_SHORT("it oscillates too briefly to measure"),
    OUT_OF_BAND("it oscillates only outside the frequency band");

    private final String clause;

    Finding(String clause) {
        this.clause = clause;
    }

    /** The more telling of the two. */
    public Finding or(Finding other) {
        return other.compareTo(this) > 0 ? other : this;
    }

    public String clause() {
        return clause;
    }
}
