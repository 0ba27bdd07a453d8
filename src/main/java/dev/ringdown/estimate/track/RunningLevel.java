package dev.ringdown.estimate.track;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Watches a running machine's mean square for the rise or the fall with which a decay may begin without an impact. */
final class RunningLevel {
    /** Logarithms of the mean square: three times the amplitude, and a quarter less. */
    private static final double LEAST_RISE = 2.2;

    private static final double LEAST_FALL = 0.6;
    private static final double LEAST_TURN = 0.1;

    /** Noise-driven motion swells and fades, so a change must also be this many of its usual steps. */
    private static final double USUAL_STEPS = 7;

    private static final int MEMORY = 16;

    private double mean;
    private double usual;
    private double last;
    private double usualStep;

    /** The highest since it last turned upward, and the lowest since then. */
    private double held;

    private double lowest;
    private int count;

    /** Takes the motion as it now is for usual. */
    void begin(double newMean, double variance) {
        mean = newMean;
        usual = log(variance);
        last = usual;
        held = usual;
        lowest = usual;
    }

    private static double log(double variance) {
        return Math.log(Math.max(Double.MIN_NORMAL, variance));
    }

    /** Takes the next samples' mean and variance, and returns whether they are a change. */
    boolean changes(double newMean, double variance) {
        double now = log(variance + (newMean - mean) * (newMean - mean));
        double margin = USUAL_STEPS * usualStep;
        boolean changed = now - usual > Math.max(LEAST_RISE, margin) || held - now > Math.max(LEAST_FALL, margin);
        count = Math.min(MEMORY, count + 1);
        usualStep += (Math.min(1, Math.abs(now - last)) - usualStep) / count;
        usual += (now - usual) / MEMORY;
        mean += (newMean - mean) / MEMORY;
        boolean turned = now > lowest + Math.max(LEAST_TURN, 2 * usualStep);
        held = turned ? now : Math.max(held, now);
        lowest = turned ? now : Math.min(lowest, now);
        last = now;
        return changed;
    }

    double usualRms() {
        return Math.exp(usual / 2);
    }

    boolean isFarBelow(double variance) {
        return log(variance) - usual > LEAST_RISE;
    }

    /** Whether a fall may have begun, too lately to tell. */
    boolean isSinking() {
        return held - last > Math.max(LEAST_TURN / 2, 3 * usualStep);
    }

    void writeTo(DataOutput out) throws IOException {
        for (double value : new double[] {mean, usual, last, usualStep, held, lowest}) {
            out.writeDouble(value);
        }
        out.writeByte(count);
    }

    void readFrom(DataInput in) throws IOException {
        mean = in.readDouble();
        usual = in.readDouble();
        last = in.readDouble();
        usualStep = in.readDouble();
        held = in.readDouble();
        lowest = in.readDouble();
        count = in.readByte();
    }
}
