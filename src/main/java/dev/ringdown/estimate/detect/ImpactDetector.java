package dev.ringdown.estimate.detect;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.NormalEquations;
import dev.ringdown.estimate.numeric.Scale;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.signal.Median;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Finds the moments at which something acted on the machine. Free motion follows from its own past, be it a decay, a
 * hum or a beat, and so does noise-driven motion up to a steady error. A strike does not. So each time scale gets a
 * linear predictor, and a strike is where its error leaps: e(n) = x(n) − Σ aₖ·x(n − k) passes 6 times its running RMS.
 * The weights are those of an autoregressive model of order 8, by the covariance method.
 */
@Internal
public final class ImpactDetector {
    /** Enough for three modes and a drift. */
    private static final int ORDER = 8;

    private static final int FEWEST_BLOCKS = 5 * ORDER;

    /** Gaussian errors pass this about once in ten million, given the scatter of their running scale. */
    private static final double LEAP_SIGMAS = 6;

    private static final int ERRORS_REMEMBERED = 64;
    private static final int ERRORS_TO_KNOW_SCALE = 8;
    private static final double KEPT = 1 - 1.0 / ERRORS_REMEMBERED;

    /** The squared limit for each count of known errors, wider while the scale rests on few. */
    private static final double[] LIMITS = IntStream.rangeClosed(0, ERRORS_REMEMBERED)
            .mapToDouble(known -> Math.pow(LEAP_SIGMAS * (1 + (ERRORS_REMEMBERED - known) / (8.0 * known)), 2))
            .toArray();

    /** In a signal without noise, errors under this share of its deviation are the predictor's own. */
    private static final double SMALLEST_SHARE = 2e-3;

    /** A flip of a converter's last bit is no strike, however still the signal was. */
    private static final double LEAST_QUANTA = 1.5;

    private static final int RECURRING_BLOCKS = 100;

    /** Keeps the predictor solvable when fewer terms would already be exact. */
    private static final double RIDGE = 1e-9;

    private ImpactDetector() {}

    /** The strikes that matter, in order of time, each as the finest scale saw it. */
    public static List<Strike> find(Trace trace, Predicate<Strike> matters) {
        List<Strike> strikes = new ArrayList<>();
        Series grid = trace.isEven() ? trace.series() : Series.of(trace.onGrid());
        double[] level = grid.scaled(grid.mean(), 1);

        for (int block = 1; level.length >= FEWEST_BLOCKS; block *= Scale.RATIO) {
            double[] coarser = coarser(level);
            for (int leap : withoutRecurring(leaps(level, trace.series()), level)) {
                double at = trace.start() + (double) leap * block - 1;
                Strike strike = new Strike(at - block, at + block, largestError(level, leap), false);
                if (matters.test(strike)) {
                    strike.mergeInto(strikes);
                }
            }
            level = coarser;
        }
        StepDetector.find(trace, strikes, matters);
        strikes.sort(Comparator.comparingDouble(Strike::after));
        return strikes;
    }

    /** The corners of a switching ripple, or a gear's teeth, come again and again at one size, and are no events. */
    private static List<Integer> withoutRecurring(List<Integer> leaps, double[] squares) {
        if (leaps.size() < Strike.RECURRENCES) {
            return leaps;
        }
        double[] errors = new double[leaps.size()];
        double[] intervals = new double[errors.length - 1];
        for (int i = 0; i < errors.length; i++) {
            errors[i] = largestError(squares, leaps.get(i));
            if (i > 0) {
                intervals[i - 1] = leaps.get(i) - leaps.get(i - 1);
            }
        }
        if (Median.of(intervals) > RECURRING_BLOCKS) {
            return leaps;
        }
        double usual = Median.of(errors);
        List<Integer> outstanding = new ArrayList<>();
        for (int i = 0; i < errors.length; i++) {
            if (errors[i] > 2 * usual) {
                outstanding.add(leaps.get(i));
            }
        }
        return outstanding;
    }

    /** The error builds up while the leap is in the predictor's memory. */
    private static double largestError(double[] squares, int leap) {
        return Math.sqrt(
                Series.of(squares, leap, Math.min(squares.length, leap + ORDER)).farthestFrom(0));
    }

    /** A general loop over blocks this short would cost four times as much. */
    private static double[] coarser(double[] x) {
        double[] means = new double[x.length / Scale.RATIO];
        for (int block = 0, i = 0; block < means.length; block++, i += Scale.RATIO) {
            means[block] = ((x[i] + x[i + 1]) + (x[i + 2] + x[i + 3])) * (1.0 / Scale.RATIO);
        }
        return means;
    }

    /** The values, which are means of the given samples, become the squared errors. */
    private static List<Integer> leaps(double[] values, Series samples) {
        List<Integer> leaps = new ArrayList<>();
        double[] products = lagProducts(values);
        if (products[0] == 0) {
            return leaps;
        }
        double floor = SMALLEST_SHARE * SMALLEST_SHARE * products[0] / values.length;
        double[] squares = toSquaredErrors(values, predictor(values, products));
        double variance = 0;
        int known = 0;
        for (int i = ORDER; i < squares.length; ) {
            double square = squares[i];
            if (known == ERRORS_REMEMBERED && i + 3 < squares.length) {
                // Where four errors together are no leap, none is, and the scale takes them in one step.
                double four =
                        (KEPT * square + squares[i + 1]) * (KEPT * KEPT) + (KEPT * squares[i + 2] + squares[i + 3]);
                if (four <= LEAP_SIGMAS * LEAP_SIGMAS * KEPT * KEPT * KEPT * variance) {
                    variance = KEPT * KEPT * KEPT * KEPT * variance + (1 - KEPT) * four;
                    i += 4;
                    continue;
                }
            }
            if (known >= ERRORS_TO_KNOW_SCALE
                    && square > LIMITS[known] * variance
                    && square > floor
                    && square > Math.pow(LEAST_QUANTA * samples.smallestStep(), 2)) {
                leaps.add(i);
                // The scale is learnt anew once the leap has left the predictor's memory.
                i += ORDER;
                known = 0;
            } else {
                known = Math.min(known + 1, ERRORS_REMEMBERED);
                variance += (square - variance) * (1.0 / known);
            }
            i++;
        }
        return leaps;
    }

    /** Replaces each value that can be predicted by its squared error. */
    @SuppressWarnings("MultiVariableDeclaration") // Locals stay in registers, and read best in rows.
    private static double[] toSquaredErrors(double[] x, double[] weights) {
        double w1 = weights[0], w2 = weights[1], w3 = weights[2], w4 = weights[3];
        double w5 = weights[4], w6 = weights[5], w7 = weights[6], w8 = weights[7];
        double x1 = x[7], x2 = x[6], x3 = x[5], x4 = x[4], x5 = x[3], x6 = x[2], x7 = x[1], x8 = x[0];
        for (int i = ORDER; i < x.length; i++) {
            double now = x[i];
            double error =
                    now - ((w1 * x1 + w2 * x2) + (w3 * x3 + w4 * x4)) - ((w5 * x5 + w6 * x6) + (w7 * x7 + w8 * x8));
            x[i] = error * error;
            x8 = x7;
            x7 = x6;
            x6 = x5;
            x5 = x4;
            x4 = x3;
            x3 = x2;
            x2 = x1;
            x1 = now;
        }
        return x;
    }

    /** For each lag up to the order, the sum of x(n)·x(n − lag) over the samples that can be predicted. */
    @SuppressWarnings("MultiVariableDeclaration")
    private static double[] lagProducts(double[] x) {
        double p0 = 0, p1 = 0, p2 = 0, p3 = 0, p4 = 0, p5 = 0, p6 = 0, p7 = 0, p8 = 0;
        for (int i = ORDER; i < x.length; i++) {
            double now = x[i];
            p0 += now * now;
            p1 += now * x[i - 1];
            p2 += now * x[i - 2];
            p3 += now * x[i - 3];
            p4 += now * x[i - 4];
            p5 += now * x[i - 5];
            p6 += now * x[i - 6];
            p7 += now * x[i - 7];
            p8 += now * x[i - 8];
        }
        return new double[] {p0, p1, p2, p3, p4, p5, p6, p7, p8};
    }

    /** Least squares by the covariance method, which is exact for free motion where the Toeplitz shortcut is not. */
    private static double[] predictor(double[] values, double[] lagProducts) {
        int last = values.length - 1;
        double[] normal = new double[ORDER * ORDER];
        for (int lag = 0; lag < ORDER; lag++) {
            double product = lagProducts[lag];
            for (int i = 0, j = lag; j < ORDER; i++, j++) {
                product += values[ORDER - 1 - i] * values[ORDER - 1 - j] - values[last - i] * values[last - j];
                normal[j * ORDER + i] = product;
            }
        }
        double ridge = RIDGE * (lagProducts[0] + normal[normal.length - 1]);
        for (int i = 0; i < ORDER; i++) {
            normal[i * ORDER + i] += ridge;
        }
        NormalEquations equations = new NormalEquations(normal, Arrays.copyOfRange(lagProducts, 1, ORDER + 1));
        return equations.isSolvable() ? equations.solution() : new double[ORDER];
    }
}
