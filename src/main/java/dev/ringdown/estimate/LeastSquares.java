package dev.ringdown.estimate;

import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;

/**
 * Levenberg–Marquardt on a model's parameters. The optimiser only ever uses the residual's length and its projection
 * on the Jacobian, so it is handed an equivalent problem with a row for each parameter in place of each sample.
 */
final class LeastSquares {
    /** A step that could gain less than this many noise variances is under a thirtieth of a standard error. */
    private static final double SETTLED_GAIN = 1e-3;

    /** While terms are missing the steps shrink slowly, and a share of the residual is settled enough to go on. */
    private static final double ROUGHLY_SETTLED_SHARE = 3e-4;

    private static final int MOST_EVALUATIONS = 30;

    /** Stands for the residual of a model that overflows, so that the optimiser steps back. */
    private static final double HUGE_RESIDUAL = 1e100;

    private final Jacobian jacobian;
    private final Model shape;
    private final double settledShare;
    private final Fit first;
    private Fit best;
    private boolean started;

    private LeastSquares(Trace trace, Model start, double settledShare) {
        this.settledShare = settledShare;
        shape = start;
        jacobian = new Jacobian(trace);
        first = jacobian.evaluate(start);
        best = first;
    }

    /** The best fit near the given model, with its time counted from the trace's start. */
    static Fit fit(Trace trace, Model start) {
        return fit(trace, start, 0);
    }

    /** Like {@link #fit}, but only near enough to compare models by. */
    static Fit roughly(Trace trace, Model start) {
        return fit(trace, start, ROUGHLY_SETTLED_SHARE);
    }

    private static Fit fit(Trace trace, Model start, double settledShare) {
        Fit fit = new LeastSquares(trace, start.from(trace.start()), settledShare).optimise();
        for (Component component : fit.model().components()) {
            if (component.bend() == null && (component.alpha() < 0 || component.alpha() > Math.PI)) {
                return Fit.of(trace, fit.model().map(each -> each.folded(trace.isEven())));
            }
        }
        return fit;
    }

    private Fit optimise() {
        if (!Double.isFinite(best.squares()) || isSettled()) {
            return best;
        }
        try {
            new LevenbergMarquardtOptimizer()
                    .optimize(new LeastSquaresBuilder()
                            .start(shape.parameters())
                            .model(this::reduced)
                            .target(new double[shape.parameterCount() + 1])
                            .checker((iteration, previous, current) -> isSettled())
                            .maxEvaluations(MOST_EVALUATIONS)
                            .maxIterations(MOST_EVALUATIONS)
                            .build());
        } catch (MathIllegalStateException outOfSteps) {
            // A term that the samples do not support wanders without end. The best so far is judged like any other.
        }
        return best;
    }

    private boolean isSettled() {
        return best.equations().attainableGain() < SETTLED_GAIN * best.variance() + settledShare * best.squares();
    }

    private Pair<RealVector, RealMatrix> reduced(RealVector parameters) {
        Fit fit = started ? jacobian.evaluate(shape.withParameters(parameters.toArray())) : first;
        started = true;
        best = fit.squares() < best.squares() ? fit : best;
        NormalEquations equations = fit.equations();
        int size = equations.size();
        double[] values = new double[size + 1];
        double[][] derivatives = new double[size + 1][size];
        values[size] = HUGE_RESIDUAL;
        if (fit.squares() < HUGE_RESIDUAL) {
            values[size] = Math.sqrt(Math.max(0, fit.squares() - equations.attainableGain()));
            for (int row = 0; row < size; row++) {
                values[row] = -equations.projected(row);
                for (int column = row; column < size; column++) {
                    derivatives[row][column] = equations.factor(row, column);
                }
            }
        }
        return new Pair<>(new ArrayRealVector(values, false), new Array2DRowRealMatrix(derivatives, false));
    }
}
