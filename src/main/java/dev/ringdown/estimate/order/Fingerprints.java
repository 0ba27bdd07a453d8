package dev.ringdown.estimate.order;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Remembers the latest frames, which tells a repeat from new samples under a clock that was set back. */
final class Fingerprints {
    /** Two minutes of frames of 256 at 2 kHz, in 4 KiB. */
    private static final int REMEMBERED = 1024;

    private static final long MIXER = 0x9E3779B97F4A7C15L;

    private int[] prints = new int[8];
    private long count;

    /** So many of the first prints were stored by a release that read only four of a frame's values. */
    private long sparseCount;

    private @Nullable Timestamp latestStart;

    /** Returns false if the frame was seen before. */
    boolean add(Frame frame) {
        int print = of(frame);
        if (latestStart == null || frame.start().compareTo(latestStart) > 0) {
            latestStart = frame.start();
        } else if (contains(print, sparseCount, count) || contains(sparse(frame), 0, sparseCount)) {
            return false;
        }
        if (count == prints.length && count < REMEMBERED) {
            prints = Arrays.copyOf(prints, 2 * prints.length);
        }
        prints[(int) (count++ % REMEMBERED)] = print;
        return true;
    }

    private boolean contains(int print, long from, long until) {
        for (long i = until - 1; i >= Math.max(from, count - REMEMBERED); i--) {
            if (prints[(int) (i % REMEMBERED)] == print) {
                return true;
            }
        }
        return false;
    }

    /** A polynomial hash of every value. */
    private static int of(Frame frame) {
        long hash = 0;
        for (double value : frame.values()) {
            long bits = Double.doubleToRawLongBits(value);
            hash = hash * MIXER + (bits ^ (bits >>> Integer.SIZE));
        }
        return (int) (mix(mix(sparse(frame), hash), 0) >>> Integer.SIZE);
    }

    private static int sparse(Frame frame) {
        long hash =
                mix(mix(frame.size(), frame.start().seconds()), frame.start().attos());
        for (int third = 0; third <= 3; third++) {
            hash = mix(hash, Double.doubleToLongBits(frame.value((frame.size() - 1) * third / 3)));
        }
        return (int) (hash >>> Integer.SIZE);
    }

    private static long mix(long hash, long value) {
        long mixed = (hash ^ value) * MIXER;
        return (mixed ^ (mixed >>> 29)) * MIXER;
    }

    int bytes() {
        return prints.length * Integer.BYTES;
    }

    void writeTo(DataOutput out) throws IOException {
        Stored.writeNullableTime(out, latestStart);
        out.writeLong(count);
        Stored.writeInts(out, prints);
        out.writeLong(sparseCount);
    }

    void readFrom(DataInput in, boolean readsAllValues) throws IOException {
        latestStart = Stored.readNullableTime(in);
        count = in.readLong();
        prints = Stored.readInts(in);
        sparseCount = readsAllValues ? in.readLong() : count;
    }
}
