package dev.ringdown.estimate.background;

import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.signal.Spectrum;

/** The spectrum of one Hann-windowed segment. Its powers sum to the segment's variance. */
final class Periodogram {
    static final int LONGEST = 1024;

    /** The floor is the geometric mean over blocks of this many bins, which a few lines hardly raise. */
    static final int FLOOR_BINS = 16;

    /** The mean of an exponential variable is this multiple of its geometric mean. */
    private static final double TIMES_GEOMETRIC_MEAN = 1.78;

    private static final double[] USUAL_WINDOW = hann(LONGEST);

    final double[] power;
    final int length;
    final double mean;
    private final Spectrum spectrum;
    private final double[] floors;

    Periodogram(double[] samples, int length) {
        this.length = length;
        double[] window = length == LONGEST ? USUAL_WINDOW : hann(length);
        mean = Statistics.dot(samples, window, length) / (length / 2.0);
        double[] windowed = new double[Spectrum.paddedLength(length)];
        for (int i = 0; i < length; i++) {
            windowed[i] = (samples[i] - mean) * window[i];
        }
        spectrum = Spectrum.of(windowed, length);
        power = spectrum.powers(2 / (3.0 / 8 * length * windowed.length));
        floors = new double[(power.length - 1) / FLOOR_BINS];
        for (int block = 0; block < floors.length; block++) {
            // A double's bits rise with its logarithm, to within 6%.
            long bits = 0;
            for (int bin = block * FLOOR_BINS + 1; bin <= (block + 1) * FLOOR_BINS; bin++) {
                bits += Double.doubleToRawLongBits(power[bin]) >>> Integer.numberOfTrailingZeros(FLOOR_BINS);
            }
            floors[block] = TIMES_GEOMETRIC_MEAN * Double.longBitsToDouble(bits);
        }
    }

    private static double[] hann(int length) {
        double[] window = new double[length];
        // Each burst and each run's end has a length of its own, and a rotation is far cheaper than a cosine.
        double stepRe = Math.cos(2 * Math.PI / length);
        double stepIm = Math.sin(2 * Math.PI / length);
        double re = 1;
        double im = 0;
        for (int i = 0; i < length; i++) {
            window[i] = (1 - re) / 2;
            double next = re * stepRe - im * stepIm;
            im = re * stepIm + im * stepRe;
            re = next;
        }
        return window;
    }

    /** The transform's length, which is the segment's padded to a power of two. */
    int size() {
        return 2 * (power.length - 1);
    }

    /** How many bins make one of the segment's own resolution. */
    double padding() {
        return (double) size() / length;
    }

    /** The power that noise alone has about a bin: the middle one of three blocks. */
    double floor(int bin) {
        int block = Math.min(floors.length - 1, bin / FLOOR_BINS);
        double below = floors[Math.max(0, block - 1)];
        double above = floors[Math.min(floors.length - 1, block + 1)];
        return Math.max(Math.min(below, above), Math.min(Math.max(below, above), floors[block]));
    }

    double sum(int from, int until) {
        int first = Math.max(0, from);
        return Series.of(power, first, Math.max(first, Math.min(power.length, until)))
                .sum();
    }

    /** The squared envelope of some bins at a sample of the segment, with the window divided out. */
    double powerAt(int from, int until, double sample) {
        double turn = 2 * Math.PI * sample / size();
        double stepRe = Math.cos(turn);
        double stepIm = Math.sin(turn);
        double re = 0;
        double im = 0;
        for (int bin = until - 1; bin >= from; bin--) {
            double nextRe = re * stepRe - im * stepIm + spectrum.real(bin);
            im = re * stepIm + im * stepRe + spectrum.imaginary(bin);
            re = nextRe;
        }
        double scale = 4 / (size() * (1 - Math.cos(2 * Math.PI * sample / length)));
        return scale * scale * (re * re + im * im);
    }

    /** The phase of a line's sine at the segment's middle, about which the window is even. */
    double phaseAtMiddle(int bin) {
        return Math.atan2(spectrum.imaginary(bin), spectrum.real(bin)) + Math.PI * bin / padding() + Math.PI / 2;
    }
}
