package dev.ringdown.estimate.numeric;

import dev.ringdown.api.Internal;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Consecutive values inside an array, so that a part can be passed on without a copy. */
@Internal
public final class Series {
    private final double[] array;
    private final int first;
    private final int size;
    private double @Nullable [] alone;
    private double smallestStep = Double.NaN;

    private Series(double[] array, int first, int size) {
        this.array = array;
        this.first = first;
        this.size = size;
        alone = size == array.length ? array : null;
    }

    public static Series of(double[] values) {
        return of(values, 0, values.length);
    }

    public static Series of(double[] values, int from, int until) {
        return new Series(values, from, until - from);
    }

    public int size() {
        return size;
    }

    public double get(int index) {
        return array[first + index];
    }

    public Series slice(int from, int until) {
        return of(array, first + from, first + until);
    }

    Series followedBy(Series later) {
        if (array == later.array && first + size == later.first) {
            return new Series(array, first, size + later.size);
        }
        double[] both = Arrays.copyOfRange(array, first, first + size + later.size);
        System.arraycopy(later.array, later.first, both, size, later.size);
        return of(both);
    }

    public void copyTo(double[] target) {
        System.arraycopy(array, first, target, 0, size);
    }

    /** An array of these values alone, which the caller must not change. */
    double[] toArray() {
        if (alone == null) {
            alone = Arrays.copyOfRange(array, first, first + size);
        }
        return alone;
    }

    public double mean() {
        return sum() / size;
    }

    /** Like the other sums here it keeps several totals, which lets the processor add in parallel. */
    @SuppressWarnings("MultiVariableDeclaration")
    public double sum() {
        double a = 0, b = 0, c = 0, d = 0;
        int end = first + size;
        int i = first;
        for (; i < end - 3; i += 4) {
            a += array[i];
            b += array[i + 1];
            c += array[i + 2];
            d += array[i + 3];
        }
        for (; i < end; i++) {
            a += array[i];
        }
        return (a + b) + (c + d);
    }

    /** The sum of the squared distances from the mean. */
    public double sumOfSquares() {
        return sumOfSquaresAbout(mean());
    }

    public double sumOfSquaresAbout(double level) {
        int end = first + size;
        double even = 0;
        double odd = size % 2 == 0 ? 0 : (array[end - 1] - level) * (array[end - 1] - level);
        for (int i = first; i < end - 1; i += 2) {
            even += (array[i] - level) * (array[i] - level);
            odd += (array[i + 1] - level) * (array[i + 1] - level);
        }
        return even + odd;
    }

    public record Range(double low, double high) {}

    /** New extremes soon grow rare, so one test that seldom passes is quicker than two running choices. */
    public Range range() {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = first; i < first + size; i++) {
            if (array[i] < low || array[i] > high) {
                low = Math.min(low, array[i]);
                high = Math.max(high, array[i]);
            }
        }
        return new Range(low, high);
    }

    public double farthestFrom(double level) {
        double farthest = 0;
        for (int i = first; i < first + size; i++) {
            double away = Math.abs(array[i] - level);
            if (away > farthest) {
                farthest = Math.max(farthest, away);
            }
        }
        return farthest;
    }

    /** The mean fourth power over the squared variance: 1.5 for a sinusoid, and more for any sum of them. */
    public double kurtosis() {
        Spread spread = Spread.of(this, mean());
        return spread.squares() > 0 ? spread.peakedness() * size : Double.NaN;
    }

    /** How often the values cross their mean. */
    public int crossings() {
        double mean = mean();
        int crossings = 0;
        for (int i = first + 1; i < first + size; i++) {
            crossings += (array[i] - mean) * (array[i - 1] - mean) < 0 ? 1 : 0;
        }
        return crossings;
    }

    /** The least difference between neighbours, which is a converter's step where it has few. Infinite if none. */
    public double smallestStep() {
        if (Double.isNaN(smallestStep)) {
            // Sizes are in the order of their bits. Less one, zero's come last, with no branch to mispredict.
            long smallest = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY) - 1;
            for (int i = first + 1; i < first + size; i++) {
                long bits = Double.doubleToRawLongBits(Math.abs(array[i] - array[i - 1]));
                smallest = Math.min(smallest, (bits - 1) & Long.MAX_VALUE);
            }
            smallestStep = Double.longBitsToDouble(smallest + 1);
        }
        return smallestStep;
    }

    /** Each value's distance from a level, times a factor. */
    public double[] scaled(double level, double factor) {
        // With the same index on both sides, the compiler turns the loop into vector instructions.
        double[] scaled = Arrays.copyOfRange(array, first, first + size);
        for (int i = 0; i < scaled.length; i++) {
            scaled[i] = (scaled[i] - level) * factor;
        }
        return scaled;
    }
}
