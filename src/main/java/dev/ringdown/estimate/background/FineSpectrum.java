package dev.ringdown.estimate.background;

import dev.ringdown.estimate.numeric.HalfDoubles;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * Follows peaks in long segments at the full rate. A machine's lines lie a shaft speed apart however high they are, so
 * at a high rate the stages see only the hump that they make together.
 */
final class FineSpectrum {
    private static final int LONGEST = 8 * Periodogram.LONGEST;
    private static final double LONGEST_SECONDS = 0.5;

    /** This many segments follow each other, to tell tones soon. After that, one a window is enough. */
    private static final int FIRST_SEGMENTS = 8;

    final ToneTracker tones = new ToneTracker();

    private double[] samples = {};
    private int size;
    private int segments;
    private boolean waiting;

    /** Whether this run has given a segment. */
    private boolean renewed;

    /** Takes samples that go on with the run. The last of them is at the given time. */
    void add(double[] values, int from, int until, double lastSeconds, double stepSeconds) {
        int length = Integer.highestOneBit((int) Math.min(LONGEST, LONGEST_SECONDS / stepSeconds));
        if (waiting || length < LONGEST / 2) {
            return;
        }
        if (samples.length < size + until - from) {
            samples = Arrays.copyOf(samples, Math.max(size + until - from, Math.min(length, 4 * size)));
        }
        System.arraycopy(values, from, samples, size, until - from);
        size += until - from;
        if (size >= length) {
            Periodogram spectrum = new Periodogram(samples, length);
            double middle = lastSeconds - (size - 1 - length / 2) * stepSeconds;
            tones.add(spectrum, 1, false, spectrum.sum(1, spectrum.power.length), middle, stepSeconds);
            segments = Math.min(FIRST_SEGMENTS, segments + 1);
            renewed = true;
            waiting = segments == FIRST_SEGMENTS;
            size = 0;
            samples = waiting ? new double[0] : samples;
        }
    }

    void beginWindow() {
        waiting = false;
    }

    /** Tones that a run was too short to show are forgotten, lest they be given for ever. */
    void endRun() {
        if (!renewed) {
            tones.tracks.clear();
        }
        samples = new double[0];
        size = 0;
        waiting = false;
        renewed = false;
        tones.endRun();
    }

    int bytes() {
        return samples.length * Double.BYTES + tones.bytes();
    }

    void writeTo(DataOutput out) throws IOException {
        HalfDoubles.write(out, samples, size);
        out.writeByte(segments);
        out.writeBoolean(waiting);
        out.writeBoolean(renewed);
        tones.writeTo(out);
    }

    void readFrom(DataInput in) throws IOException {
        samples = HalfDoubles.read(in);
        size = samples.length;
        segments = in.readByte();
        waiting = in.readBoolean();
        renewed = in.readBoolean();
        tones.readFrom(in);
    }
}
