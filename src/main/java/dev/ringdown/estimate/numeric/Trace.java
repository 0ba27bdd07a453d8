package dev.ringdown.estimate.numeric;

import dev.ringdown.api.Internal;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Samples at their true times, which are counted in usual sample steps. A slice shares its parent's values, and even
 * times are not stored, so cutting a trace costs nothing. Nothing changes its arrays.
 */
@Internal
public final class Trace {
    /** Across a longer gap a cubic would swing wildly, and a line serves as well. */
    private static final double LONGEST_CUBIC_SPAN = 8;

    private static final double SHORTEST_CUBIC_STEP = 0.3;

    private final Series series;
    private final double start;
    private final double @Nullable [] unevenTimes;

    private final Work work;
    private double @Nullable [] grid;

    private Trace(Series series, double start, double @Nullable [] unevenTimes, Work work) {
        this.work = work;
        this.series = series;
        this.start = start;
        this.unevenTimes = unevenTimes;
    }

    public static Trace even(double[] values) {
        return new Trace(Series.of(values), 0, null, new Work());
    }

    public static Trace uneven(double[] times, double[] values) {
        return new Trace(Series.of(values), 0, times, new Work());
    }

    /** Whether each sample is exactly one step after the last. */
    public boolean isEven() {
        return unevenTimes == null;
    }

    public Work work() {
        return work;
    }

    public int size() {
        return series.size();
    }

    public double time(int index) {
        return unevenTimes == null ? start + index : unevenTimes[index];
    }

    public double[] times() {
        if (unevenTimes != null) {
            return unevenTimes;
        }
        double[] times = new double[size()];
        for (int i = 0; i < times.length; i++) {
            times[i] = start + i;
        }
        return times;
    }

    public double value(int index) {
        return series.get(index);
    }

    public Series series() {
        return series;
    }

    public double[] values() {
        return series.toArray();
    }

    public double start() {
        return time(0);
    }

    public double end() {
        return time(size() - 1);
    }

    public double span() {
        return end() - start();
    }

    /** The index of the first sample at or after the time, or the size. */
    public int indexAt(double time) {
        if (unevenTimes == null) {
            return time <= start ? 0 : time <= end() ? (int) Math.ceil(time - start) : size();
        }
        int found = Arrays.binarySearch(unevenTimes, time);
        return found < 0 ? -found - 1 : found;
    }

    public Trace slice(int from, int until) {
        if (from == 0 && until == size()) {
            return this;
        }
        if (unevenTimes == null || from == until) {
            return new Trace(series.slice(from, until), start + from, null, work);
        }
        // Between its gaps, a trace is even again.
        boolean even = isEven(unevenTimes, from, until);
        return new Trace(
                series.slice(from, until),
                unevenTimes[from],
                even ? null : Arrays.copyOfRange(unevenTimes, from, until),
                work);
    }

    private static boolean isEven(double[] times, int from, int until) {
        boolean even = times[until - 1] - times[from] == until - 1 - from;
        for (int i = from + 1; even && i < until; i++) {
            even = times[i] - times[from] == i - from;
        }
        return even;
    }

    /** The samples from one time to another, both included. */
    public Trace between(double first, double last) {
        return slice(indexAt(first), indexAt(Math.nextUp(last)));
    }

    public Trace withValues(double[] others) {
        return new Trace(Series.of(others), start, unevenTimes, work);
    }

    /** All but the samples at the given indices. */
    public Trace without(BitSet dropped) {
        if (dropped.isEmpty()) {
            return this;
        }
        double[] keptTimes = new double[size() - dropped.cardinality()];
        double[] keptValues = new double[keptTimes.length];
        for (int i = dropped.nextClearBit(0), kept = 0; i < size(); i = dropped.nextClearBit(i)) {
            int next = dropped.nextSetBit(i);
            for (int until = next < 0 ? size() : next; i < until; i++, kept++) {
                keptTimes[kept] = time(i);
                keptValues[kept] = value(i);
            }
        }
        return new Trace(Series.of(keptValues), 0, keptTimes, work);
    }

    public Trace followedBy(Trace later) {
        boolean even = isEven() && later.isEven() && later.start() == end() + 1;
        double[] times = even
                ? null
                : Series.of(times()).followedBy(Series.of(later.times())).toArray();
        return new Trace(series.followedBy(later.series), start, times, work);
    }

    /** The values at start, start + 1 and so on, interpolated where there is no sample. */
    public double[] onGrid() {
        if (isEven() || size() < 2) {
            return values();
        }
        if (grid == null) {
            grid = interpolated();
        }
        return grid;
    }

    private double[] interpolated() {
        double[] all = new double[(int) span() + 1];
        int before = 0;
        for (int n = 0; n < all.length; n++) {
            double time = start() + n;
            while (before < size() - 2 && time(before + 1) <= time) {
                before++;
            }
            all[n] = time == time(before) ? value(before) : interpolate(before, time);
        }
        return all;
    }

    private double interpolate(int before, double time) {
        int first = before - 1;
        if (first < 0 || first + 3 >= size() || !suitsCubic(first)) {
            double share = (time - time(before)) / (time(before + 1) - time(before));
            return value(before) + share * (value(before + 1) - value(before));
        }
        double sum = 0;
        for (int i = first; i < first + 4; i++) {
            double above = value(i);
            double below = 1;
            for (int j = first; j < first + 4; j++) {
                if (j != i) {
                    above *= time - time(j);
                    below *= time(i) - time(j);
                }
            }
            sum += above / below;
        }
        return sum;
    }

    private boolean suitsCubic(int first) {
        return time(first + 3) - time(first) <= LONGEST_CUBIC_SPAN
                && time(first + 1) - time(first) >= SHORTEST_CUBIC_STEP
                && time(first + 2) - time(first + 1) >= SHORTEST_CUBIC_STEP
                && time(first + 3) - time(first + 2) >= SHORTEST_CUBIC_STEP;
    }

    /**
     * The means of blocks of the {@link #onGrid grid}, on a clock whose step is a block. What is left is slow enough for
     * a short gap to be interpolated. A block that reaches into a longer one is left out.
     */
    public Trace decimated(int stride) {
        double[] means = Statistics.blockMeans(onGrid(), stride);
        BitSet lacking = new BitSet();
        for (int i = 1; !isEven() && i < size(); i++) {
            if (time(i) - time(i - 1) > stride + 1) {
                int until = Math.min(means.length, (int) ((time(i) - start() - 1) / stride) + 1);
                lacking.set(Math.min(until, (int) ((time(i - 1) - start() + 1) / stride)), until);
            }
        }
        return new Trace(Series.of(means), (start() + (stride - 1) / 2.0) / stride, null, work).without(lacking);
    }

    /** Each value added at its nearest step, and zero in the gaps: what a Fourier sum over the samples needs. */
    public double[] binned() {
        if (isEven()) {
            return values();
        }
        double[] bins = new double[(int) Math.round(span()) + 1];
        for (int i = 0; i < size(); i++) {
            bins[(int) Math.round(time(i) - start())] += value(i);
        }
        return bins;
    }

    /** How many samples are missing, going by the intervals of nearly two steps or more. */
    public int missing() {
        int missing = 0;
        for (int i = 1; !isEven() && i < size(); i++) {
            double interval = time(i) - time(i - 1);
            missing += interval > 1.75 ? (int) Math.round(interval) - 1 : 0;
        }
        return missing;
    }
}
