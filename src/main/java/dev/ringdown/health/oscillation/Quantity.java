package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.oscillator.Oscillation;
import java.util.List;

/** What a baseline watches. All are compared as logarithms, so that a change is a ratio. */
enum Quantity {
    /** Weather and load move a healthy resonance slowly, and a baseline of some hours may itself lie at one extreme. */
    FREQUENCY(0.01, 0.002, 1.4),
    DAMPING(0.3, 0.01, 1.5),
    /** A fan's speed hunts by a percent or two each way. */
    TONE_FREQUENCY(1, 0.001, 4),
    /** Healthy fans' tones wander slowly by up to 29%. */
    AMPLITUDE(2, 0.01, 2.6),
    LEVEL(2, 0.01, 1.2),
    /** A band has fewer readings in it than the whole, and gives more chances of a false alarm. */
    BAND_LEVEL(2, 0.01, 1.2);

    private static final double BAND_TIMES_OVERALL = 1.7;

    /**
     * How far its logarithm may move for each e-fold of the drive, before a sensor has shown how far it does. The drive
     * of a resonance is its amplitude, and that of a tone or a level is the reported speed.
     */
    final double usualSlope;

    /** Likewise for each degree Celsius. */
    final double usualThermalSlope;

    /** A slow change must be this many times the least step that counts. */
    final double slowTimesStep;

    Quantity(double usualSlope, double usualThermalSlope, double slowTimesStep) {
        this.usualSlope = usualSlope;
        this.usualThermalSlope = usualThermalSlope;
        this.slowTimesStep = slowTimesStep;
    }

    static List<Quantity> of(Kind kind) {
        return kind == Kind.STEADY ? List.of(TONE_FREQUENCY, AMPLITUDE) : List.of(FREQUENCY, DAMPING);
    }

    /** Over about how many readings a change still counts as a step. A tone's frequency is exact in each, and hunts quickly. */
    int readingsInStep() {
        return this == TONE_FREQUENCY ? 4 : 32;
    }

    boolean isOfResonance() {
        return this == FREQUENCY || this == DAMPING;
    }

    boolean isLevel() {
        return this == LEVEL || this == BAND_LEVEL;
    }

    Reading read(Mode mode, Estimate estimate, Circumstances circumstances) {
        Oscillation motion = mode.oscillation();
        StandardErrors errors = mode.errors();
        // A noise-driven mode's amplitude goes with its damping, and so is no cause of it.
        double drive = estimate.kind() == Kind.RINGDOWN ? Math.log(motion.amplitude()) : 0;
        return switch (this) {
            case FREQUENCY -> Reading.of(motion.frequencyHz(), errors.frequencyHz(), drive, circumstances);
            case DAMPING -> Reading.of(motion.dampingRatio(), errors.dampingRatio(), drive, circumstances);
            case TONE_FREQUENCY -> Reading.atSpeed(motion.frequencyHz(), errors.frequencyHz(), circumstances);
            case AMPLITUDE, LEVEL, BAND_LEVEL -> Reading.atSpeed(motion.amplitude(), errors.amplitude(), circumstances);
        };
    }

    double leastChange(OscillationLimits limits) {
        return switch (this) {
            case FREQUENCY, TONE_FREQUENCY -> Math.log1p(limits.frequencyShare());
            case DAMPING -> Math.log1p(limits.dampingShare());
            case AMPLITUDE -> Math.log1p(limits.amplitudeShare());
            case LEVEL -> Math.log1p(limits.levelShare());
            case BAND_LEVEL -> BAND_TIMES_OVERALL * Math.log1p(limits.levelShare());
        };
    }

    /** By default a damping ratio moved by a factor of 1.6, a frequency by 8%, a tone by 3 and the level by 3.4. */
    double criticalChange(OscillationLimits limits) {
        return (isLevel() ? 3 : 8) * leastChange(limits);
    }

    AnomalyType anomaly(boolean rose) {
        return switch (this) {
            case FREQUENCY, TONE_FREQUENCY -> AnomalyType.FREQUENCY_SHIFT;
            case DAMPING -> rose ? AnomalyType.DAMPING_RISE : AnomalyType.DAMPING_DROP;
            case AMPLITUDE -> AnomalyType.AMPLITUDE_CHANGE;
            case LEVEL, BAND_LEVEL -> AnomalyType.LEVEL_RISE;
        };
    }
}
