package dev.ringdown.estimate.background;

import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.oscillator.Oscillation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** A tone's mean over the segments of one report. It keeps its values until the next window's first segment. */
final class ToneWindow {
    /** In bins, the centroid of a line errs by this multiple of its amplitude's relative error. */
    private static final double CENTROID_ERROR = 0.6;

    private boolean reported = true;
    private int segments;
    private double startSeconds;
    private double middleSeconds;
    private double segmentSeconds;
    private double cycles;
    private double power;
    private double phaseAtMiddle;

    void add(Peak peak, double seconds, double length) {
        segments = reported ? 1 : segments + 1;
        startSeconds = reported ? seconds - length / 2 : startSeconds;
        reported = false;
        middleSeconds = seconds;
        segmentSeconds = length;
        cycles = segments == 1 ? peak.cycles() : cycles + (peak.cycles() - cycles) / segments;
        power = segments == 1 ? peak.power() : power + (peak.power() - power) / segments;
        phaseAtMiddle = peak.phaseAtMiddle();
    }

    boolean isFresh() {
        return !reported;
    }

    void close() {
        reported = true;
    }

    double power() {
        return power;
    }

    double startSeconds() {
        return startSeconds;
    }

    double endSeconds() {
        return middleSeconds + segmentSeconds / 2;
    }

    /** The tone, counted from {@code origin}. Its phase is that of the last segment. */
    Mode mode(double origin, double stepSeconds, double relativeError, double decayPerSecond, double decayError) {
        double hz = cycles / stepSeconds;
        double alpha = 2 * Math.PI * hz;
        double error = relativeError / Math.sqrt(segments);
        double hzError = CENTROID_ERROR * error / segmentSeconds;
        double amplitude =
                Math.sqrt(2 * power) * Math.exp(decayPerSecond * ((startSeconds + endSeconds()) / 2 - origin));
        double phaseError =
                Math.min(Math.PI, Math.hypot(relativeError, 2 * Math.PI * hzError * (middleSeconds - origin)));
        return new Mode(
                new Oscillation(amplitude, decayPerSecond, alpha, phaseAtMiddle - alpha * (middleSeconds - origin)),
                new StandardErrors(
                        hzError / hz / hz, hzError, decayError, error * amplitude, phaseError, decayError / alpha));
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeBoolean(reported);
        out.writeInt(segments);
        for (double value : new double[] {startSeconds, middleSeconds, segmentSeconds, cycles, power, phaseAtMiddle}) {
            out.writeDouble(value);
        }
    }

    void readFrom(DataInput in) throws IOException {
        reported = in.readBoolean();
        segments = in.readInt();
        startSeconds = in.readDouble();
        middleSeconds = in.readDouble();
        segmentSeconds = in.readDouble();
        cycles = in.readDouble();
        power = in.readDouble();
        phaseAtMiddle = in.readDouble();
    }
}
