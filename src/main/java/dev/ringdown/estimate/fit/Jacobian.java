package dev.ringdown.estimate.fit;

import dev.ringdown.estimate.numeric.NormalEquations;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model's derivatives at a trace's samples, reduced to normal equations. Its arrays serve each iteration anew. */
final class Jacobian {
    private static final int LEVEL = -1;
    private static final int FEW_TERMS = 2;

    /** Two terms this many widths apart correlate by an eighth at most. */
    private static final double APART_WIDTHS = 8;

    /** The product of two terms adds nothing to a sum once it has fallen by this much. */
    private static final double SHARED_NEPERS = 16;

    // In the units of Work.
    private static final double WORK_FOR_A_VALUE = 5;
    private static final double WORK_FOR_A_PRODUCT = 0.05;

    private final Trace trace;
    private final @Nullable ClosedFormJacobian closedForm;
    private double[][] columns = new double[0][];
    private int[] lengths = new int[0];

    /** Every model that it is given must have the terms and the origin of this one. */
    Jacobian(Trace trace, Model shape) {
        this.trace = trace;
        closedForm = ClosedFormJacobian.of(trace, shape);
    }

    private void allocate(Model shape) {
        columns = new double[shape.parameterCount()][trace.size()];
        lengths = new int[columns.length];
        Arrays.fill(lengths, trace.size());
        Arrays.fill(columns[0], 1);
        if (shape.drifts()) {
            Arrays.setAll(columns[1], i -> trace.time(i) - shape.origin());
        }
    }

    /**  The array becomes the fit's residual. */
    Fit evaluate(Model model, double[] residual) {
        Fit quick = closedForm != null && closedForm.suits(model) ? closedForm.evaluate(model, residual) : null;
        // Terms that nearly coincide are told apart better by their columns.
        return quick != null && quick.equations().isSolvable() ? quick : evaluateAny(model, residual);
    }

    private Fit evaluateAny(Model model, double[] residual) {
        if (columns.length == 0) {
            allocate(model);
        }

        trace.work()
                .add((double) trace.size() * columns.length * (WORK_FOR_A_VALUE + columns.length * WORK_FOR_A_PRODUCT));
        double offset = model.offset();
        double drift = model.drift();
        double origin = model.origin();
        for (int i = 0; i < residual.length; i++) {
            residual[i] = trace.value(i) - offset - drift * (trace.time(i) - origin);
        }
        for (int c = 0; c < model.components().size(); c++) {
            subtract(model.components().get(c), model.firstParameter(c), residual);
        }
        int size = columns.length;
        double[] gradient = new double[size];
        for (int row = 0; row < size; row++) {
            gradient[row] = Statistics.dot(columns[row], residual, lengths[row]);
        }
        boolean sparse = model.components().size() > FEW_TERMS;
        NormalEquations equations = new NormalEquations(normal(model, sparse), gradient);
        if (sparse && !equations.isSolvable()) {
            equations = new NormalEquations(normal(model, false), gradient);
        }
        return new Fit(trace, model, residual, Statistics.dot(residual, residual, residual.length), equations);
    }

    /** JᵀJ. If sparse, terms far apart in frequency are taken as orthogonal, which moves no step's fixed point. */
    private double[] normal(Model model, boolean sparse) {
        int size = columns.length;
        double[] normal = new double[size * size];
        List<Component> lines = model.components().stream()
                .map(term -> sparse ? term.straightened(trace.start(), trace.end()) : term)
                .toList();
        for (int one = LEVEL; one < lines.size(); one++) {
            for (int other = LEVEL; other <= one; other++) {
                if (sparse && other != LEVEL && other != one && areApart(lines.get(one), lines.get(other))) {
                    continue;
                }
                double rate = (one == LEVEL ? 0 : lines.get(one).decay())
                        + (other == LEVEL ? 0 : lines.get(other).decay());
                int shared = sparse && rate > 0 ? trace.indexAt(trace.start() + SHARED_NEPERS / rate) : trace.size();
                int columnsFrom = other == LEVEL ? 0 : model.firstParameter(other);
                int columnsUntil = model.firstParameter(other + 1);
                for (int row = one == LEVEL ? 0 : model.firstParameter(one);
                        row < model.firstParameter(one + 1);
                        row++) {
                    for (int column = columnsFrom; column < columnsUntil && column <= row; column++) {
                        normal[row * size + column] = Statistics.dot(
                                columns[row],
                                columns[column],
                                Math.min(shared, Math.min(lengths[row], lengths[column])));
                    }
                }
            }
        }
        return normal;
    }

    private boolean areApart(Component one, Component other) {
        double width = Math.abs(one.decay()) + Math.abs(other.decay()) + 2 / trace.span();
        return Math.abs(one.alpha() - other.alpha()) > APART_WIDTHS * width;
    }

    private void subtract(Component component, int first, double[] residual) {
        double[] real = columns[first];
        double[] imaginary = columns[first + 1];
        double[] byDecay = columns[first + 2];
        double[] byAlpha = columns[first + 3];

        int count = component.phasor(trace, real, imaginary);
        Arrays.fill(lengths, first, first + component.parameterCount(), count);
        double cosine = component.cosine();
        double sine = component.sine();
        double origin = component.origin();
        for (int i = 0; i < count; i++) {
            double value = cosine * real[i] + sine * imaginary[i];
            residual[i] -= value;
            byDecay[i] = (origin - trace.time(i)) * value;
            byAlpha[i] = (trace.time(i) - origin) * (sine * real[i] - cosine * imaginary[i]);
        }
        Backbone backbone = component.backbone();
        for (int i = 0; backbone != null && i < count; i++) {
            double value = cosine * real[i] + sine * imaginary[i];
            double quadrature = sine * real[i] - cosine * imaginary[i];
            double progress = backbone.progress(trace.time(i) - origin);
            double power = backbone.firstTerm(progress);
            for (int term = first + Component.STRAIGHT_PARAMETERS, n = 0; n < Backbone.TERMS; n++, term++) {
                columns[term][i] = power * value;
                columns[term + Backbone.TERMS][i] = power * quadrature;
                power *= progress;
            }
        }
    }
}
