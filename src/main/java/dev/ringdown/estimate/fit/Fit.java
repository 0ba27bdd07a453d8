package dev.ringdown.estimate.fit;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.NormalEquations;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model laid on a trace. */
@Internal
public final class Fit {
    /** Files keep about seven digits. A smaller residual is their rounding, whatever pattern it has. */
    private static final double ROUNDING_RMS = 1e-7;

    private static final int FEW_TERMS = 3;

    private final Trace trace;
    private final Model model;

    private final double[] residual;
    private @Nullable NormalEquations equations;
    private final double[] energies;
    private final double squares;

    private @Nullable Boolean complete;

    Fit(Trace trace, Model model, double[] residual, double sum, NormalEquations equations) {
        this(
                trace,
                model,
                residual,
                equations.isSolvable() && Double.isFinite(sum) ? sum : Double.POSITIVE_INFINITY,
                energies(model, equations));
        this.equations = equations;
    }

    private Fit(Trace trace, Model model, double[] residual, double squares, double[] energies) {
        this.trace = trace;
        this.model = model;
        this.residual = residual;
        this.squares = squares;
        this.energies = energies;
    }

    private static double[] energies(Model model, NormalEquations equations) {
        double[] energies = new double[model.components().size()];
        for (int i = 0, at = model.firstParameter(0);
                i < energies.length;
                at += model.components().get(i++).parameterCount()) {
            Component term = model.components().get(i);
            energies[i] = term.cosine() * term.cosine() * equations.product(at, at)
                    + 2 * term.cosine() * term.sine() * equations.product(at, at + 1)
                    + term.sine() * term.sine() * equations.product(at + 1, at + 1);
        }
        return energies;
    }

    /**
     * Roughly fits a model that differs from this one in a few terms. Where moving all its terms would be dear, those
     * that it shares with this one are held: terms apart in frequency hardly affect each other.
     */
    public Fit changedTo(Model start) {
        List<Component> fresh = start.components().stream()
                .filter(term -> !model.components().contains(term))
                .toList();
        if (fresh.size() == start.components().size()
                || (!start.isBent() && (trace.isEven() || start.components().size() <= FEW_TERMS))) {
            return LeastSquares.roughly(trace, start);
        }
        double[] left = residual.clone();
        model.components().stream()
                .filter(term -> !start.components().contains(term))
                .forEach(term -> term.addTo(trace, left));
        Fit part = LeastSquares.roughly(
                trace.withValues(left),
                Model.level(trace.start(), 0).drifting(model.drifts()).with(fresh));
        List<Component> terms = new ArrayList<>(start.components());
        double[] merged = new double[terms.size()];
        for (int i = 0, next = 0; i < merged.length; i++) {
            int held = model.components().indexOf(terms.get(i));
            merged[i] = held >= 0 ? energies[held] : part.energies[next];
            terms.set(i, held >= 0 ? terms.get(i) : part.model.components().get(next++));
        }
        Model whole = new Model(
                model.origin(),
                model.offset() + part.model.offset(),
                model.drifts(),
                model.drift() + part.model.drift(),
                terms);
        return new Fit(trace, whole, part.residual, part.squares, merged);
    }

    /** The model as it is, not optimised. */
    public static Fit of(Trace trace, Model model) {
        return new Jacobian(trace, model).evaluate(model, new double[trace.size()]);
    }

    public Trace trace() {
        return trace;
    }

    public Model model() {
        return model;
    }

    public double[] residual() {
        return residual;
    }

    public NormalEquations equations() {
        if (equations == null) {
            equations = of(trace, model).equations();
        }
        return equations;
    }

    /** The sum of the squared residuals; infinite for a model that overflows. */
    public double squares() {
        return squares;
    }

    public double variance() {
        return Math.max(
                squares / Math.max(1, residual.length - model.parameterCount()), ROUNDING_RMS * ROUNDING_RMS / 1e4);
    }

    /** Whether nothing is left to explain. */
    public boolean isComplete() {
        if (complete == null) {
            complete = Double.isFinite(squares)
                    && (variance() < ROUNDING_RMS * ROUNDING_RMS || Whiteness.isWhite(residual));
        }
        return complete;
    }

    /** The sum of one component's squared values. */
    public double energy(int index) {
        return energies[index];
    }

    public double largestEnergy() {
        double largest = 0;
        for (int i = 0; i < model.components().size(); i++) {
            largest = Math.max(largest, energy(i));
        }
        return largest;
    }
}
