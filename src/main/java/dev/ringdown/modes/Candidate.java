package dev.ringdown.modes;

import java.util.function.DoubleBinaryOperator;

/**
 * A stable pole, with what the samples say of it.
 *
 * @param dampingSignificance its damping in standard errors; of a merged one, that of its best part
 * @param power the mean square of the motion that it explains, over all channels
 * @param envelopeKurtosis mean |s|⁴ / (mean |s|²)² of its coordinate: 1 for a tone, 2 if noise drives it, more if it is struck
 * @param seconds how long it was watched
 */
record Candidate(
        double frequencyHz,
        double dampingRatio,
        double frequencyErrorHz,
        double dampingError,
        double dampingSignificance,
        ComplexVector shape,
        double power,
        double envelopeKurtosis,
        double seconds) {
    /** Half of its half-power bandwidth. */
    double halfWidthHz() {
        return Math.max(0, dampingRatio) * frequencyHz;
    }

    /** Its share of the spectrum at a frequency, as a Lorentzian. */
    double densityAt(double hz) {
        return power * halfWidthHz() / (halfWidthHz() * halfWidthHz() + (hz - frequencyHz) * (hz - frequencyHz));
    }

    /** The two as one mode, weighted by power. Their disagreement adds to the errors. It keeps this one's shape. */
    Candidate mergedWith(Candidate other) {
        double share = other.power / (power + other.power);
        DoubleBinaryOperator mean = (mine, theirs) -> mine + share * (theirs - mine);
        double spread = Math.sqrt(share * (1 - share));
        return new Candidate(
                mean.applyAsDouble(frequencyHz, other.frequencyHz),
                mean.applyAsDouble(dampingRatio, other.dampingRatio),
                Math.hypot(
                        mean.applyAsDouble(frequencyErrorHz, other.frequencyErrorHz),
                        spread * (frequencyHz - other.frequencyHz)),
                Math.hypot(
                        mean.applyAsDouble(dampingError, other.dampingError),
                        spread * (dampingRatio - other.dampingRatio)),
                Math.max(dampingSignificance, other.dampingSignificance),
                shape,
                power,
                envelopeKurtosis,
                seconds);
    }
}
