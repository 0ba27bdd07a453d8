package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.function.Consumer;

/** Gathers a sensor's samples into blocks that have no gap and one speed. */
@Internal
public final class Blocks {

    /** Enough to part a defect from a shaft's harmonic 0.03 of an order away. */
    private static final double REVOLUTIONS = 96;

    /** Bounds the memory at 1 MiB. */
    private static final int MOST_SAMPLES = 1 << 18;

    private static final int FEWEST_SAMPLES = 128;

    /** A greater change of the given speed would smear the lines. */
    private static final double SPEED_CHANGE = 0.02;

    /** A missing sample repeats the last. After more in a row than this, the block ends. */
    private static final int LONGEST_FILL = 8;

    /** The values have no mean. {@code givenHz} is the speed that was given, or NaN. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Block(Timestamp start, Timestamp end, double[] values, double givenHz) {
        double rateHz() {
            return (values.length - 1) / end.secondsSince(start);
        }
    }

    /** What is held between frames. */
    @SuppressWarnings("ArrayRecordComponent") // It is only ever stored and read back.
    public record Memory(
            Timestamp start,
            Timestamp last,
            double stepSeconds,
            double level,
            double givenHz,
            float[] held,
            int toSkip,
            int wholeSize) {}

    private final int rest;
    private Timestamp start = Timestamp.ZERO;
    private Timestamp last = Timestamp.ZERO;
    private double stepSeconds;
    private double level;
    private double givenHz = Double.NaN;
    private float[] held = {};
    private int size;
    private int toSkip;

    /** The size of this run's last whole block, or 0. */
    private int wholeSize;

    /** @param rest after a block, a run's next so many blocks' worth of samples are passed by */
    Blocks(int rest) {
        this.rest = rest;
    }

    Memory memory() {
        return new Memory(start, last, stepSeconds, level, givenHz, Arrays.copyOf(held, size), toSkip, wholeSize);
    }

    void restore(Memory memory) {
        start = memory.start();
        last = memory.last();
        stepSeconds = memory.stepSeconds();
        level = memory.level();
        givenHz = memory.givenHz();
        held = memory.held();
        size = held.length;
        toSkip = memory.toSkip();
        wholeSize = memory.wholeSize();
    }

    void add(Frame frame, double shaftHz, Consumer<Block> out) {
        double gap = frame.start().secondsSince(last);
        double step = frame.isEven()
                ? 1 / frame.rateHz()
                : frame.size() > 1 ? frame.offsetSeconds(frame.size() - 1) / (frame.size() - 1) : stepSeconds;
        // The stamps of frames jitter far more than their samples do.
        double slack = Math.max(LONGEST_FILL * stepSeconds, Math.min(0.05, step * frame.size() / 4));
        if (stepSeconds > 0
                && (gap > slack
                        || Math.abs(step / stepSeconds - 1) > 0.05
                        || Math.abs(shaftHz / givenHz - 1) > SPEED_CHANGE)) {
            finish(out);
        }
        // A window that slides along the signal begins with samples that are known.
        int from = stepSeconds > 0 && gap < -slack ? frame.countUntil(last, stepSeconds / 4) : 0;
        stepSeconds = step > 0 || size == 0 ? step : gap;
        int skipped = Math.min(toSkip, frame.size() - from);
        toSkip -= skipped;
        int missing = 0;
        for (int i = from + skipped; i < frame.size(); i++) {
            double value = frame.value(i);
            missing = Double.isFinite(value) ? 0 : missing + 1;
            if (toSkip > 0) {
                toSkip--;
            } else if (missing > LONGEST_FILL && size > 0) {
                give(out);
            } else if (missing == 0 || size > 0) {
                take(frame, i, missing == 0 ? value : level + held[size - 1], shaftHz, out);
            }
        }
        last = from < frame.size() ? frame.end() : last;
    }

    private void take(Frame frame, int index, double value, double shaftHz, Consumer<Block> out) {
        if (size == 0) {
            start = frame.time(index);
            level = value;
            givenHz = shaftHz;
        }
        if (size == held.length) {
            held = Arrays.copyOf(
                    held, Math.min(MOST_SAMPLES, Math.max(frame.size() - index + size, Math.max(1024, 2 * size))));
        }
        held[size++] = (float) (value - level);
        double hz = Double.isNaN(givenHz) ? Shaft.UNKNOWN.hzOrStandIn() : givenHz;
        if (size == MOST_SAMPLES || (size >= FEWEST_SAMPLES && size * stepSeconds * hz >= REVOLUTIONS)) {
            wholeSize = size;
            toSkip = rest * size;
            give(out);
        }
    }

    /** Ends the run. */
    void finish(Consumer<Block> out) {
        give(out);
        toSkip = 0;
        wholeSize = 0;
        stepSeconds = 0;
    }

    /** What is left after whole blocks counts only if it is half as long as they were. */
    private void give(Consumer<Block> out) {
        double[] values = new double[size];
        double sum = 0;
        for (int i = 0; i < size; i++) {
            values[i] = held[i];
            sum += held[i];
        }
        boolean varies = false;
        for (int i = 0; i < size; i++) {
            varies |= values[i] != 0;
            values[i] -= sum / size;
        }
        held = new float[0];
        size = 0;
        if (varies && stepSeconds > 0 && values.length >= Math.max(FEWEST_SAMPLES, wholeSize / 2)) {
            out.accept(new Block(start, start.plusSeconds((values.length - 1) * stepSeconds), values, givenHz));
        }
    }

    int retainedBytes() {
        return held.length * Float.BYTES;
    }
}
