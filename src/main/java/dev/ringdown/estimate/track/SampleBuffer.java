package dev.ringdown.estimate.track;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.signal.DoubleArrays;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Samples with their times in seconds since the stretch began. While they all lie on one even run, which is usual,
 * their times are counted and not stored.
 */
@Internal
public final class SampleBuffer {
    /** Samples come in chunks of this size, and every decision falls on a chunk's edge. */
    public static final int CHUNK = 64;

    /** At most 512 KiB, which is half of a sensor's memory. */
    static final int CAPACITY = 32_768;

    /** Sample number n of a run is at offset + n·step. */
    public record Run(double offset, double step) {
        static final Run NONE = new Run(0, 0);

        double time(long number) {
            return offset + (double) number * step;
        }

        boolean isSame(Run other) {
            return offset == other.offset && step == other.step;
        }
    }

    private final int growth;
    private double[] values = new double[0];
    private double @Nullable [] times;
    private int size;

    // The last samples lie on this run, up to and without its number runUntil.
    private Run run = Run.NONE;
    private long runUntil;
    private int onRun;

    /** The buffer grows by at least {@code growth} samples at a time. */
    public SampleBuffer(int growth) {
        this.growth = growth;
    }

    public void add(double time, double value) {
        makeRoom(1);
        storedTimes()[size] = time;
        values[size++] = value;
        onRun = 0;
    }

    /** Adds values that are the samples of a run from number {@code first} on. */
    public void add(double[] source, int from, int until, Run of, long first) {
        int count = until - from;
        makeRoom(count);
        if (size > 0 && (times != null || first != runUntil || !of.isSame(run))) {
            double[] stored = storedTimes();
            for (int i = 0; i < count; i++) {
                stored[size + i] = of.time(first + i);
            }
        }
        onRun = (first == runUntil && of.isSame(run) ? onRun : 0) + count;
        run = of;
        runUntil = first + count;
        System.arraycopy(source, from, values, size, count);
        size += count;
    }

    public void add(SampleBuffer source, int from, int until) {
        int runFrom = Math.max(from, source.size - source.onRun);
        for (int i = from; i < Math.min(runFrom, until); i++) {
            add(source.time(i), source.values[i]);
        }
        if (runFrom < until) {
            add(source.values, runFrom, until, source.run, source.runUntil - source.size + runFrom);
        }
    }

    private double[] storedTimes() {
        if (times == null) {
            double[] counted = new double[values.length];
            for (int i = 0; i < size; i++) {
                counted[i] = time(i);
            }
            times = counted;
        }
        return times;
    }

    private void makeRoom(int count) {
        if (size + count > values.length) {
            resize(Math.max(size + count, Math.min(CAPACITY, size + Math.max(growth, size / 2))));
        }
    }

    private void resize(int length) {
        values = Arrays.copyOf(values, length);
        times = times == null ? null : Arrays.copyOf(times, length);
    }

    public int size() {
        return size;
    }

    public double time(int index) {
        return times == null ? run.time(runUntil - size + index) : times[index];
    }

    double value(int index) {
        return values[index];
    }

    /** The buffer's own array, which may be longer than its size. */
    public double[] values() {
        return values;
    }

    /** It holds until the buffer next changes. */
    Series from(int index) {
        return Series.of(values, index, size);
    }

    public double spanSeconds() {
        return size == 0 ? 0 : time(size - 1) - time(0);
    }

    boolean isEven() {
        return times == null || Recorded.isEven(times, size, spanSeconds() / (size - 1));
    }

    /** The usual time between two of at least two samples. */
    double stepSeconds() {
        return isEven() ? spanSeconds() / (size - 1) : Recorded.usualStep(storedTimes(), size);
    }

    /** The index of the first sample at or after the time. */
    int indexAt(double time) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (time(middle) < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    Recorded recorded(int stride) {
        return times == null
                ? Recorded.even(time(0), time(size - 1), from(0), stride)
                : Recorded.of(times, from(0), stride);
    }

    public void dropFirst(int count) {
        size -= count;
        System.arraycopy(values, count, values, 0, size);
        onRun = Math.min(onRun, size);
        if (onRun == size) {
            times = null;
        } else {
            System.arraycopy(storedTimes(), count, storedTimes(), 0, size);
        }
        if (size == 0 || (values.length > CAPACITY / 4 && values.length > 4 * size)) {
            resize(2 * size);
        }
    }

    /** Replaces each pair of samples by its mean. The pairs end at the newest sample, so that what follows fits on. */
    void halve() {
        double[] stored = storedTimes();
        int odd = size % 2;
        size /= 2;
        onRun = 0;
        for (int i = 0; i < size; i++) {
            stored[i] = (stored[2 * i + odd] + stored[2 * i + odd + 1]) / 2;
            values[i] = (values[2 * i + odd] + values[2 * i + odd + 1]) / 2;
        }
    }

    public int bytes() {
        return (times == null ? 1 : 2) * values.length * Double.BYTES;
    }

    /** Times that lie on the latest run are stored as ranges of its numbers, which halves the state. */
    void writeTo(DataOutput out) throws IOException {
        DoubleArrays.writeCompactly(out, values, size);
        out.writeDouble(run.offset());
        out.writeDouble(run.step());
        for (int i = 0; i < size; ) {
            long first = times == null ? runUntil - size : Math.round((time(i) - run.offset()) / run.step());
            int length = times == null ? size : 0;
            while (i + length < size && time(i + length) == run.time(first + length)) {
                length++;
            }
            out.writeChar(length);
            out.writeLong(length == 0 ? Double.doubleToLongBits(time(i)) : first);
            i += Math.max(1, length);
        }
    }

    /** The buffer must be empty. */
    void readFrom(DataInput in) throws IOException {
        double[] stored = DoubleArrays.read(in);
        Run storedRun = new Run(in.readDouble(), in.readDouble());
        resize(stored.length);
        while (size < stored.length) {
            int length = in.readChar();
            long first = in.readLong();
            if (length == 0) {
                add(Double.longBitsToDouble(first), stored[size]);
            } else {
                add(stored, size, size + length, storedRun, first);
            }
        }
    }
}
