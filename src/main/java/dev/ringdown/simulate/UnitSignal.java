package dev.ringdown.simulate;

import dev.ringdown.estimate.Kind;
import dev.ringdown.oscillator.Oscillation;
import java.util.SplittableRandom;

/**
 * Makes one unit's samples. The motion is the imaginary part of a phasor that each sample multiplies by
 * exp((−b + iα)/rate). Everything advances sample by sample, so the size of the frames changes nothing.
 */
final class UnitSignal {
    /** One percent of an average strike. */
    private static final double NOISE_RMS = 0.01;

    /** A sensor has a finite resolution, and five decimals keep messages short. */
    private static final double STEPS_PER_UNIT = 1e5;

    /** Long enough for the slowest healthy decay to sink into the noise before the next strike. */
    private static final double MIN_STRIKE_GAP_SECONDS = 3;

    private static final double MAX_STRIKE_GAP_SECONDS = 5;
    private static final double FIRST_STRIKE_FROM_SECONDS = 0.3;
    private static final double STRIKE_SCATTER = 0.4;

    private final UnitModel model;
    private final double rateHz;
    private final SplittableRandom random;

    private Truth truth;
    private long sample;
    private double nextChangeSeconds;
    private double nextStrikeSeconds;
    private double real;
    private double imaginary;
    private double stepReal;
    private double stepImaginary;

    UnitSignal(UnitModel model, double rateHz, SplittableRandom random) {
        this.model = model;
        this.rateHz = rateHz;
        this.random = random;
        truth = model.truthAt(0);
        nextChangeSeconds = model.nextChangeAfter(0);
        nextStrikeSeconds = random.nextDouble(FIRST_STRIKE_FROM_SECONDS, MIN_STRIKE_GAP_SECONDS);
        follow(truth, true);
    }

    double[] next(int count) {
        double[] values = new double[count];
        for (int i = 0; i < count; i++, sample++) {
            double seconds = sample / rateHz;
            if (seconds >= nextChangeSeconds) {
                change(seconds);
            }
            if (seconds >= nextStrikeSeconds) {
                strike();
            }
            values[i] = model.reported(measure(imaginary, random), seconds);
            double nextReal = real * stepReal - imaginary * stepImaginary;
            imaginary = real * stepImaginary + imaginary * stepReal;
            real = nextReal;
        }
        return values;
    }

    /** What a sensor reads at this displacement. */
    static double measure(double displacement, SplittableRandom random) {
        return Math.rint((displacement + NOISE_RMS * random.nextGaussian()) * STEPS_PER_UNIT) / STEPS_PER_UNIT;
    }

    static double strikeStrength(SplittableRandom random) {
        return random.nextDouble(1 - STRIKE_SCATTER, 1 + STRIKE_SCATTER);
    }

    private void change(double seconds) {
        Truth next = model.truthAt(seconds);
        follow(next, truth.kind() != Kind.GROWING || next.kind() != Kind.GROWING);
        truth = next;
        nextChangeSeconds = model.nextChangeAfter(seconds);
    }

    /** A tone takes its new amplitude and keeps its phase. A free unit rings down from wherever it is. */
    private void follow(Truth next, boolean resetAmplitude) {
        Oscillation motion = next.oscillation();
        double gain = Math.exp(-motion.decayPerSecond() / rateHz);
        stepReal = gain * Math.cos(motion.angularFrequency() / rateHz);
        stepImaginary = gain * Math.sin(motion.angularFrequency() / rateHz);
        if (next.kind() != Kind.RINGDOWN && resetAmplitude) {
            double phase = Math.atan2(imaginary, real);
            real = motion.amplitude() * Math.cos(phase);
            imaginary = motion.amplitude() * Math.sin(phase);
        }
    }

    /** A blow changes the velocity and not the position, so it adds to the real part alone. */
    private void strike() {
        double strength = strikeStrength(random);
        if (truth.kind() == Kind.RINGDOWN) {
            real += strength * truth.oscillation().amplitude();
        }
        nextStrikeSeconds += random.nextDouble(MIN_STRIKE_GAP_SECONDS, MAX_STRIKE_GAP_SECONDS);
    }
}
