package dev.ringdown.estimate.numeric;

import dev.ringdown.api.Internal;

/** Sums over arrays, for the hot loops. They keep several totals, which lets the processor add in parallel. */
@Internal
public final class Statistics {
    private static final int LONG_LOOP = 16;

    private Statistics() {}

    public static double dot(double[] a, double[] b, int count) {
        return dot(a, 0, b, 0, count);
    }

    public static double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i + 3 < count; i += 4) {
            first += a[aFrom + i] * b[bFrom + i];
            second += a[aFrom + i + 1] * b[bFrom + i + 1];
            third += a[aFrom + i + 2] * b[bFrom + i + 2];
            fourth += a[aFrom + i + 3] * b[bFrom + i + 3];
        }
        for (; i < count; i++) {
            first += a[aFrom + i] * b[bFrom + i];
        }
        return (first + second) + (third + fourth);
    }

    public static double mean(double[] values) {
        return Series.of(values).mean();
    }

    public static double weightedMean(double[] values, double[] weights) {
        return dot(values, weights, values.length) / (mean(weights) * weights.length);
    }

    public static double[] centred(double[] values) {
        return Series.of(values).scaled(mean(values), 1);
    }

    /** The sum of the squared distances from the mean. */
    public static double sumOfSquares(double[] values) {
        return Series.of(values).sumOfSquares();
    }

    public static double rms(double[] values, int from, int until) {
        return Math.sqrt(dot(values, from, values, from, until - from) / (until - from));
    }

    /** The mean of each whole block of {@code width} values. */
    public static double[] blockMeans(double[] values, int width) {
        double[] means = new double[values.length / width];
        double share = 1.0 / width;
        if (width >= LONG_LOOP) {
            for (int block = 0; block < means.length; block++) {
                means[block] =
                        Series.of(values, block * width, (block + 1) * width).mean();
            }
            return means;
        }
        // Block by block, a short inner loop would cost more to set up than to run.
        for (int offset = 0; offset < width; offset++) {
            for (int block = 0; block < means.length; block++) {
                means[block] += values[block * width + offset];
            }
        }
        for (int block = 0; block < means.length; block++) {
            means[block] *= share;
        }
        return means;
    }
}
