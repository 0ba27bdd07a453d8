package dev.ringdown.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;

/**
 * Finds the moments at which something acted on the machine. Free motion follows from its own past, be it a decay, a
 * hum or a beat, and so does noise-driven motion up to a steady error. A strike does not. So each time scale gets a
 * linear predictor, and a strike is where its error leaps.
 */
final class Strikes {
    /** Enough for three modes and a drift. */
    private static final int ORDER = 8;

    private static final int FEWEST_BLOCKS = 5 * ORDER;

    /** Gaussian errors pass this about once in ten million, given the scatter of their running scale. */
    private static final double LEAP_SIGMAS = 6;

    private static final int ERRORS_REMEMBERED = 64;
    private static final int ERRORS_TO_KNOW_SCALE = 8;

    /** In a signal without noise, errors under this share of its deviation are the predictor's own. */
    private static final double SMALLEST_SHARE = 2e-3;

    /** A flip of a converter's last bit is no strike, however still the signal was. */
    private static final double LEAST_QUANTA = 1.5;

    /** Keeps the predictor solvable when fewer terms would already be exact. */
    private static final double RIDGE = 1e-9;

    /** A strike lies after {@code before} and no later than {@code after}, in the trace's steps. */
    record Strike(double before, double after) {
        double width() {
            return after - before;
        }

        /** A coarse scale sees a strike a block or two after a fine one did. */
        boolean echoes(double time) {
            return time >= before - width() && time <= after + width() / 2;
        }
    }

    private Strikes() {}

    /** The strikes in order of time, each as the finest scale saw it. */
    static List<Strike> find(Trace trace) {
        List<Strike> strikes = new ArrayList<>();
        double[] level = Statistics.centred(trace.onGrid());
        double least = LEAST_QUANTA * Whiteness.smallestStep(trace.values, trace.size());
        for (int block = 1; level.length >= FEWEST_BLOCKS; block *= Whiteness.SCALE_RATIO) {
            for (int leap : leaps(level, least)) {
                Strike strike =
                        new Strike(trace.start() + (leap - 1.0) * block - 1, trace.start() + (leap + 1.0) * block - 1);
                if (strikes.stream().noneMatch(finer -> strike.echoes(finer.after()))) {
                    strikes.add(strike);
                }
            }
            level = Statistics.blockMeans(level, Whiteness.SCALE_RATIO);
        }
        strikes.sort(Comparator.comparingDouble(Strike::after));
        return strikes;
    }

    private static List<Integer> leaps(double[] values, double least) {
        List<Integer> leaps = new ArrayList<>();
        double meanSquare = Statistics.dot(values, values, values.length) / values.length;
        if (meanSquare == 0) {
            return leaps;
        }
        double[] w = predictor(values);
        double floor = Math.max(least * least, SMALLEST_SHARE * SMALLEST_SHARE * meanSquare);
        double variance = 0;
        int known = 0;
        int resumeAt = ORDER;
        for (int i = ORDER; i < values.length; i++) {
            double error = values[i]
                    - ((w[0] * values[i - 1] + w[1] * values[i - 2]) + (w[2] * values[i - 3] + w[3] * values[i - 4]))
                    - ((w[4] * values[i - 5] + w[5] * values[i - 6]) + (w[6] * values[i - 7] + w[7] * values[i - 8]));
            double square = error * error;
            if (known == ERRORS_REMEMBERED && square <= LEAP_SIGMAS * LEAP_SIGMAS * variance) {
                variance = variance * (1 - 1.0 / ERRORS_REMEMBERED) + square * (1.0 / ERRORS_REMEMBERED);
            } else if (known >= ERRORS_TO_KNOW_SCALE && square > limit(known) * variance && square > floor) {
                leaps.add(i);
                // The scale is learnt anew once the leap has left the predictor's memory.
                resumeAt = i + ORDER + 1;
                known = 0;
            } else if (i >= resumeAt) {
                known = Math.min(known + 1, ERRORS_REMEMBERED);
                variance += (square - variance) / known;
            }
        }
        return leaps;
    }

    /** The squared limit, wider while the scale rests on few errors. */
    private static double limit(int known) {
        double sigmas = LEAP_SIGMAS * (1 + (double) (ERRORS_REMEMBERED - known) / (8 * known));
        return sigmas * sigmas;
    }

    /** Least squares by the covariance method, which is exact for free motion where the Toeplitz shortcut is not. */
    private static double[] predictor(double[] values) {
        int last = values.length - 1;
        double[][] products = new double[ORDER + 1][ORDER + 1];
        for (int lag = 0; lag <= ORDER; lag++) {
            products[0][lag] = Statistics.dot(values, ORDER, values, ORDER - lag, values.length - ORDER);
            for (int i = 1; i + lag <= ORDER; i++) {
                int j = i + lag;
                products[i][j] = products[i - 1][j - 1]
                        + values[ORDER - i] * values[ORDER - j]
                        - values[last + 1 - i] * values[last + 1 - j];
            }
        }
        double[][] normal = new double[ORDER][ORDER];
        double[] target = new double[ORDER];
        for (int i = 0; i < ORDER; i++) {
            target[i] = products[0][i + 1];
            for (int j = i; j < ORDER; j++) {
                normal[i][j] =
                        products[i + 1][j + 1] + (i == j ? RIDGE * (products[0][0] + products[ORDER][ORDER]) : 0);
                normal[j][i] = normal[i][j];
            }
        }
        try {
            return new CholeskyDecomposition(new Array2DRowRealMatrix(normal, false), 0, 0)
                    .getSolver()
                    .solve(new ArrayRealVector(target, false))
                    .toArray();
        } catch (NonPositiveDefiniteMatrixException nothingToPredictFrom) {
            return new double[ORDER];
        }
    }
}
