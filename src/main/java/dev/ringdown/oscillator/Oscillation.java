package dev.ringdown.oscillator;

/**
 * The paper's x(t) = C·exp(−bt)·sin(αt + φ).
 *
 * @param amplitude C
 * @param decayPerSecond b; below zero for growth
 * @param angularFrequency α, the damped frequency in radians a second
 * @param phaseRad φ, which is brought into [−π, π)
 */
public record Oscillation(double amplitude, double decayPerSecond, double angularFrequency, double phaseRad) {
    private static final double TURN = 2 * Math.PI;

    public Oscillation {
        if (phaseRad < -Math.PI || phaseRad >= Math.PI) {
            phaseRad -= TURN * Math.floor((phaseRad + Math.PI) / TURN);
        }
    }

    public static Oscillation ofDampingRatio(double amplitude, double ratio, double frequencyHz, double phaseRad) {
        double alpha = TURN * frequencyHz;
        return new Oscillation(amplitude, alpha * ratio / Math.sqrt(1 - ratio * ratio), alpha, phaseRad);
    }

    public double at(double seconds) {
        return envelope(seconds) * Math.sin(angularFrequency * seconds + phaseRad);
    }

    public double envelope(double seconds) {
        return amplitude * Math.exp(-decayPerSecond * seconds);
    }

    /** The same motion, with its time counted from {@code seconds}. */
    public Oscillation from(double seconds) {
        return new Oscillation(
                envelope(seconds), decayPerSecond, angularFrequency, phaseRad + angularFrequency * seconds);
    }

    public double periodSeconds() {
        return TURN / angularFrequency;
    }

    public double frequencyHz() {
        return angularFrequency / TURN;
    }

    /** ω/2π, where ω² = α² + b². */
    public double naturalFrequencyHz() {
        return Math.hypot(angularFrequency, decayPerSecond) / TURN;
    }

    /** ζ = b/ω. */
    public double dampingRatio() {
        return decayPerSecond / Math.hypot(angularFrequency, decayPerSecond);
    }

    /** Q = 1/2ζ, which is infinite with no damping. */
    public double qualityFactor() {
        return 1 / (2 * dampingRatio());
    }

    /** δ = bT, the logarithm of the ratio of two peaks a period apart. */
    public double logDecrement() {
        return decayPerSecond * periodSeconds();
    }
}
