package dev.ringdown.estimate.background;

import dev.ringdown.estimate.numeric.NormalEquations;
import dev.ringdown.estimate.numeric.Statistics;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * One resonance on a sloping floor, fitted to an averaged spectrum P by the Whittle likelihood, −Σ (ln S + P/S), with
 * Fisher scoring. S = F·exp(s·x) + A·exp(t·x)/(1 + ((k − k₀)/h)²) over the bins k, where x runs from −1 to 1. The peak
 * is blurred as the window blurs it, so a narrow one is not read too wide (Sykulski and others 2019).
 */
final class WhittleFit {
    /** Under Hann windows that overlap by half, this many bins of a segment make one independent reading. */
    static final double BINS_PER_LOOK = 2.1;

    private static final int FLOOR = 0;
    private static final int SLOPE = 1;
    private static final int HEIGHT = 2;
    private static final int CENTRE = 3;
    private static final int WIDTH = 4;
    private static final int TILT = 5;
    private static final int PARAMETERS = 6;

    /** Weak priors keep a floor that the peak hides from running away. */
    private static final double[] PRIOR_DEVIATIONS = {3, 1.5, 10, 1e3, 10, 0.7};

    /** The Hann window's power response, at every half bin of its main lobe. */
    private static final double[] KERNEL = {0.0096, 0.0834, 0.2403, 0.3334, 0.2403, 0.0834, 0.0096};

    private static final double[] SHARP = {1};
    private static final double BLURRED_BINS = 6;

    private static final double REACH_WIDTHS = 12;
    private static final double LEAST_REACH_BINS = 14;
    private static final int SUMMED_BINS = 8;

    /** Summed misses are few and scatter widely, so they count only where they are this many times smaller. */
    private static final double COMB_MARGIN = 2;

    private static final int MOST_STEPS = 12;
    private static final double SETTLED = 0.1;

    /** A resonance's place and half-width in bins, and its power a bin at the summit. */
    record Lorentzian(double centre, double halfWidth, double height) {
        double at(double bin) {
            double away = (bin - centre) / halfWidth;
            return height / (1 + away * away);
        }
    }

    /** What is fitted: the mean power of each bin, which has {@code looks} independent readings. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Data(double[] power, BitSet masked, double looks, double padding) {}

    private final Data data;
    private final double[] others;
    private final int from;
    private final int until;
    private final double[] start;
    private double[] parameters;
    private NormalEquations equations;
    private double[] misses = {};

    /** The other resonances are held as they are. */
    WhittleFit(Data data, Lorentzian guess, double floor, List<Lorentzian> neighbours) {
        this.data = data;
        double reach = Math.max(REACH_WIDTHS * guess.halfWidth(), LEAST_REACH_BINS * data.padding());
        from = (int) Math.max(Math.max(3 * data.padding(), 0.4 * guess.centre()), guess.centre() - reach);
        until = (int) Math.min(data.power().length - 1, guess.centre() + Math.min(reach, guess.centre()) + 1);
        others = new double[Math.max(0, until - from)];
        for (Lorentzian other : neighbours) {
            Arrays.setAll(others, i -> others[i] + other.at(from + i));
        }
        start = new double[] {
            Math.log(floor), 0, Math.log(guess.height()), guess.centre(), Math.log(guess.halfWidth()), 0
        };
        parameters = start;
        equations = score();
        for (int steps = 0; steps < MOST_STEPS && equations.attainableGain() > SETTLED; steps++) {
            double[] step = equations.solution();
            // No step moves a logarithm by more than 1, or the peak by more than its width.
            double longest = Math.abs(step[CENTRE]) / Math.max(1, Math.exp(parameters[WIDTH]));
            for (int p = 0; p < PARAMETERS; p++) {
                longest = p == CENTRE ? longest : Math.max(longest, Math.abs(step[p]));
            }
            double share = 1 / Math.max(1, longest);
            parameters = parameters.clone();
            for (int p = 0; p < PARAMETERS; p++) {
                parameters[p] += share * step[p];
            }
            equations = score();
        }
    }

    private NormalEquations score() {
        double[][] by = new double[PARAMETERS][others.length];
        misses = new double[others.length];
        double width = Math.exp(parameters[WIDTH]);
        double perWidth = 1 / width;
        double run = 2.0 / others.length;
        double floor = Math.exp(parameters[FLOOR] - parameters[SLOPE]);
        double height = Math.exp(parameters[HEIGHT] - parameters[TILT]);
        double floorStep = Math.exp(run * parameters[SLOPE]);
        double heightStep = Math.exp(run * parameters[TILT]);

        for (int i = 0; i < others.length; i++, floor *= floorStep, height *= heightStep) {
            if (data.masked().get(from + i)) {
                continue;
            }
            // The blur matters only where the curve bends within a bin or two.
            double[] kernel = Math.max(width, Math.abs(from + i - parameters[CENTRE])) > BLURRED_BINS * data.padding()
                    ? SHARP
                    : KERNEL;
            double shape = 0;
            double byCentre = 0;
            double byWidth = 0;
            for (int j = 0; j < kernel.length; j++) {
                double away = (from + i + (j - kernel.length / 2) * data.padding() / 2 - parameters[CENTRE]) * perWidth;
                double line = 1 / (1 + away * away);
                shape += kernel[j] * line;
                byCentre += kernel[j] * 2 * away * line * line;
                byWidth += kernel[j] * 2 * away * away * line * line;
            }
            double inverse = 1 / (floor + height * shape + others[i]);
            by[FLOOR][i] = floor * inverse;
            by[SLOPE][i] = floor * inverse * (run * i - 1);
            by[HEIGHT][i] = height * shape * inverse;
            by[TILT][i] = height * shape * inverse * (run * i - 1);
            by[CENTRE][i] = height * byCentre * perWidth * inverse;
            by[WIDTH][i] = height * byWidth * inverse;
            misses[i] = data.power()[from + i] * inverse - 1;
        }
        return withPriors(by);
    }

    private NormalEquations withPriors(double[][] by) {
        double[] normal = new double[PARAMETERS * PARAMETERS];
        double[] gradient = new double[PARAMETERS];
        for (int p = 0; p < PARAMETERS; p++) {
            gradient[p] = data.looks() * Statistics.dot(by[p], misses, misses.length);
            for (int column = 0; column <= p; column++) {
                normal[p * PARAMETERS + column] = data.looks() * Statistics.dot(by[p], by[column], misses.length);
            }
            double weight = 1 / (PRIOR_DEVIATIONS[p] * PRIOR_DEVIATIONS[p]);
            normal[p * PARAMETERS + p] += weight;
            gradient[p] += weight * (start[p] - parameters[p]);
        }
        return new NormalEquations(normal, gradient);
    }

    Lorentzian peak() {
        double x = 2 * (parameters[CENTRE] - from) / others.length - 1;
        return new Lorentzian(
                parameters[CENTRE], Math.exp(parameters[WIDTH]), Math.exp(parameters[HEIGHT] + x * parameters[TILT]));
    }

    double floor() {
        return Math.exp(parameters[FLOOR]);
    }

    /** Whether the fit came to rest with both flanks of the peak among its bins. */
    boolean isSettled() {
        Lorentzian peak = peak();
        return equations.attainableGain() < 1
                && peak.centre() - peak.halfWidth() > from
                && peak.centre() + peak.halfWidth() < until;
    }

    /** The scatter about the fit over what Gaussian motion would leave, which widens the errors where it is over 1. */
    double dispersion() {
        int bins =
                others.length - data.masked().get(from, Math.max(from, until)).cardinality();
        double each = Statistics.dot(misses, misses, misses.length) * BINS_PER_LOOK * data.padding();
        double scale = data.looks() / Math.max(1, bins - PARAMETERS * data.padding());
        return Math.min(scale * each, COMB_MARGIN * Math.max(1, scale * summedSquares()));
    }

    /**
     * The misses' sum of squares after neighbours have been summed (Newey and West 1987). A drive that repeats makes
     * the spectrum a comb, whose teeth and gaps miss the curve widely but cancel.
     */
    private double summedSquares() {
        int span = (int) Math.round(SUMMED_BINS * data.padding());
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < misses.length + span; i++) {
            sum += (i < misses.length ? misses[i] : 0) - (i >= span ? misses[i - span] : 0);
            squares += sum * sum;
        }
        return squares / span;
    }

    double centreError() {
        return Math.sqrt(Math.max(1, dispersion()) * equations.variance(CENTRE, 1));
    }

    /** As a share of the half-width. */
    double widthError() {
        return Math.sqrt(Math.max(1, dispersion()) * equations.variance(WIDTH, 1));
    }

    /** As a share of the power, which is π·A·h. */
    double powerError() {
        return Math.sqrt(Math.max(1, dispersion()) * equations.variance(HEIGHT, 1, 0, 1));
    }
}
