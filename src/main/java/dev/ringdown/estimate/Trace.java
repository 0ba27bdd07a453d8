package dev.ringdown.estimate;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Samples at their true times, which are counted in usual sample steps. Nothing changes its arrays. */
final class Trace {
    /** Across a longer gap a cubic would swing wildly, and a line serves as well. */
    private static final double LONGEST_CUBIC_SPAN = 8;

    private static final double SHORTEST_CUBIC_STEP = 0.3;

    final double[] times;
    final double[] values;
    private final boolean even;

    private Trace(double[] times, double[] values, boolean even) {
        this.times = times;
        this.values = values;
        this.even = even;
    }

    static Trace even(double[] values) {
        double[] times = new double[values.length];
        double time = 0;
        for (int i = 0; i < times.length; i++) {
            times[i] = time++;
        }
        return new Trace(times, values, true);
    }

    static Trace uneven(double[] times, double[] values) {
        return new Trace(times, values, false);
    }

    /** Whether each sample is exactly one step after the last. */
    boolean isEven() {
        return even;
    }

    int size() {
        return values.length;
    }

    double start() {
        return times[0];
    }

    double end() {
        return times[times.length - 1];
    }

    double span() {
        return end() - start();
    }

    /** The index of the first sample at or after the time, or the size. */
    int indexAt(double time) {
        int found = Arrays.binarySearch(times, time);
        return found < 0 ? -found - 1 : found;
    }

    Trace slice(int from, int until) {
        return from == 0 && until == size()
                ? this
                : new Trace(Arrays.copyOfRange(times, from, until), Arrays.copyOfRange(values, from, until), even);
    }

    /** The samples from one time to another, both included. */
    Trace between(double start, double end) {
        return slice(indexAt(start), indexAt(Math.nextUp(end)));
    }

    Trace withValues(double[] others) {
        return new Trace(times, others, even);
    }

    Trace without(IntPredicate dropped) {
        double[] keptTimes = new double[size()];
        double[] keptValues = new double[size()];
        int kept = 0;
        for (int i = 0; i < size(); i++) {
            if (!dropped.test(i)) {
                keptTimes[kept] = times[i];
                keptValues[kept++] = values[i];
            }
        }
        return kept == size() ? this : uneven(Arrays.copyOf(keptTimes, kept), Arrays.copyOf(keptValues, kept));
    }

    Trace followedBy(Trace later) {
        double[] allTimes = Arrays.copyOf(times, size() + later.size());
        double[] allValues = Arrays.copyOf(values, allTimes.length);
        System.arraycopy(later.times, 0, allTimes, size(), later.size());
        System.arraycopy(later.values, 0, allValues, size(), later.size());
        return new Trace(allTimes, allValues, even && later.even && later.start() == end() + 1);
    }

    /** The values at start, start + 1 and so on, interpolated where there is no sample. */
    double[] onGrid() {
        if (even || size() < 2) {
            return values;
        }
        double[] grid = new double[(int) span() + 1];
        int before = 0;
        for (int n = 0; n < grid.length; n++) {
            double time = start() + n;
            while (before < size() - 2 && times[before + 1] <= time) {
                before++;
            }
            grid[n] = time == times[before] ? values[before] : interpolate(before, time);
        }
        return grid;
    }

    private double interpolate(int before, double time) {
        int first = before - 1;
        if (first < 0 || first + 3 >= size() || !suitsCubic(first)) {
            double share = (time - times[before]) / (times[before + 1] - times[before]);
            return values[before] + share * (values[before + 1] - values[before]);
        }
        double sum = 0;
        for (int i = first; i < first + 4; i++) {
            double above = values[i];
            double below = 1;
            for (int j = first; j < first + 4; j++) {
                if (j != i) {
                    above *= time - times[j];
                    below *= times[i] - times[j];
                }
            }
            sum += above / below;
        }
        return sum;
    }

    private boolean suitsCubic(int first) {
        return times[first + 3] - times[first] <= LONGEST_CUBIC_SPAN
                && times[first + 1] - times[first] >= SHORTEST_CUBIC_STEP
                && times[first + 2] - times[first + 1] >= SHORTEST_CUBIC_STEP
                && times[first + 3] - times[first + 2] >= SHORTEST_CUBIC_STEP;
    }

    /** Each value added at its nearest step, and zero in the gaps: what a Fourier sum over the samples needs. */
    double[] binned() {
        if (even) {
            return values;
        }
        double[] bins = new double[(int) Math.round(span()) + 1];
        for (int i = 0; i < size(); i++) {
            bins[(int) Math.round(times[i] - start())] += values[i];
        }
        return bins;
    }

    /** How many samples are missing, going by the intervals of nearly two steps or more. */
    int missing() {
        int missing = 0;
        for (int i = 1; !even && i < size(); i++) {
            double interval = times[i] - times[i - 1];
            missing += interval > 1.75 ? (int) Math.round(interval) - 1 : 0;
        }
        return missing;
    }
}
