package dev.ringdown.estimate.track;

import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.signal.DoubleArrays;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A mode's amplitude and phase over a stretch of any length, by complex demodulation: the block means of 2·x·exp(−iωt).
 * When its blocks run out, neighbours are merged.
 */
final class ComplexEnvelope {
    private static final int MOST_BLOCKS = 1024;
    private static final double FIRST_BLOCK_PERIODS = 4;

    private static final int RE = 0;
    private static final int IM = 1;
    private static final int COUNT = 2;

    /** Each block also keeps its highest and its lowest sample, each followed by its time, for drawing. */
    private static final int HIGH = 3;

    private static final int LOW = 5;
    private static final int FIELDS = 7;

    private final double radiansPerSecond;
    private final double level;
    private double blockSeconds;
    private double[] blocks = new double[FIELDS * MOST_BLOCKS];
    private int open;

    ComplexEnvelope(double radiansPerSecond, double level) {
        this.radiansPerSecond = radiansPerSecond;
        this.level = level;
        blockSeconds = FIRST_BLOCK_PERIODS * 2 * Math.PI / radiansPerSecond;
    }

    /** Takes a sample whose time counts from the start of the stretch. */
    void add(double seconds, double value) {
        while (seconds >= MOST_BLOCKS * blockSeconds) {
            mergePairs();
        }
        open = (int) Math.max(0, seconds / blockSeconds);
        double angle = radiansPerSecond * seconds;
        include(FIELDS * open, (value - level) * Math.cos(angle), (level - value) * Math.sin(angle), 1);
        widen(FIELDS * open, value, seconds, blocks[FIELDS * open + COUNT] == 1);
    }

    private void include(int at, double re, double im, double count) {
        blocks[at + RE] += re;
        blocks[at + IM] += im;
        blocks[at + COUNT] += count;
    }

    private void widen(int at, double value, double seconds, boolean first) {
        if (first || value > blocks[at + HIGH]) {
            blocks[at + HIGH] = value;
            blocks[at + HIGH + 1] = seconds;
        }
        if (first || value < blocks[at + LOW]) {
            blocks[at + LOW] = value;
            blocks[at + LOW + 1] = seconds;
        }
    }

    private void mergePairs() {
        double[] old = blocks;
        blocks = new double[old.length];
        for (int block = 0; block < MOST_BLOCKS; block++) {
            int from = FIELDS * block;
            int to = FIELDS * (block / 2);
            if (old[from + COUNT] > 0) {
                widen(to, old[from + HIGH], old[from + HIGH + 1], blocks[to + COUNT] == 0);
                widen(to, old[from + LOW], old[from + LOW + 1], false);
                include(to, old[from + RE], old[from + IM], old[from + COUNT]);
            }
        }
        blockSeconds *= 2;
        open /= 2;
    }

    /** The mean amplitude between two shares of the stretch. */
    double amplitude(double from, double until) {
        return IntStream.range((int) (from * open), (int) (until * open))
                .map(block -> FIELDS * block)
                .filter(at -> blocks[at + COUNT] > 0)
                .mapToDouble(at -> 2 * Math.hypot(blocks[at + RE], blocks[at + IM]) / blocks[at + COUNT])
                .average()
                .orElse(0);
    }

    /** How much lower the mode lies in {@link #shifted} than in the samples. */
    double shiftRadiansPerSecond() {
        return radiansPerSecond - Math.PI / 2 / blockSeconds;
    }

    /** The motion about a carrier of four blocks a period, one sample a block. Null if there are too few. */
    @Nullable
    Recorded shifted() {
        int[] filled = IntStream.range(0, open)
                .filter(block -> blocks[FIELDS * block + COUNT] > 0)
                .toArray();
        double[] times = new double[filled.length];
        double[] values = new double[filled.length];
        for (int i = 0; i < filled.length; i++) {
            int at = FIELDS * filled[i];
            double angle = Math.PI / 2 * (filled[i] + 0.5);
            times[i] = (filled[i] + 0.5) * blockSeconds;
            values[i] =
                    2 * (blocks[at + RE] * Math.cos(angle) - blocks[at + IM] * Math.sin(angle)) / blocks[at + COUNT];
        }
        return filled.length < ModalLimits.FEWEST_SAMPLES ? null : Recorded.of(times, Series.of(values), 1);
    }

    /** Each block's two extreme samples from a time on, in a stretch that began at {@code start}. */
    Frame extremes(Timestamp start, double fromSeconds) {
        TreeMap<Double, Double> samples = new TreeMap<>();
        for (int at = 0; at <= FIELDS * open; at += FIELDS) {
            if (blocks[at + COUNT] > 0) {
                samples.put(blocks[at + HIGH + 1], blocks[at + HIGH]);
                samples.put(blocks[at + LOW + 1], blocks[at + LOW]);
            }
        }
        var later = samples.tailMap(fromSeconds, true);
        double first = later.firstKey();
        return Frame.uneven(
                start.plusSeconds(first),
                later.keySet().stream().mapToDouble(time -> time - first).toArray(),
                later.values().stream().mapToDouble(value -> value).toArray());
    }

    int bytes() {
        return blocks.length * Double.BYTES;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeDouble(blockSeconds);
        DoubleArrays.write(out, blocks, FIELDS * (open + 1));
    }

    void readFrom(DataInput in) throws IOException {
        blockSeconds = in.readDouble();
        double[] stored = DoubleArrays.read(in);
        open = stored.length / FIELDS - 1;
        blocks = Arrays.copyOf(stored, blocks.length);
    }
}
