package dev.ringdown.estimate.numeric;

import dev.ringdown.api.Internal;
import java.util.function.DoubleUnaryOperator;

/**
 * Backward CUSUM (Page 1954) of r²/σ² − 2.5; the onset is its minimum. It finds the first sample of a free motion, by following its fitted curve back in time for as long as the samples do.
 * The first period holds much of what can be known about a decay, so a cautious start would waste it.
 */
@Internal
public final class Onset {
    /** A sample speaks for the curve while it misses by less than this many variances, and against it beyond. */
    private static final double TOLERATED_VARIANCES = 2.5;

    /** Noise alone never builds up this much evidence against the curve. */
    private static final double CONVINCING_VARIANCES = 30;

    private Onset() {}

    /** The index of the earliest sample from which the curve holds up to {@code known}, where it is known to. */
    public static int before(Trace trace, int known, DoubleUnaryOperator curve, double variance) {
        int onset = known;
        double against = 0;
        double least = 0;
        for (int i = known - 1; i >= 0 && against < least + CONVINCING_VARIANCES; i--) {
            double miss = trace.value(i) - curve.applyAsDouble(trace.time(i));
            against += miss * miss / variance - TOLERATED_VARIANCES;
            if (against < least) {
                least = against;
                onset = i;
            }
        }
        return onset;
    }
}
