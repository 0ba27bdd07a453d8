package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.Series;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/** How a segment's energy about its final level falls from block to block, with no model of its motion. */
@Internal
public final class EnergyDecay {
    private static final int BLOCKS = 16;
    private static final int QUARTER = BLOCKS / 4;
    private static final double FALLING_RATIO = 0.7;
    private static final double LOUD_RATIO = 0.45;
    private static final double FALLEN_RATIO = 0.3;
    private static final double DEAD_RATIO = 0.05;

    /** The last quarter of an exponential decay that has run for five time constants has this share of the first's. */
    private static final double SPENT_RATIO = 5e-4;

    private static final double TREND_SIGMAS = 4;

    private final double[] blocks = new double[BLOCKS];

    EnergyDecay(Series values) {
        int size = values.size();
        double level = values.slice(size - size / 4, size).mean();
        for (int block = 0; block < BLOCKS; block++) {
            Series part = values.slice(block * size / BLOCKS, (block + 1) * size / BLOCKS);
            blocks[block] = part.sumOfSquaresAbout(level) / part.size();
        }
    }

    private double quarter(int index) {
        return Series.of(blocks, index * QUARTER, (index + 1) * QUARTER).mean();
    }

    public boolean isFalling() {
        return quarter(3) < FALLING_RATIO * quarter(2) && quarter(3) > SPENT_RATIO * quarter(0);
    }

    /** Whether the amplitude has yet to lose a third. */
    public boolean isLoud() {
        return quarter(3) > Math.max(quarter(0), quarter(1)) * LOUD_RATIO;
    }

    public boolean diesAway() {
        return quarter(3) < DEAD_RATIO * quarter(0);
    }

    /** Whether a swell or a crash is over, as after a lorry on a bridge. */
    boolean hasPassed() {
        return quarter(3) < DEAD_RATIO * Series.of(blocks).farthestFrom(0) && !isFalling();
    }

    public boolean isLowerAtTheEnd() {
        return quarter(2) + quarter(3) < FALLING_RATIO * (quarter(0) + quarter(1));
    }

    /** Whether it has fallen far from its loudest, or a little but steadily. */
    boolean mayDecay() {
        if (quarter(3) < FALLEN_RATIO * Series.of(blocks).farthestFrom(0)) {
            return true;
        }
        SimpleRegression trend = new SimpleRegression();
        for (int block = 0; block < BLOCKS; block++) {
            trend.addData(block, Math.log(blocks[block]));
        }
        return trend.getSlope() < -TREND_SIGMAS * trend.getSlopeStdErr();
    }
}
