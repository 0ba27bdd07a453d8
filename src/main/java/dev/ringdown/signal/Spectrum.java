package dev.ringdown.signal;

import dev.ringdown.api.Internal;
import java.util.Arrays;

/** The discrete Fourier transform of real samples, padded with zeros to a power of two. */
@Internal
public final class Spectrum {
    /** Each bin's real and then its imaginary part. */
    private final double[] parts;

    private Spectrum(double[] parts) {
        this.parts = parts;
    }

    /** Pads the values to at least {@code leastLength}, which makes the bins finer. */
    public static Spectrum of(double[] values, int leastLength) {
        int length = paddedLength(Math.max(values.length, leastLength));
        return new Spectrum(RealFft.transform(values.length == length ? values : Arrays.copyOf(values, length)));
    }

    /** Values that come at this length need no copy. */
    public static int paddedLength(int leastLength) {
        return Integer.highestOneBit(Math.max(RealFft.SHORTEST, leastLength) * 2 - 1);
    }

    /** The mean of x(n)·x(n + lag), for each lag from 0 up to, and without, {@code lags}. */
    public static double[] autocorrelation(double[] values, int lags) {
        Spectrum spectrum = of(values, values.length + lags);
        double[] power = new double[2 * (spectrum.bins() - 1)];
        Arrays.setAll(power, bin -> spectrum.power(Math.min(bin, power.length - bin)));
        // Power is real and even, so its inverse transform is its forward one.
        Spectrum products = of(power, power.length);
        double[] means = new double[lags];
        Arrays.setAll(
                means, lag -> products.real(Math.min(lag, power.length - lag)) / power.length / (values.length - lag));
        return means;
    }

    /** The number of bins from 0 to half the sample rate. */
    public int bins() {
        return parts.length / 2;
    }

    /** A bin's width, in radians a sample. */
    public double binRadians() {
        return Math.PI / (bins() - 1);
    }

    public double real(int bin) {
        return parts[2 * bin];
    }

    public double imaginary(int bin) {
        return parts[2 * bin + 1];
    }

    public double power(int bin) {
        return parts[2 * bin] * parts[2 * bin] + parts[2 * bin + 1] * parts[2 * bin + 1];
    }

    /**
     * The squared magnitude of the analytic signal of some bins, at every second sample, on a scale of its own.
     *
     * @param whitened whether every bin counts with a magnitude of 1
     */
    @Internal
    public double[] squaredEnvelope(int fromBin, int untilBin, boolean whitened) {
        double[] conjugates = new double[parts.length - 2];
        for (int bin = fromBin; bin < untilBin; bin++) {
            double gain = whitened ? 1 / Math.sqrt(power(bin) + Double.MIN_NORMAL) : 1;
            conjugates[2 * bin] = gain * parts[2 * bin];
            conjugates[2 * bin + 1] = -gain * parts[2 * bin + 1];
        }
        return new Spectrum(RealFft.complex(conjugates)).powers(1);
    }

    /** The power of every bin, times a factor. */
    public double[] powers(double factor) {
        double[] powers = new double[bins()];
        for (int bin = 0; bin < powers.length; bin++) {
            powers[bin] = factor * (parts[2 * bin] * parts[2 * bin] + parts[2 * bin + 1] * parts[2 * bin + 1]);
        }
        return powers;
    }
}
