package dev.ringdown.signal;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The discrete Fourier transform of real samples, padded with zeros to a power of two. */
public final class Spectrum {
    private final double[] real;
    private final double[] imaginary;

    private Spectrum(double[] real, double[] imaginary) {
        this.real = real;
        this.imaginary = imaginary;
    }

    /** Pads the values to at least {@code leastLength}, which makes the bins finer. */
    public static Spectrum of(double[] values, int leastLength) {
        int length = Integer.highestOneBit(Math.max(2, Math.max(values.length, leastLength)) * 2 - 1);
        double[][] parts = {Arrays.copyOf(values, length), new double[length]};
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.FORWARD);
        return new Spectrum(parts[0], parts[1]);
    }

    /** The mean of x(n)·x(n + lag), for each lag from 0 up to, and without, {@code lags}. */
    public static double[] autocorrelation(double[] values, int lags) {
        Spectrum spectrum = of(values, values.length + lags);
        double[][] parts = {new double[spectrum.real.length], new double[spectrum.real.length]};
        Arrays.setAll(parts[0], spectrum::power);
        FastFourierTransformer.transformInPlace(parts, DftNormalization.STANDARD, TransformType.INVERSE);
        double[] means = new double[lags];
        Arrays.setAll(means, lag -> parts[0][lag] / (values.length - lag));
        return means;
    }

    /** The number of bins from 0 to half the sample rate. */
    public int bins() {
        return real.length / 2 + 1;
    }

    /** A bin's width, in radians a sample. */
    public double binRadians() {
        return 2 * Math.PI / real.length;
    }

    public double real(int bin) {
        return real[bin];
    }

    public double imaginary(int bin) {
        return imaginary[bin];
    }

    public double power(int bin) {
        return real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
    }
}
