package dev.ringdown.estimate;

import dev.ringdown.signal.DoubleArrays;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** The samples that are not yet explained, with their times in seconds since the stretch began. */
final class SampleBuffer {
    /** 512 KiB, which is half of a sensor's memory. */
    static final int CAPACITY = 32_768;

    private static final int GROWTH = 512;

    private double[] times = new double[0];
    private double[] values = new double[0];
    private int size;

    void add(double time, double value) {
        if (size == times.length) {
            resize(Math.min(CAPACITY, size + Math.max(GROWTH, size / 2)));
        }
        times[size] = time;
        values[size++] = value;
    }

    private void resize(int length) {
        times = Arrays.copyOf(times, length);
        values = Arrays.copyOf(values, length);
    }

    int size() {
        return size;
    }

    double time(int index) {
        return times[index];
    }

    double value(int index) {
        return values[index];
    }

    double spanSeconds() {
        return size == 0 ? 0 : times[size - 1] - times[0];
    }

    /** The index of the first sample at or after the time. */
    int indexAt(double time) {
        int found = Arrays.binarySearch(times, 0, size, time);
        return found < 0 ? -found - 1 : found;
    }

    Recorded recorded(int stride) {
        return Recorded.of(times, values, size, stride);
    }

    void dropFirst(int count) {
        size -= count;
        System.arraycopy(times, count, times, 0, size);
        System.arraycopy(values, count, values, 0, size);
        if (size == 0 || (times.length > CAPACITY / 8 && times.length > 4 * size)) {
            resize(2 * size);
        }
    }

    /** Replaces each pair of samples by its mean. The pairs end at the newest sample, so that what follows fits on. */
    void halve() {
        int odd = size % 2;
        size /= 2;
        for (int i = 0; i < size; i++) {
            times[i] = (times[2 * i + odd] + times[2 * i + odd + 1]) / 2;
            values[i] = (values[2 * i + odd] + values[2 * i + odd + 1]) / 2;
        }
    }

    int bytes() {
        return 2 * times.length * Double.BYTES;
    }

    /** Times that are exactly offset + n·step are stored as runs of n, which halves the state. */
    void writeTo(DataOutput out, double offset, double step) throws IOException {
        DoubleArrays.write(out, values, size);
        out.writeDouble(offset);
        out.writeDouble(step);
        for (int i = 0; i < size; ) {
            long first = Math.round((times[i] - offset) / step);
            int run = 0;
            while (i + run < size && times[i + run] == offset + (double) (first + run) * step) {
                run++;
            }
            out.writeChar(run);
            out.writeLong(run == 0 ? Double.doubleToLongBits(times[i]) : first);
            i += Math.max(1, run);
        }
    }

    void readFrom(DataInput in) throws IOException {
        values = DoubleArrays.read(in);
        size = values.length;
        times = new double[size];
        double offset = in.readDouble();
        double step = in.readDouble();
        for (int i = 0; i < size; ) {
            int run = in.readChar();
            long first = in.readLong();
            if (run == 0) {
                times[i++] = Double.longBitsToDouble(first);
            }
            for (int n = 0; n < run; n++) {
                times[i++] = offset + (double) (first + n) * step;
            }
        }
    }
}
