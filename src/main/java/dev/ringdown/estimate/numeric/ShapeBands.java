package dev.ringdown.estimate.numeric;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Level;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sums a spectrum into triangular bands, half an octave apart, that overlap by half. A tone that wanders then passes
 * from one band to the next by degrees. The lowest band takes all that lies below it.
 */
@Internal
public final class ShapeBands {
    private static final int LAST = Level.SHAPE_BANDS - 1;

    /** A spectrum has this many bins above 0 Hz, or fewer by a power of two. */
    private static final int MOST_BINS = 512;

    /** For each bin, its place among the bands' centres. */
    private static final double[] PLACES = IntStream.rangeClosed(0, MOST_BINS)
            .mapToDouble(bin -> Math.max(0, LAST + 2 * Math.log((double) bin / MOST_BINS) / Math.log(2)))
            .toArray();

    private static final double[] WHITE = new double[Level.SHAPE_BANDS];

    static {
        add(DoubleStream.generate(() -> 1).limit(PLACES.length).toArray(), 1.0 / (PLACES.length - 1), WHITE, 0);
    }

    private ShapeBands() {}

    public static void addWhite(double power, double[] sums, int first) {
        for (int band = 0; band < WHITE.length; band++) {
            sums[first + band] += power * WHITE[band];
        }
    }

    /** Adds the powers of bins from 0 Hz to half the sample rate, times a weight, to {@code sums} from {@code first} on. */
    public static void add(double[] power, double weight, double[] sums, int first) {
        int stride = (PLACES.length - 1) / (power.length - 1);
        int band = 0;
        double whole = 0;
        double upper = 0;
        for (int bin = 1; bin < power.length; bin++) {
            double place = PLACES[bin * stride];
            if (place >= band + 1 && band + 1 < LAST) {
                sums[first + band] += weight * (whole - upper);
                sums[first + band + 1] += weight * upper;
                band = Math.min(LAST - 1, (int) place);
                whole = 0;
                upper = 0;
            }
            whole += power[bin];
            upper += (place - band) * power[bin];
        }
        sums[first + band] += weight * (whole - upper);
        sums[first + band + 1] += weight * upper;
    }
}
