package dev.ringdown.estimate;

import dev.ringdown.oscillator.Oscillation;

/**
 * One oscillating term of a fit, in the trace's units and counted from the fit's first sample.
 *
 * @param fitted the term as it was fitted, perhaps bent
 * @param oscillation the straight oscillation nearest to it
 * @param incoherence the share of the motion at its frequency that it does not explain
 */
record FittedMode(
        Component fitted,
        Oscillation oscillation,
        StandardErrors errors,
        double energy,
        double incoherence,
        double span) {
    /** By 5 time constants a decay has given 99.7% of all that it can tell about its damping. */
    static final double SPENT_TIME_CONSTANTS = 5;

    private static final int ENVELOPE_STEPS = 100;

    /** The mode at {@code index}. Its errors come from {@code straight}, whose misfit they must cover. */
    static FittedMode of(Fit fit, Fit straight, int index, LocalNoise noise) {
        Component line = straight.model().components().get(index);
        double variance = (straight == fit ? noise : LocalNoise.of(straight, index)).forErrors();
        double energy = fit.energy(index);
        return new FittedMode(
                fit.model().components().get(index),
                line.oscillation(),
                errors(straight.equations(), straight.model().firstParameter(index), line, variance),
                energy,
                noise.nearEnergy() / energy,
                fit.trace().span());
    }

    private static StandardErrors errors(NormalEquations equations, int first, Component line, double variance) {
        double amplitude = Math.hypot(line.cosine(), line.sine());
        double cosine = line.cosine() / amplitude;
        double sine = line.sine() / amplitude;
        double alpha = line.alpha();
        double omegaCubed = Math.pow(Math.hypot(alpha, line.decay()), 3);
        double alphaError = Math.sqrt(variance * equations.variance(first + 3, 1));
        double ratioVariance =
                equations.variance(first + 2, alpha * alpha / omegaCubed, -alpha * line.decay() / omegaCubed);
        return new StandardErrors(
                line.period() * alphaError / alpha,
                alphaError / (2 * Math.PI),
                Math.sqrt(variance * equations.variance(first + 2, 1)),
                Math.sqrt(variance * equations.variance(first, cosine, sine)),
                Math.sqrt(variance * equations.variance(first, sine, -cosine)) / amplitude,
                Math.sqrt(variance * ratioVariance));
    }

    double decay() {
        return oscillation.decayPerSecond();
    }

    double alpha() {
        return oscillation.angularFrequency();
    }

    double period() {
        return oscillation.periodSeconds();
    }

    /** The logarithm of how much the amplitude falls over the fit; below zero for growth. */
    double fall() {
        return decay() * span;
    }

    /** The decay rate in its own standard errors. */
    double decaySigmas() {
        return decay() / errors.decayPerSecond();
    }

    double visibleCycles() {
        return Component.of(0, oscillation).visibleCycles(span);
    }

    /** How long after {@code start} the decay is spent. A bent one is followed until it sinks under {@code noise}. */
    double duration(double start, double noise) {
        double straight = SPENT_TIME_CONSTANTS / decay();
        if (fitted.bend() == null) {
            return straight;
        }
        double first = fitted.envelope(start);
        double spent = Math.max(first * Math.exp(-SPENT_TIME_CONSTANTS), Math.min(noise / 2, first / 20));
        for (int step = 1; step <= ENVELOPE_STEPS; step++) {
            if (fitted.envelope(start + span * step / ENVELOPE_STEPS) < spent) {
                return span * step / ENVELOPE_STEPS;
            }
        }
        return Math.max(straight, 1.25 * span);
    }
}
