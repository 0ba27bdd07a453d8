package dev.ringdown.estimate.fit;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.NormalEquations;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A model laid on a trace. */
@Internal
public final class Fit {
    /** Files keep about seven digits. A smaller residual is their rounding, whatever pattern it has. */
    private static final double ROUNDING_RMS = 1e-7;

    private final Trace trace;
    private final Model model;

    private final double[] residual;
    private @Nullable NormalEquations equations;
    private final Supplier<NormalEquations> laterEquations;
    private final double[] energies;
    private final double squares;

    private @Nullable Boolean complete;

    Fit(Trace trace, Model model, double[] residual, double sum, NormalEquations equations) {
        this(
                trace,
                model,
                residual,
                equations.isSolvable() && Double.isFinite(sum) ? sum : Double.POSITIVE_INFINITY,
                energies(model, equations),
                () -> equations);
        this.equations = equations;
    }

    Fit(
            Trace trace,
            Model model,
            double[] residual,
            double squares,
            double[] energies,
            Supplier<NormalEquations> laterEquations) {
        this.laterEquations = laterEquations;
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
            equations = laterEquations.get();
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
