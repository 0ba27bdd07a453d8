package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.fit.Component;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/**
 * What a fit knows before it sees its samples, in the trace's units.
 *
 * @param inBand whether a frequency, in radians a step, is one that the user asked for
 * @param background what the sensor does between events
 * @param earlier the terms of the last look at the same event, each counted from where that fit began; empty at first
 */
@Internal
public record Prior(DoublePredicate inBand, Background background, List<Component> earlier) {
    public static final Prior NONE = new Prior(alpha -> true, Background.NONE, List.of());

    /**
     * Each function takes a frequency.
     *
     * @param peakVariance the variance of the background's peak there, or zero where it has none
     * @param tone the frequency of its tone nearby, or zero
     */
    public record Background(DoubleUnaryOperator peakVariance, DoubleUnaryOperator tone) {
        static final Background NONE = new Background(alpha -> 0, alpha -> 0);

        /** A resonance of variance P and decay rate b has, at its peak, the density of white noise of variance P/b. */
        double noiseAt(double alpha, double decay) {
            return peakVariance.applyAsDouble(alpha) / decay;
        }

        double toneNear(double alpha) {
            return tone.applyAsDouble(alpha);
        }
    }

    /** For the means of blocks of so many samples. */
    Prior decimated(int stride) {
        return new Prior(
                alpha -> inBand.test(alpha / stride),
                new Background(
                        alpha -> background.peakVariance.applyAsDouble(alpha / stride),
                        alpha -> stride * background.toneNear(alpha / stride)),
                List.of());
    }
}
