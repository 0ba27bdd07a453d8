package dev.ringdown.estimate.fit;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.NormalEquations;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import java.util.ArrayList;
import java.util.List;

/**
 * Levenberg–Marquardt on a model's parameters, from the normal equations alone. From a good start it takes two or three
 * plain Gauss–Newton steps, which cost less than setting up a general optimiser would.
 */
@Internal
public final class LeastSquares {
    /** A step that could gain less than this many noise variances is under a thirtieth of a standard error. */
    private static final double SETTLED_GAIN = 1e-3;

    /** While terms are missing the steps shrink slowly, and a share of the residual is settled enough to go on. */
    private static final double ROUGHLY_SETTLED_SHARE = 3e-3;

    /** No one number describes a bent mode, and its errors are widened far beyond what this leaves. */
    private static final double BENT_SETTLED_SHARE = 1e-3;

    /** A term that the samples do not support wanders without end. The best so far is judged like any other. */
    private static final int MOST_EVALUATIONS = 30;

    /** Many terms with a bend are costly to move together, and each has been fitted by itself before. */
    private static final int MOST_EVALUATIONS_OF_MANY = 3;

    /** A step that gains less than this share of what the linear model foretold was too long; more, too short. */
    private static final double POOR_STEP = 0.25;

    private static final double GOOD_STEP = 0.75;

    /** Steps that gain under this share will not take a residual down from this many times its white part. */
    private static final double STALLED_SHARE = 0.2;

    private static final double HOPELESS_TIMES_NOISE = 3;

    private static final int FEW_TERMS = 3;

    private LeastSquares() {}

    /** The best fit near the given model, with its time counted from the trace's start. */
    public static Fit fit(Trace trace, Model start) {
        return fit(trace, start, start.isBent() ? BENT_SETTLED_SHARE : 0, false);
    }

    /** Like {@link #fit}, but it stops short once the model plainly cannot leave white noise. */
    public static Fit fitIfComplete(Trace trace, Model start) {
        return fit(trace, start, 0, true);
    }

    /** Like {@link #fit}, but only near enough to compare models by. */
    public static Fit roughly(Trace trace, Model start) {
        return fit(trace, start, ROUGHLY_SETTLED_SHARE, false);
    }

    /**
     * Roughly fits a model that differs from a fitted one in a few terms. Where moving all its terms would be costly, those
     * that it shares with that one are held: terms apart in frequency hardly affect each other.
     */
    public static Fit change(Fit fit, Model start) {
        Trace trace = fit.trace();
        Model model = fit.model();
        List<Component> fresh = start.components().stream()
                .filter(term -> !model.components().contains(term))
                .toList();
        if (fresh.size() == start.components().size()
                || (!start.isBent() && (trace.isEven() || start.components().size() <= FEW_TERMS))) {
            return roughly(trace, start);
        }
        double[] left = fit.residual().clone();
        model.components().stream()
                .filter(term -> !start.components().contains(term))
                .forEach(term -> term.addTo(trace, left));
        Fit part = roughly(
                trace.withValues(left),
                Model.level(trace.start(), 0).drifting(model.drifts()).with(fresh));
        List<Component> terms = new ArrayList<>(start.components());
        double[] merged = new double[terms.size()];
        for (int i = 0, next = 0; i < merged.length; i++) {
            int held = model.components().indexOf(terms.get(i));
            merged[i] = held >= 0 ? fit.energy(held) : part.energy(next);
            terms.set(i, held >= 0 ? terms.get(i) : part.model().components().get(next++));
        }
        Model whole = new Model(
                model.origin(),
                model.offset() + part.model().offset(),
                model.drifts(),
                model.drift() + part.model().drift(),
                terms);
        return new Fit(
                trace,
                whole,
                part.residual(),
                part.squares(),
                merged,
                () -> evaluate(trace, whole).equations());
    }

    /** The model as it is, not optimised. */
    public static Fit evaluate(Trace trace, Model model) {
        return new Jacobian(trace, model).evaluate(model, new double[trace.size()]);
    }

    private static Fit fit(Trace trace, Model start, double settledShare, boolean ifComplete) {
        Fit fit = optimise(trace, start.from(trace.start()), settledShare, ifComplete);
        for (Component component : fit.model().components()) {
            if (component.backbone() == null && (component.alpha() < 0 || component.alpha() > Math.PI)) {
                return evaluate(trace, fit.model().map(each -> each.folded(trace.isEven())));
            }
        }
        return fit;
    }

    /** Moré's trust region: no step is longer than a radius, which follows how well the last step was foretold. */
    private static Fit optimise(Trace trace, Model start, double settledShare, boolean ifComplete) {
        Jacobian jacobian = new Jacobian(trace, start);
        Fit best = jacobian.evaluate(start, new double[trace.size()]);
        Fit discarded = null;
        double[] weights = new double[start.parameterCount()];
        int most = start.isBent() && start.components().size() > 2
                ? MOST_EVALUATIONS_OF_MANY
                : settledShare > 0 ? MOST_EVALUATIONS / 2 : MOST_EVALUATIONS;
        double radius = Double.POSITIVE_INFINITY;
        for (int evaluations = 1; evaluations < most && canGain(best, settledShare); evaluations++) {
            if (ifComplete && isHopeless(best)) {
                break;
            }
            NormalEquations equations = best.equations();
            for (int i = 0; i < weights.length; i++) {
                // A column that fades keeps its weight, or its parameter would be free to run away.
                weights[i] = Math.max(weights[i], equations.product(i, i));
            }
            double[] step = equations.stepWithin(radius, weights);
            Fit tried = jacobian.evaluate(
                    best.model().movedBy(step), discarded == null ? new double[trace.size()] : discarded.residual());
            double kept = (best.squares() - tried.squares()) / equations.gainOf(step);
            double length = NormalEquations.length(step, weights);
            if (!(kept > POOR_STEP)) {
                // A parabola through a step that lost says how far to go instead, from a tenth of it to a half.
                radius = length * (kept >= 0 ? 0.5 : kept > -8 ? 1 / (2 - kept) : 0.1);
            } else if (kept > GOOD_STEP || length < radius / 2) {
                radius = 2 * length;
            }
            boolean better = tried.squares() < best.squares();
            discarded = better ? best : tried;
            best = better ? tried : best;
        }
        return best;
    }

    private static boolean isHopeless(Fit fit) {
        return fit.equations().attainableGain() < STALLED_SHARE * fit.squares()
                && fit.variance() > HOPELESS_TIMES_NOISE * Math.pow(Whiteness.noise(fit.residual()), 2);
    }

    private static boolean canGain(Fit fit, double settledShare) {
        return Double.isFinite(fit.squares())
                && fit.equations().attainableGain() >= SETTLED_GAIN * fit.variance() + settledShare * fit.squares();
    }
}
