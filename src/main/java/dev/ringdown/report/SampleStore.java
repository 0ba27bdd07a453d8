package dev.ringdown.report;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A temporary file of fixed slots. When it is full, the oldest samples that no event has pinned are overwritten. */
final class SampleStore implements Closeable {
    static final int CHUNK_SAMPLES = 1024;

    /** 512 MiB, or 33 million samples. */
    static final int USUAL_SLOTS = 32_768;

    private static final int SLOT_BYTES = 2 * CHUNK_SAMPLES * Double.BYTES;

    /** Some samples of one channel, in one slot. */
    final class Chunk {
        final int size;
        final double earliestSeconds;
        final double latestSeconds;
        private final int slot;
        private int pins;

        private Chunk(int slot, double[] pairs, int size) {
            this.slot = slot;
            this.size = size;
            double earliest = pairs[0];
            double latest = pairs[0];
            for (int i = 1; i < size; i++) {
                earliest = Math.min(earliest, pairs[2 * i]);
                latest = Math.max(latest, pairs[2 * i]);
            }
            earliestSeconds = earliest;
            latestSeconds = latest;
        }

        boolean isOverwritten() {
            return !equals(slots.get(slot));
        }

        void pin() {
            pinned += pins++ == 0 ? 1 : 0;
        }

        void unpin() {
            pinned -= --pins == 0 ? 1 : 0;
        }

        /** Each sample's time, then its value. */
        double[] read() throws IOException {
            ByteBuffer bytes = ByteBuffer.allocate(2 * size * Double.BYTES);
            while (bytes.hasRemaining()) {
                if (file().read(bytes, (long) slot * SLOT_BYTES + bytes.position()) < 0) {
                    throw new EOFException("the report's temporary file was cut short");
                }
            }
            double[] pairs = new double[2 * size];
            bytes.flip().asDoubleBuffer().get(pairs);
            return pairs;
        }
    }

    private final int capacity;
    private final List<Chunk> slots = new ArrayList<>();
    private int next;
    private int pinned;
    private @Nullable FileChannel file;
    private @Nullable IOException failure;

    SampleStore(int capacity) {
        this.capacity = capacity;
    }

    /** Whether pinned samples leave too little room for those still to be analysed. */
    boolean isCrowded() {
        return pinned > capacity / 2;
    }

    /** A full disk must not cost the analysis, so a failure waits for {@link #check}. */
    Chunk write(double[] pairs, int size) {
        while (next < slots.size() && slots.get(next).pins > 0) {
            next = (next + 1) % capacity;
        }
        Chunk chunk = new Chunk(next, pairs, size);
        if (next == slots.size()) {
            slots.add(chunk);
        } else {
            slots.set(next, chunk);
        }
        next = (next + 1) % capacity;
        ByteBuffer bytes = ByteBuffer.allocate(2 * size * Double.BYTES);
        bytes.asDoubleBuffer().put(pairs, 0, 2 * size);
        try {
            while (failure == null && bytes.hasRemaining()) {
                file().write(bytes, (long) chunk.slot * SLOT_BYTES + bytes.position());
            }
        } catch (IOException e) {
            failure = e;
        }
        return chunk;
    }

    void check() throws IOException {
        if (failure != null) {
            throw new IOException("could not keep samples in the temporary folder: " + failure.getMessage(), failure);
        }
    }

    private FileChannel file() throws IOException {
        if (file == null) {
            file = FileChannel.open(Files.createTempFile("ringdown-report", ".samples"), READ, WRITE, DELETE_ON_CLOSE);
        }
        return file;
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }
}
