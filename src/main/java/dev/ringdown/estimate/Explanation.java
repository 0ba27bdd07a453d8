package dev.ringdown.estimate;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.util.List;

/**
 * What one stretch of samples was taken for, and why.
 *
 * @param struck whether it follows a strike
 * @param takenFor a noun, such as "ring-down" or "rest"
 * @param reason a clause, such as "the samples are white noise"
 * @param margin by how much the fitted modes beat the background alone, in the units of the score; NaN with no fit
 * @param refused the terms of the fit that were not given as modes
 */
@Internal
public record Explanation(
        Timestamp start,
        Timestamp end,
        boolean struck,
        String takenFor,
        String reason,
        double margin,
        List<Refused> refused) {

    /** A term, with a clause such as "it lasts for less than one cycle". */
    public record Refused(double frequencyHz, double decayPerSecond, double amplitude, String reason) {}

    public Explanation {
        refused = List.copyOf(refused);
    }
}
