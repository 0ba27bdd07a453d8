package dev.ringdown.estimate.detect;

import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * Finds where the level leaves a plateau. The response to a step begins so smoothly that a linear predictor follows it,
 * and a ripple hides it. Block means at every twofold scale take the ripple out at one of them.
 */
final class StepDetector {
    private static final int PLATEAU_BLOCKS = 4;

    /** Over the next blocks a sinusoid leaves its crest by 8 times the crest's own range. */
    private static final double TIMES_PLATEAU = 10;

    /** The level that follows must differ by this share of all that the samples span, which noise never does. */
    private static final double LEAST_SHARE = 0.4;

    private static final int LATER_BLOCKS = 2 * PLATEAU_BLOCKS;

    private StepDetector() {}

    /** Adds the steps to the strikes. */
    static void find(Trace trace, List<Strike> strikes, Predicate<Strike> matters) {
        double[] means = trace.onGrid();

        for (int block = 2; means.length >= 2 * (PLATEAU_BLOCKS + LATER_BLOCKS); block *= 2) {
            means = halved(means);
            List<Strike> steps = steps(trace, means, block);
            // Steps that keep coming are a square wave.
            for (Strike step : steps) {
                if (steps.size() < Strike.RECURRENCES && matters.test(step)) {
                    step.mergeInto(strikes);
                }
            }
        }
    }

    private static List<Strike> steps(Trace trace, double[] means, int block) {
        List<Strike> steps = new ArrayList<>();
        double least = Double.NaN;
        double noise = Double.NaN;
        for (int at = previousPlateau(means, means.length - LATER_BLOCKS);
                at >= PLATEAU_BLOCKS;
                at = previousPlateau(means, at - 1)) {
            least = Double.isNaN(least) ? LEAST_SHARE * range(means, 0, means.length) : least;
            double rise = Math.abs(sum(means, at + PLATEAU_BLOCKS) - sum(means, at - PLATEAU_BLOCKS)) / PLATEAU_BLOCKS;
            if (rise > least && !isCrest(means, at)) {
                // Four noisy blocks may lie level by luck.
                noise = Double.isNaN(noise) ? Whiteness.noise(means) : noise;
                if (Math.abs(departure(means, at)) > TIMES_PLATEAU * noise
                        && rise > 2 * trace.series().smallestStep()) {
                    double time = trace.start() + (double) at * block - 1;
                    steps.add(new Strike(time - 2 * block, time + block, least, true));
                    at -= PLATEAU_BLOCKS;
                }
            }
        }
        return steps;
    }

    private static double[] halved(double[] values) {
        double[] means = new double[values.length / 2];
        for (int i = 0; i < means.length; i++) {
            means[i] = (values[2 * i] + values[2 * i + 1]) / 2;
        }
        return means;
    }

    /** The last index, up to the given one, at which the means leave a plateau. Under its length if there is none. */
    private static int previousPlateau(double[] means, int latest) {
        int at = latest;
        for (; at >= PLATEAU_BLOCKS; at--) {
            double departure = Math.abs(departure(means, at));
            // These two differences come to twice the range at most. They turn nearly all away with one branch.
            double rough = Math.abs(means[at - 1] - means[at - 3]) + Math.abs(means[at - 2] - means[at - 4]);
            if (departure > TIMES_PLATEAU / 2 * rough
                    && departure > TIMES_PLATEAU * range(means, at - PLATEAU_BLOCKS, at)) {
                break;
            }
        }
        return at;
    }

    private static double departure(double[] means, int at) {
        return (sum(means, at) - sum(means, at - PLATEAU_BLOCKS)) / PLATEAU_BLOCKS;
    }

    /** A crest is approached as it is left. */
    private static boolean isCrest(double[] means, int at) {
        return at >= 2 * PLATEAU_BLOCKS && -departure(means, at - PLATEAU_BLOCKS) / departure(means, at) >= LEAST_SHARE;
    }

    private static double sum(double[] means, int from) {
        return (means[from] + means[from + 1]) + (means[from + 2] + means[from + 3]);
    }

    private static double range(double[] values, int from, int until) {
        Series.Range range = Series.of(values, from, until).range();
        return range.high() - range.low();
    }
}
