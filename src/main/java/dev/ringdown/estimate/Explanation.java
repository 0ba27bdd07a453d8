package dev.ringdown.estimate;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What one stretch of samples was taken for, and why.
 *
 * @param struck whether it follows a strike
 * @param takenFor a noun, such as "ring-down" or "rest"
 * @param reason a clause, such as "the samples are white noise"
 * @param margin by how much the fitted modes beat the background alone, in the units of the score; NaN with no fit
 * @param refused the terms of the fit that were not given as modes
 * @param fitted the whole curve of a ring-down, refused terms and all, by the seconds since its estimate's start
 */
@Internal
public record Explanation(
        Timestamp start,
        Timestamp end,
        boolean struck,
        String takenFor,
        String reason,
        double margin,
        List<Refused> refused,
        @Nullable DoubleUnaryOperator fitted) {

    public Explanation(
            Timestamp start,
            Timestamp end,
            boolean struck,
            String takenFor,
            String reason,
            double margin,
            List<Refused> refused) {
        this(start, end, struck, takenFor, reason, margin, refused, null);
    }

    /** A term, with a clause such as "it lasts for less than one cycle". */
    public record Refused(double frequencyHz, double decayPerSecond, double amplitude, String reason) {}

    public Explanation {
        refused = List.copyOf(refused);
    }
}
