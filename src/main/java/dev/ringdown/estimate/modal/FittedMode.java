package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.numeric.NormalEquations;
import dev.ringdown.estimate.numeric.Sinusoid;
import dev.ringdown.estimate.numeric.SinusoidErrors;
import java.util.List;

/**
 * One oscillating term of a fit, in the trace's units and counted from the fit's first sample.
 *
 * @param fitted the term as it was fitted, perhaps bent
 * @param oscillation the straight oscillation nearest to it
 * @param decaySigmas how sure it is that the amplitude falls, or below zero that it rises, in standard errors
 *
 */
@Internal
public record FittedMode(
        Component fitted, Sinusoid oscillation, SinusoidErrors errors, double decaySigmas, double energy, double span) {

    /** By 5 time constants a decay has given 99.7% of all that it can tell about its damping. */
    public static final double SPENT_TIME_CONSTANTS = 5;

    /** The mode at {@code index} of a fit, and of the same fit with its bends straightened. */
    static FittedMode of(Fit fit, Fit straight, int index, LocalNoise noise) {
        Component fitted = fit.model().components().get(index);
        Component line = straight.model().components().get(index);
        SinusoidErrors errors =
                errors(straight.equations(), straight.model().firstParameter(index), line, noise.forErrors());
        double energy = fit.energy(index);
        double span = fit.trace().span();
        double sureDecayError = errors.decayPerSample();
        if (fitted.backbone() != null) {
            // No one number describes a bent mode. Two standard errors reach from its middle to either half's value.
            List<Sinusoid> halves =
                    fitted.halves(fit.trace().start(), fit.trace().end());
            errors = errors.widenedBy(halves.get(0), halves.get(1), 0.25);
            boolean steadily = halves.stream().allMatch(half -> half.decayPerSample() / line.decay() > 0.15);
            sureDecayError = steadily && Math.abs(line.decay()) * span > 0.5 ? sureDecayError : errors.decayPerSample();
        }
        return new FittedMode(fitted, line.oscillation(), errors, line.decay() / sureDecayError, energy, span);
    }

    private static SinusoidErrors errors(NormalEquations equations, int first, Component line, double variance) {
        double amplitude = Math.hypot(line.cosine(), line.sine());
        double cosine = line.cosine() / amplitude;
        double sine = line.sine() / amplitude;
        double alpha = line.alpha();
        double omegaCubed = Math.pow(Math.hypot(alpha, line.decay()), 3);
        double alphaError = Math.sqrt(variance * equations.variance(first + 3, 1));
        double ratioVariance =
                equations.variance(first + 2, alpha * alpha / omegaCubed, -alpha * line.decay() / omegaCubed);
        return new SinusoidErrors(
                line.period() * alphaError / alpha,
                alphaError / (2 * Math.PI),
                Math.sqrt(variance * equations.variance(first + 2, 1)),
                Math.sqrt(variance * equations.variance(first, cosine, sine)),
                Math.sqrt(variance * equations.variance(first, sine, -cosine)) / amplitude,
                Math.sqrt(variance * ratioVariance));
    }

    /** The same term with no decay, at its mean amplitude. Its errors stay, and say how much decay it could have. */
    public FittedMode asTone() {
        Sinusoid tone = new Sinusoid(
                oscillation.amplitude() * Math.exp(-decayNepers() / 2), 0, alpha(), oscillation.phaseRad());
        return new FittedMode(fitted, tone, errors, 0, energy, span);
    }

    public double decay() {
        return oscillation.decayPerSample();
    }

    public double alpha() {
        return oscillation.radiansPerSample();
    }

    public double period() {
        return oscillation.periodSamples();
    }

    /** The logarithm of how much the amplitude falls over the fit; below zero for growth. */
    public double decayNepers() {
        return decay() * span;
    }

    public double visibleCycles() {
        return Component.of(0, oscillation).visibleCycles(span);
    }

    /** How long after {@code start} the decay is spent. A bent one is followed until it sinks under {@code noise}. */
    public double duration(double start, double noise) {
        double straight = SPENT_TIME_CONSTANTS / decay();
        if (fitted.backbone() == null) {
            return straight;
        }
        double first = fitted.envelope(start);
        double spent = Math.max(first * Math.exp(-SPENT_TIME_CONSTANTS), Math.min(noise, first / 10));
        double fades = fitted.fadesAt(start, start + span, spent) - start;
        return fades <= span ? fades : Math.max(straight, 1.25 * span);
    }
}
