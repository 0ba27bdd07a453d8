package dev.ringdown.estimate;

/** Sums over arrays, for the hot loops. They keep several totals, which lets the processor add in parallel. */
final class Statistics {
    private Statistics() {}

    static double dot(double[] a, double[] b, int count) {
        return dot(a, 0, b, 0, count);
    }

    static double dot(double[] a, int aFrom, double[] b, int bFrom, int count) {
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

    static double mean(double[] values) {
        return Series.of(values).mean();
    }

    static double weightedMean(double[] values, double[] weights) {
        return dot(values, weights, values.length) / (mean(weights) * weights.length);
    }

    static double[] centred(double[] values) {
        return Series.of(values).scaled(mean(values), 1);
    }

    /** The sum of the squared distances from the mean. */
    static double scatter(double[] values) {
        return Series.of(values).scatter();
    }

    static double rms(double[] values, int from, int until) {
        return Math.sqrt(dot(values, from, values, from, until - from) / (until - from));
    }

    static double median(double[] values) {
        double[] work = values.clone();
        double upper = select(work, work.length / 2);
        double lower = work.length % 2 == 1 ? upper : work[0];
        for (int i = 1; work.length % 2 == 0 && i < work.length / 2; i++) {
            lower = work[i] > lower ? work[i] : lower;
        }
        return (lower + upper) / 2;
    }

    /** Quickselect, which leaves the smaller values first. Its partition has no branch for noise to mispredict. */
    private static double select(double[] work, int rank) {
        int from = 0;
        int until = work.length;
        while (until - from > 1) {
            double pivot = work[(from + until) >>> 1];
            int below = partition(work, from, until, pivot);
            if (rank < below && below < until) {
                until = below;
                continue;
            }
            // A NaN or infinite pivot may split nothing off, and then ends the search.
            int equal = partition(work, below, until, Math.nextUp(pivot));
            if (rank < equal || equal == below) {
                return pivot;
            }
            from = equal;
        }
        return work[from];
    }

    private static int partition(double[] work, int from, int until, double limit) {
        int below = from;
        for (int i = from; i < until; i++) {
            double value = work[i];
            work[i] = work[below];
            work[below] = value;
            // The sign bit of the difference is 1 exactly when the value is under the limit.
            below += (int) (Double.doubleToRawLongBits(value - limit) >>> 63);
        }
        return below;
    }

    /** The mean of each whole block of {@code width} values. */
    static double[] blockMeans(double[] values, int width) {
        double[] means = new double[values.length / width];
        double share = 1.0 / width;
        for (int block = 0; block < means.length; block++) {
            double sum = 0;
            for (int i = block * width; i < (block + 1) * width; i++) {
                sum += values[i];
            }
            means[block] = sum * share;
        }
        return means;
    }
}
