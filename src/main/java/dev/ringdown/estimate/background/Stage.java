package dev.ringdown.estimate.background;

import dev.ringdown.estimate.numeric.HalfDoubles;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Statistics;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/**
 * One sample rate of a sensor's spectrum. Each stage has a quarter of the rate of the one before, so every frequency is
 * resolved to about a hundredth of itself or better.
 */
final class Stage {
    static final int RATIO = 4;

    /** Up to this share of its Nyquist frequency, a later stage is flat and free of aliases to 80 dB. */
    static final double CLEAN_SHARE = 0.6;

    private static final int HOP = Periodogram.LONGEST / 2;
    private static final int FEWEST_SAMPLES = 32;
    private static final double[] LOW_PASS = lowPass(56);

    final int index;
    final ToneTracker tones = new ToneTracker();
    final WelchAverage average = new WelchAverage();
    final Resonances resonances = new Resonances();

    private double[] samples = {};
    private int size;

    /** How many of the run's samples came before those that are held. */
    private long dropped;

    /** Where the next stage's next sample begins among those that are held. */
    private int filtered;

    Stage(int index) {
        this.index = index;
    }

    /** A sinc under a Blackman–Harris window. */
    private static double[] lowPass(int taps) {
        double[] weights = new double[taps];
        Arrays.setAll(weights, i -> {
            double away = i - (taps - 1) / 2.0;
            double turn = 2 * Math.PI * away / (taps + 8);
            double window =
                    0.35875 + 0.48829 * Math.cos(turn) + 0.14128 * Math.cos(2 * turn) + 0.01168 * Math.cos(3 * turn);
            return window * Math.sin(Math.PI * away / RATIO) / away;
        });
        return Series.of(weights).scaled(0, 1 / Statistics.mean(weights) / taps);
    }

    /** How many of the sensor's samples make one of this stage's steps. */
    int stride() {
        return 1 << (2 * index);
    }

    /** The share of its bins that the stage can use. */
    double top() {
        return index == 0 ? 1 : CLEAN_SHARE;
    }

    /** Where a held sample lies in the run, in the sensor's samples. Each filter before it has delayed it. */
    double position(double sample) {
        return (dropped + sample) * stride() + (LOW_PASS.length - 1) / 2.0 * (stride() - 1) / (RATIO - 1);
    }

    int size() {
        return size;
    }

    Series held() {
        return Series.of(samples, 0, size);
    }

    double[] samples() {
        return samples;
    }

    /** Takes as many values, less a level, as the next segment has room for. Returns how many that was. */
    int fill(double[] values, int from, int until, double level) {
        int count = Math.min(until - from, Periodogram.LONGEST - size);
        if (samples.length < size + count) {
            samples = Arrays.copyOf(samples, Periodogram.LONGEST);
        }
        for (int i = 0; i < count; i++) {
            samples[size + i] = HalfDoubles.round(values[from + i] - level);
        }
        size += count;
        return count;
    }

    boolean isFull() {
        return size == Periodogram.LONGEST;
    }

    /** The next stage's samples that those held here add. */
    double[] decimated() {
        double[] slower = new double[Math.max(0, (size - filtered - LOW_PASS.length + RATIO) / RATIO)];
        for (int i = 0; i < slower.length; i++, filtered += RATIO) {
            slower[i] = Statistics.dot(samples, filtered, LOW_PASS, 0, LOW_PASS.length);
        }
        return slower;
    }

    /** How many of the held samples were in no earlier segment. */
    int fresh() {
        return dropped == 0 ? size : size - HOP;
    }

    /** Keeps the later half of a full segment for the next. */
    void advance() {
        System.arraycopy(samples, HOP, samples, 0, HOP);
        size = HOP;
        dropped += HOP;
        filtered = Math.max(0, filtered - HOP);
    }

    /** Whether what is left of the run is enough for a shorter segment to tell anything. */
    boolean hasRemnant() {
        return fresh() >= (dropped == 0 ? FEWEST_SAMPLES << Math.min(index, 1) : HOP / 2);
    }

    void endRun() {
        samples = new double[0];
        size = 0;
        dropped = 0;
        filtered = 0;
        tones.endRun();
    }

    int bytes() {
        return samples.length * Double.BYTES + average.bytes() + resonances.bytes() + tones.bytes();
    }

    void writeTo(DataOutput out) throws IOException {
        HalfDoubles.write(out, samples, size);
        out.writeLong(dropped);
        out.writeShort(filtered);
        tones.writeTo(out);
        average.writeTo(out);
        resonances.writeTo(out);
    }

    void readFrom(DataInput in) throws IOException {
        samples = HalfDoubles.read(in);
        size = samples.length;
        dropped = in.readLong();
        filtered = in.readShort();
        tones.readFrom(in);
        average.readFrom(in);
        resonances.readFrom(in);
    }
}
