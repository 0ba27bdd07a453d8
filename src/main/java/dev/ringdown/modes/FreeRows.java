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

    private static final int CHUNK = 256;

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
        double[][] lagged = new double[ORDER + 1][CHUNK];
        double[][] products = new double[ORDER + 1][CHUNK];
        for (int from = 0; from < signal.length; from += CHUNK) {
            copyLags(signal, from, lagged);
            for (int lag = 0; lag <= ORDER; lag++) {
                addProducts(products[lag], lagged[0], lagged[lag]);
            }
        }
        double[] covariance = Arrays.stream(products)
                .mapToDouble(sums -> Arrays.stream(sums).sum())
                .toArray();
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
        double[] errors = new double[signal.length];
        for (int from = 0; from < signal.length; from += CHUNK) {
            copyLags(signal, from, lagged);
            for (int lag = 1; lag <= ORDER; lag++) {
                Octave.addTimes(lagged[0], -weights[lag - 1], lagged[lag], 0, CHUNK);
            }
            System.arraycopy(lagged[0], 0, errors, from, Math.min(CHUNK, signal.length - from));
        }
        Arrays.fill(errors, 0, ORDER, 0);
        double squares = Shapes.dot(errors, errors);
        double factor = squares > 0 ? errors.length / squares : 0;
        for (int at = 0; at < errors.length; at++) {
            surprise[at] += factor * errors[at] * errors[at];
        }
    }

    /** An array for each lag, which lets the compiler vectorise. Zeros beyond the ends keep the Toeplitz matrix positive definite. */
    private static void copyLags(double[] signal, int from, double[][] lagged) {
        for (int lag = 0; lag <= ORDER; lag++) {
            int first = Math.max(0, lag - from);
            int count = Math.min(CHUNK, signal.length - from + lag) - first;
            if (count < CHUNK) {
                Arrays.fill(lagged[lag], 0);
            }
            System.arraycopy(signal, from - lag + first, lagged[lag], first, count);
        }
    }

    private static void addProducts(double[] sums, double[] a, double[] b) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += a[i] * b[i];
        }
    }
}
