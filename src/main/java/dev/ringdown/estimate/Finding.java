package dev.ringdown.estimate;

/** What a sensor without an estimate has shown, from the least telling to the most. State holds these by name. */
enum Finding {
    CONSTANT("the signal is constant"),
    NOISE("it holds only noise"),
    NO_OSCILLATION("it moves, but does not oscillate"),
    TOO_SHORT("it oscillates too briefly to measure"),
    OUT_OF_BAND("it oscillates only outside the frequency band");

    private final String clause;

    Finding(String clause) {
        this.clause = clause;
    }

    /** The more telling of the two. */
    Finding or(Finding other) {
        return other.compareTo(this) > 0 ? other : this;
    }

    String clause() {
        return clause;
    }
}
