package dev.ringdown.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/**
 * Finds the rows whose future is free of impacts. Lowering the rate smears an impact over many samples, so its beginning
 * would seem to predict its end, and the damping would be wrong by a fifth. Without those rows a decay is fitted exactly.
 */
final class FreeRows {
    /** Of the autoregression whose prediction error shows an impact. */
    private static final int ORDER = 16;

    /** Five standard deviations, squared. */
    private static final double IMPACT_TIMES_MEAN = 25;

    /** How far the half-band filter smears an impact, each way. */
    private static final int SMEAR = 10;

    private static final double RIDGE = 1e-6;

    private FreeRows() {}

    static List<Octave.Span> of(double[][] signals, List<Octave.Span> stretches, int lags) {
        List<Octave.Span> rows = new ArrayList<>();
        int length = stretches.get(stretches.size() - 1).until();
        double[] surprise = new double[length];
        for (double[] signal : signals) {
            addSquaredErrors(signal, surprise);
        }
        for (Octave.Span stretch : stretches) {
            int from = stretch.from();
            for (int at = from + ORDER; at < stretch.until(); at++) {
                if (surprise[at] > IMPACT_TIMES_MEAN * signals.length) {
                    rows.add(new Octave.Span(from, at - 2 * lags - SMEAR));
                    from = Math.max(from, at - lags + SMEAR);
                }
            }
            rows.add(new Octave.Span(from, stretch.until() - 2 * lags));
        }
        rows.removeIf(span -> span.until() <= span.from());
        return rows;
    }

    /** Adds the squared error of a Yule–Walker predictor, over its mean. */
    private static void addSquaredErrors(double[] signal, double[] surprise) {
        int length = surprise.length;
        double[] padded = Arrays.copyOf(signal, length + 2 * ORDER);
        double[] covariance =
                LaggedProducts.of(new double[][] {padded}, List.of(new Octave.Span(0, length)), ORDER + 1)[0];
        if (!(covariance[0] > 0)) {
            return;
        }
        SimpleMatrix toeplitz = new SimpleMatrix(ORDER, ORDER);
        for (int a = 0; a < ORDER; a++) {
            for (int b = 0; b < ORDER; b++) {
                toeplitz.set(a, b, covariance[Math.abs(a - b)] * (a == b ? 1 + RIDGE : 1));
            }
        }
        double[] weights = toeplitz.solve(new SimpleMatrix(Arrays.copyOfRange(covariance, 1, ORDER + 1)))
                .getDDRM()
                .data;
        double[] squares = new double[length];
        double sum = 0;
        for (int at = ORDER; at < length; at++) {
            double even = signal[at];
            double odd = 0;
            for (int k = 0; k < ORDER; k += 2) {
                even -= weights[k] * signal[at - k - 1];
                odd += weights[k + 1] * signal[at - k - 2];
            }
            squares[at] = (even - odd) * (even - odd);
            sum += squares[at];
        }
        double factor = sum > 0 ? length / sum : 0;
        for (int at = 0; at < length; at++) {
            surprise[at] += factor * squares[at];
        }
    }
}
