package dev.ringdown.estimate;

/** What to do about a segment. Times are in the trace's steps. */
sealed interface Verdict {
    /** Nothing is there to report. */
    record Empty(Finding finding) implements Verdict {}

    /**
     * More samples are needed.
     *
     * @param shortestPeriod of the motion so far; infinite for slow motion of no known period, and 0 if it may be fast
     * @param loudness its amplitude, against which a disturbance is weighed
     */
    record Undecided(double until, double shortestPeriod, double loudness) implements Verdict {}

    /** The samples up to {@code next} are accounted for, and any estimate of them has been given. */
    record Settled(double next) implements Verdict {}
}
