package dev.ringdown.estimate;

/** Quick tests of what samples hold, made on block means at every time scale. */
final class Whiteness {
    /** Each scale's blocks are this many times the last one's, so any period is 3 to 12 blocks long at some scale. */
    static final int SCALE_RATIO = 4;

    /** A correlation this many standard deviations from zero comes by chance once in 30,000 tries. */
    private static final double CORRELATION_SIGMAS = 4.2;

    private static final double OUTLIER_SIGMAS = 5.5;
    private static final int FEWEST_BLOCKS = 16;
    private static final int LAGS = 2;
    private static final int FLICKER_LEVELS = 3;

    private Whiteness() {}

    /** Whether a sensor is at rest: its samples are white noise, or only its converter's last bit flickers. */
    static boolean isQuiet(double[] values) {
        return flickers(values) || isWhite(values);
    }

    private static boolean flickers(double[] values) {
        double[] levels = new double[FLICKER_LEVELS];
        int count = 0;
        for (double value : values) {
            int known = 0;
            while (known < count && levels[known] != value) {
                known++;
            }
            if (known == FLICKER_LEVELS) {
                return false;
            }
            levels[known] = value;
            count = Math.max(count, known + 1);
        }
        return true;
    }

    /** The least difference between neighbours, which is a converter's step where it has few. Infinite if none. */
    static double smallestStep(double[] values, int count) {
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < count; i++) {
            double step = Math.abs(values[i] - values[i - 1]);
            smallest = step > 0 && step < smallest ? step : smallest;
        }
        return smallest;
    }

    /** Whether the values are a constant plus white noise, as the residual of a complete model is. */
    static boolean isWhite(double[] values) {
        double[] level = Statistics.centred(values);
        double squares = Statistics.dot(level, level, level.length);
        if (squares == 0) {
            return true;
        }
        double limit = OUTLIER_SIGMAS * Math.sqrt(squares / level.length);
        for (double value : level) {
            if (Math.abs(value) > limit) {
                return false;
            }
        }
        // A misfit, or a crash that dies away, is loudest at the start.
        int first = level.length / 8;
        double share = first < FEWEST_BLOCKS ? 0 : Statistics.dot(level, level, first) / first * level.length / squares;
        if (share > 1 + OUTLIER_SIGMAS * Math.sqrt(2.0 / first)) {
            return false;
        }
        do {
            if (isCorrelated(level)) {
                return false;
            }
            level = Statistics.blockMeans(level, SCALE_RATIO);
        } while (level.length >= FEWEST_BLOCKS);
        return true;
    }

    private static boolean isCorrelated(double[] centred) {
        int count = centred.length;
        // In few samples no correlation can reach the statistical limit, but a strong one still shows.
        double limit = Math.min(0.7, CORRELATION_SIGMAS / Math.sqrt(count)) * Statistics.dot(centred, centred, count);
        for (int lag = 1; lag <= LAGS && lag < count; lag++) {
            if (Math.abs(Statistics.dot(centred, 0, centred, lag, count - lag)) > limit) {
                return true;
            }
        }
        return false;
    }

    /** Whether most of the motion is so slow that the samples may be only the beginning of it. */
    static boolean isSlow(double[] values) {
        double[] fine = Statistics.blockMeans(values, Math.max(1, values.length / 256));
        double[] coarse = Statistics.blockMeans(fine, Math.max(1, fine.length / 16));
        return Statistics.scatter(coarse) / coarse.length > 0.4 * Statistics.scatter(fine) / fine.length;
    }

    /** The white noise's standard deviation, from the median fourth difference, which smooth motion hardly reaches. */
    static double noise(double[] values) {
        int count = Math.min(values.length - 4, 127);
        if (count < 1) {
            return 0;
        }
        int every = (values.length - 4) / count;
        double[] sizes = new double[count];
        for (int n = 0; n < count; n++) {
            int i = n * every;
            sizes[n] = Math.abs(values[i] - 4 * values[i + 1] + 6 * values[i + 2] - 4 * values[i + 3] + values[i + 4]);
        }
        // The difference has 70 times the variance, and a normal's median size is 0.6745 of its deviation.
        return Statistics.median(sizes) / (0.6745 * Math.sqrt(70));
    }
}
