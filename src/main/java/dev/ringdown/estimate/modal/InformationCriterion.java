package dev.ringdown.estimate.modal;

import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.subspace.RingingBand;

/**
 * Chooses between models by the generalised information criterion, S/σ² + ν·k, for k parameters that leave a sum of
 * squares S. σ² is the noise where the models differ, so coloured noise and a misfit elsewhere earn no parameters.
 */
final class InformationCriterion {
    /** ν. White noise gives its best-fitting term, of four parameters, about 25 variances. */
    private static final double PENALTY = 8;

    private InformationCriterion() {}

    /** The fall in the sum of squares that pays for so many parameters. */
    static double price(int parameters, double noise) {
        return PENALTY * parameters * noise;
    }

    /**
     * No measured motion follows its model exactly, and its misfit grows with its size. So unless the residual is white,
     * a term must also explain more than a negligible share of the samples' energy.
     */
    static double withFloor(double noise, Fit fit) {
        double negligible = RingingBand.NEGLIGIBLE_ENERGY * fit.trace().series().sumOfSquares();
        return fit.isComplete() ? noise : Math.max(noise, negligible / price(Component.STRAIGHT_PARAMETERS, 1));
    }

    /** How much better a model is than another, in sums of squares. Above zero, it is the one to keep. */
    static double advantage(Fit one, Fit other, double noise) {
        int added = one.model().parameterCount() - other.model().parameterCount();
        return other.squares() - one.squares() - price(added, noise);
    }
}
