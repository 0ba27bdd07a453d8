package dev.ringdown.modes;

import java.util.stream.IntStream;

/** Halves a sample rate. Nothing aliases below 0.4 of the new rate by more than −70 dB. */
final class HalfBand {
    /** The taps on each side of the middle one. Only the odd ones are not zero. */
    static final int REACH = 23;

    private static final double KAISER_BETA = 7;
    private static final double[] ODD_TAPS =
            IntStream.rangeClosed(0, REACH / 2).mapToDouble(k -> tap(2 * k + 1)).toArray();

    private HalfBand() {}

    /** Only where the filter lies wholly over the samples. */
    static double[] halve(double[] values) {
        double[] halved = new double[Math.max(0, (values.length - 2 * REACH + 1) / 2)];
        for (int i = 0; i < halved.length; i++) {
            int middle = 2 * i + REACH;
            double sum = values[middle] / 2;
            for (int k = 0; k < ODD_TAPS.length; k++) {
                sum += ODD_TAPS[k] * (values[middle - 2 * k - 1] + values[middle + 2 * k + 1]);
            }
            halved[i] = sum;
        }
        return halved;
    }

    /** A sinc under a Kaiser window. */
    private static double tap(int offset) {
        double share = (double) offset / REACH;
        return Math.sin(Math.PI * offset / 2)
                / (Math.PI * offset)
                * besselI0(KAISER_BETA * Math.sqrt(1 - share * share))
                / besselI0(KAISER_BETA);
    }

    private static double besselI0(double x) {
        double sum = 1;
        double term = 1;
        for (int k = 1; term > 1e-17 * sum; k++) {
            term *= x * x / (4.0 * k * k);
            sum += term;
        }
        return sum;
    }
}
