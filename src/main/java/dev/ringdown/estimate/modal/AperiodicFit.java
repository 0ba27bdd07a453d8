package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.NormalEquations;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import dev.ringdown.estimate.numeric.Work;
import dev.ringdown.oscillator.Equation;
import dev.ringdown.oscillator.FreeResponse;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.jspecify.annotations.Nullable;

/**
 * Fits a level plus a solution of m·x″ + x′ + p·x = 0. Unlike the two rates, ln m and ln p pass smoothly through
 * critical damping, and on towards a single exponential.
 */
@Internal
public final class AperiodicFit {
    private static final int LEVEL = 0;
    private static final int DISPLACEMENT = 1;
    private static final int MOMENTUM = 2;
    private static final int LOG_P = 3;
    private static final int LOG_M = 4;
    private static final int PARAMETERS = 5;

    /** So slow a curve loses nothing by being averaged down to this many points. */
    private static final int MOST_POINTS = 1024;

    private static final int MOST_ITERATIONS = 25;
    private static final double NUDGE = 1e-6;

    /** A faster rate is over within one sample. Only its being fast is known, so its error is its own size. */
    private static final double FASTEST_SEEN = 1;

    /** For each step, in the units of {@link Work}. */
    private static final double WORK_FOR_A_POINT = 150;

    private final Trace trace;
    private final double[] parameters;
    private final DoubleUnaryOperator motion;
    private final double[] residual;

    private AperiodicFit(Trace trace, double[] parameters) {
        this.trace = trace;
        this.parameters = parameters;
        motion = motion(parameters);
        residual = new double[trace.size()];
        Arrays.setAll(residual, i -> trace.value(i) - at(trace.time(i)));
    }

    /** Tries one exponential and two, from the pace at which the samples near their final level. */
    public static @Nullable AperiodicFit of(Trace trace, double finalLevel) {
        double farthest = trace.series().farthestFrom(finalLevel);
        int settling = trace.size() - 1;
        while (Math.abs(trace.value(settling) - finalLevel) < farthest / 2) {
            settling--;
        }
        double rate = 2 / (trace.time(settling) - trace.start() + 1);
        double displacement = trace.value(0) - finalLevel;
        AperiodicFit critical =
                fit(trace, new double[] {finalLevel, displacement, 0, Math.log(rate / 2), -Math.log(2 * rate)});
        // The fast rate is as fast as can be seen, and the motion is already under way.
        double slow = rate / 3;
        AperiodicFit single = fit(trace, new double[] {
            finalLevel,
            displacement,
            -displacement * slow / 2 / Roots.FASTEST,
            Math.log(slow),
            -Math.log(4 * Roots.FASTEST)
        });
        // Rates of a third and of three times that pace.
        double sum = slow + 3 * rate;
        AperiodicFit apart = critical != null && Whiteness.isWhite(critical.residual)
                ? null
                : fit(trace, new double[] {
                    finalLevel,
                    displacement,
                    -displacement * rate / 2 / sum,
                    Math.log(rate * rate / sum),
                    -Math.log(sum)
                });
        AperiodicFit two =
                critical == null || (apart != null && apart.squares() < critical.squares()) ? apart : critical;
        return two == null
                        || (single != null
                                && single.squares() - two.squares()
                                        < InformationCriterion.price(1, two.squares() / trace.size()))
                ? single
                : two;
    }

    /** The same motion fitted to a trace that begins at another time. */
    @Nullable
    public AperiodicFit refit(Trace other) {
        double[] moved = parameters.clone();
        moved[DISPLACEMENT] = at(other.start()) - level();
        moved[MOMENTUM] = (at(other.start() + NUDGE) - at(other.start())) / NUDGE * Math.exp(parameters[LOG_M]);
        return fit(other, moved);
    }

    private static @Nullable AperiodicFit fit(Trace trace, double[] start) {
        int width = 1 + trace.size() / MOST_POINTS;
        double[] ages = Statistics.blockMeans(trace.times(), width);
        Arrays.setAll(ages, i -> ages[i] - trace.start());
        try {
            double[] best = new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(0.3)
                    .withCostRelativeTolerance(1e-6)
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .model(point -> {
                                trace.work().add(WORK_FOR_A_POINT * (ages.length + PARAMETERS * PARAMETERS));
                                return linearised(ages, point.toArray());
                            })
                            .target(Statistics.blockMeans(trace.values(), width))
                            // The fast rate of a lone exponential grows without end, and the best so far serves.
                            .checker((iteration, before, now) -> iteration >= MOST_ITERATIONS)
                            .maxEvaluations(4 * MOST_ITERATIONS)
                            .maxIterations(4 * MOST_ITERATIONS)
                            .build())
                    .getPoint()
                    .toArray();
            AperiodicFit fit = new AperiodicFit(trace, best);
            return Double.isFinite(fit.squares()) ? fit : null;
        } catch (MathIllegalStateException | IllegalArgumentException notThisShape) {
            return null;
        }
    }

    private static Pair<RealVector, RealMatrix> linearised(double[] ages, double[] parameters) {
        double[] values = curve(ages, parameters);
        double[][] derivatives = new double[ages.length][PARAMETERS];
        for (int p = 0; p < PARAMETERS; p++) {
            double[] nudged = parameters.clone();
            nudged[p] += NUDGE;
            double[] moved = curve(ages, nudged);
            for (int i = 0; i < ages.length; i++) {
                derivatives[i][p] = (moved[i] - values[i]) / NUDGE;
            }
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(derivatives, false));
    }

    private static double[] curve(double[] ages, double[] parameters) {
        DoubleUnaryOperator motion = motion(parameters);
        double[] values = new double[ages.length];
        Arrays.setAll(values, i -> parameters[LEVEL] + motion.applyAsDouble(ages[i]));
        return values;
    }

    private static DoubleUnaryOperator motion(double[] parameters) {
        Roots roots = Roots.of(parameters[LOG_P], parameters[LOG_M]);
        return roots.response(parameters[DISPLACEMENT], parameters[MOMENTUM] * 2 * roots.mean())
                .curve();
    }

    /** The roots are −mean ± √spreadSquared. */
    private record Roots(double mean, double spreadSquared) {
        /** A rate faster than this, for each step, cannot be seen and would only overflow. */
        private static final double FASTEST = 2;

        static Roots of(double logP, double logM) {
            double mean = Math.min(FASTEST, Math.exp(-logM) / 2);
            return new Roots(mean, mean * mean - 2 * mean * Math.exp(logP));
        }

        double spread() {
            return Math.sqrt(Math.max(0, spreadSquared));
        }

        FreeResponse response(double displacement, double velocity) {
            return new FreeResponse(new Equation(mean, Math.sqrt(mean * mean - spreadSquared)), displacement, velocity);
        }
    }

    private Roots roots() {
        return Roots.of(parameters[LOG_P], parameters[LOG_M]);
    }

    public double at(double time) {
        return level() + motion.applyAsDouble(time - trace.start());
    }

    public Trace trace() {
        return trace;
    }

    public double[] residual() {
        return residual;
    }

    public double squares() {
        return Statistics.dot(residual, residual, residual.length);
    }

    public double level() {
        return parameters[LEVEL];
    }

    public double dampingRatio() {
        return roots().mean() / Math.sqrt(roots().mean() * roots().mean() - roots().spreadSquared());
    }

    public double slowRate() {
        return roots().mean() - roots().spread();
    }

    /** The two real poles and the initial conditions, in the trace's units. */
    public record Response(
            double slowRatePerSample,
            double fastRatePerSample,
            double slowRateError,
            double fastRateError,
            double displacement,
            double velocityPerSample) {}

    /** The response in the trace's units, with the errors that noise of the given variance causes. */
    public Response response(double variance) {
        double[] ages = trace.times().clone();
        Arrays.setAll(ages, i -> ages[i] - trace.start());
        RealMatrix jacobian = linearised(ages, parameters).getSecond();
        NormalEquations equations = new NormalEquations(
                Arrays.stream(jacobian.transpose().multiply(jacobian).getData())
                        .flatMapToDouble(Arrays::stream)
                        .toArray(),
                new double[PARAMETERS]);
        double mean = roots().mean();
        double p = Math.exp(parameters[LOG_P]);
        // The spread's square has a normal error. The spread itself has not, where that square is near zero.
        double squareError = Math.sqrt(variance * equations.variance(LOG_P, -2 * mean * p, 2 * mean * (p - mean)));
        double spread = Math.max(roots().spread(), Math.sqrt(Math.min(squareError, mean * mean)) / 2);
        double byP = mean * p / spread;
        double byM = mean * (p - mean) / spread;
        double fast = mean + roots().spread();
        return new Response(
                slowRate(),
                fast,
                Math.min(slowRate(), Math.sqrt(variance * equations.variance(LOG_P, byP, -mean - byM))),
                fast > FASTEST_SEEN
                        ? fast
                        : Math.min(fast, Math.sqrt(variance * equations.variance(LOG_P, -byP, byM - mean))),
                parameters[DISPLACEMENT],
                parameters[MOMENTUM] * 2 * mean);
    }
}
