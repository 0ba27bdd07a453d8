package dev.ringdown.estimate.track;

import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.Model;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.numeric.Scale;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import java.util.Arrays;

/**
 * The continuation test: whether the fitted motion, carried forward, goes on through a suspected strike, as it does
 * through a spike, a dropout or a glitch.
 */
enum Continuation {
    HOLDS,
    MISSES,
    TOO_SOON;

    private static final double PERIODS_AHEAD = 1.5;
    private static final int FEWEST_AHEAD = 12;
    private static final double TIMES_RESIDUAL = 2.5;

    /** So many of the largest misses are left out, as they may be a spike. */
    private static final int SPIKE_WIDTH = 2;

    /** A motion that has sunk to this many times what it may miss by would be seen to carry on through anything. */
    private static final double TELLING_RATIO = 4;

    /** Compares the motion with the samples from {@code after} on. A brief disturbance that leaves it as it was is forgiven. */
    static Continuation of(Motion motion, Trace trace, int after) {
        Fit fit = motion.fit();
        FittedMode main = motion.modes().get(0);
        int ahead = (int) Math.max(FEWEST_AHEAD, PERIODS_AHEAD * main.period());
        int size = fit.trace().size();
        double residual =
                Statistics.rms(fit.residual(), Math.max(0, size - Math.max(2 * ahead, 4 * FEWEST_AHEAD)), size);
        double limit = Math.max(
                TIMES_RESIDUAL * residual, SegmentationPass.NEGLIGIBLE_SHARE * motion.amplitude(trace.time(after)));
        Continuation atOnce = within(limit, fit.model(), trace, after, ahead);
        double later = main.fitted().envelope(trace.time(after) + 2 * ahead);
        if (atOnce != MISSES || later < TELLING_RATIO * limit || main.period() < FEWEST_AHEAD) {
            return atOnce;
        }
        return after + ahead >= trace.size()
                ? TOO_SOON
                : within(
                        Math.max(limit, SegmentationPass.NEGLIGIBLE_SHARE * later),
                        fit.model(),
                        trace,
                        after + ahead,
                        ahead);
    }

    private static Continuation within(double limit, Model model, Trace trace, int from, int ahead) {
        double[] misses = new double[Math.min(ahead, trace.size() - from)];
        Arrays.setAll(misses, i -> Math.abs(trace.value(from + i) - model.at(trace.time(from + i))));
        // A short, fast ring-down on a slow motion shows only in the first few samples.
        for (int count = misses.length; count >= FEWEST_AHEAD; count /= Scale.RATIO) {
            double[] sorted = Arrays.copyOf(misses, count);
            Arrays.sort(sorted);
            if (!(Statistics.rms(sorted, 0, count - SPIKE_WIDTH) <= limit)) {
                return MISSES;
            }
        }
        return misses.length < ahead ? TOO_SOON : HOLDS;
    }
}
