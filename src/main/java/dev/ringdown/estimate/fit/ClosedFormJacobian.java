package dev.ringdown.estimate.fit;

import dev.ringdown.estimate.numeric.NormalEquations;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Work;
import org.jspecify.annotations.Nullable;

/**
 * The normal equations of a model on mostly even samples, with no Jacobian in memory. Each of its columns is the real
 * part of γ·w·Z, for a constant γ, one of a term's {@link Weights} and its {@link Phasor}. So JᵀJ follows from {@link
 * PowerSums} alone, and only Jᵀr needs the samples.
 */
final class ClosedFormJacobian {
    /** A term that turns through fewer radians than this is so like its mirror image that the sums lose their digits. */
    private static final double LEAST_TURN = 0.1;

    private static final double FASTEST_DECAY = 5;

    /** JᵀJ only scales the steps and the errors, and so few chords give it to about 1%. */
    private static final int COARSE_CHORDS = 16;

    /** Over shorter pieces, the columns themselves are cheaper than their sums. */
    private static final int SHORTEST_MEAN_PIECE = 12;

    /** On each piece, in the units of {@link Work}. */
    private static final double WORK_FOR_A_PAIR = 150;

    private static final Component STILL = new Component(0, 0, 0, 0, 0, null);

    private final Trace trace;
    private final Pieces runs;
    private final Pieces coarse;

    // For each term, after the level at index 0.
    private final Weights[] onRuns;
    private final Weights[] onCoarse;
    private final Weights[] onFine;

    private ClosedFormJacobian(Trace trace, Model shape, Pieces runs, Pieces coarse) {
        this.trace = trace;
        this.runs = runs;
        this.coarse = coarse;
        Pieces fine = runs.along(shape.components(), Component.BEND_POINTS);
        onRuns = new Weights[1 + shape.components().size()];
        onCoarse = new Weights[onRuns.length];
        onFine = new Weights[onRuns.length];
        for (int i = 0; i < onRuns.length; i++) {
            double origin = i == 0 ? shape.origin() : term(shape, i).origin();
            Backbone bend = term(shape, i).backbone();
            onRuns[i] = new Weights(runs, origin, null);
            onCoarse[i] = coarse == runs ? onRuns[i] : new Weights(coarse, origin, bend);
            onFine[i] = bend == null ? onRuns[i] : new Weights(fine, origin, bend);
        }
    }

    /** Serves any model with the same terms and origins. Null where the samples are too uneven for it. */
    static @Nullable ClosedFormJacobian of(Trace trace, Model shape) {
        Pieces runs = Pieces.of(trace);
        Pieces coarse = runs.along(shape.components(), COARSE_CHORDS);
        return coarse.count() * SHORTEST_MEAN_PIECE <= trace.size()
                ? new ClosedFormJacobian(trace, shape, runs, coarse)
                : null;
    }

    private static Component term(Model model, int index) {
        return index == 0 ? STILL : model.components().get(index - 1);
    }

    boolean suits(Model model) {
        boolean suits = true;
        for (Component term : model.components()) {
            suits &= Math.abs(term.decay()) < FASTEST_DECAY
                    && Math.abs(Math.sin(term.alpha())) * term.visibleSpan(trace.size()) > LEAST_TURN;
        }
        return suits;
    }

    /** Writes the fit's residual into the given array. */
    Fit evaluate(Model model, double[] residual) {
        trace.work().add(onFine.length * (trace.size() + WORK_FOR_A_PAIR * coarse.count() * onFine.length));
        subtractLevel(model, residual);
        Phasor[] phasors = new Phasor[onFine.length];
        for (int i = 0; i < phasors.length; i++) {
            Component term = term(model, i);
            phasors[i] = new Phasor(term, onFine[i]);
            if (term.cosine() != 0 || term.sine() != 0) {
                phasors[i].subtract(term.cosine(), term.sine(), residual);
            }
        }
        Columns columns = new Columns(model);
        double[] gradient = new double[model.parameterCount()];
        double[] levelSums = new double[2 * Weights.STRAIGHT];
        double squares = addLevelSums(residual, model.origin(), levelSums);
        for (int i = 0; i < phasors.length; i++) {
            columns.putGradient(i, i == 0 ? levelSums : phasors[i].sumsWith(residual), gradient);
        }
        return new Fit(trace, model, residual, squares, new NormalEquations(normal(model, phasors, columns), gradient));
    }

    private void subtractLevel(Model model, double[] residual) {
        trace.series().copyTo(residual);
        double drift = model.drift();
        for (int run = 0; run < runs.count(); run++) {
            double level = model.baseline(runs.start(run));
            int first = runs.first(run);
            int end = first + runs.length(run);
            if (drift == 0) {
                for (int i = first; i < end; i++) {
                    residual[i] -= level;
                }
            } else {
                for (int i = first; i < end; i++) {
                    residual[i] -= level + drift * (i - first);
                }
            }
        }
    }

    /** What {@link Phasor#sumsWith} gives for Z = 1. Returns the sum of squares, which the same pass finds. */
    @SuppressWarnings("MultiVariableDeclaration") // Locals stay in registers, and read best in rows.
    private double addLevelSums(double[] r, double origin, double[] sums) {
        double squares = 0;
        for (int run = 0; run < runs.count(); run++) {
            int i = runs.first(run), end = i + runs.length(run);
            // A running total of a sum counts each sample once for each step to the run's end.
            double plain = 0, toEnd = 0;
            for (; i < end - 3; i += 4) {
                double two = r[i] + r[i + 1], three = two + r[i + 2], four = three + r[i + 3];
                squares += (r[i] * r[i] + r[i + 1] * r[i + 1]) + (r[i + 2] * r[i + 2] + r[i + 3] * r[i + 3]);
                toEnd += 4 * plain + ((r[i] + two) + (three + four));
                plain += four;
            }
            for (; i < end; i++) {
                squares += r[i] * r[i];
                plain += r[i];
                toEnd += plain;
            }
            sums[0] += plain;
            sums[2] += (runs.start(run) + runs.length(run) - origin) * plain - toEnd;
        }
        return squares;
    }

    /** Two straight terms need no more pieces than the gaps make. */
    private double[] normal(Model model, Phasor[] onSamples, Columns columns) {
        Phasor[] onChords = onSamples;
        if (coarse != runs) {
            onChords = new Phasor[onSamples.length];
            for (int i = 0; i < onChords.length; i++) {
                onChords[i] = new Phasor(term(model, i), onCoarse[i]);
            }
        }
        double[] normal = new double[model.parameterCount() * model.parameterCount()];
        for (int one = 0; one < onSamples.length; one++) {
            for (int other = 0; other <= one; other++) {
                Phasor[] phasors = onFine[one] == onRuns[one] && onFine[other] == onRuns[other] ? onSamples : onChords;
                double[] direct = phasors[one].productsWith(phasors[other], 1);
                double[] mirrored = other == 0 ? direct : phasors[one].productsWith(phasors[other], -1);
                columns.putNormal(one, other, phasors[other].weightCount(), direct, mirrored, normal);
            }
        }
        return normal;
    }
}
