package dev.ringdown.recording.io;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Frames that wait in a temporary file. Each points to its sensor's last, so memory does not grow with their number. */
@Internal
public final class FrameSpool implements Closeable {
    private static final long NONE = -1;
    private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;

    /** A sensor's latest frame: its place in the file, and what all the sensor's frames share. */
    private record Latest(
            long position, String file, @Nullable String measuredIn) {}

    private final FileChannel disk;
    private final Map<Sensor, Latest> latest = new LinkedHashMap<>();

    public FrameSpool() throws IOException {
        disk = FileChannel.open(
                Files.createTempFile("ringdown", ".frames"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    public void add(SensorFrame frame) throws IOException {
        ByteArrayOutputStream body = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(body);
        out.writeLong(frame.origin().position());
        frame.frame().writeTo(out);
        Latest before = latest.get(frame.sensor());
        ByteBuffer entry = ByteBuffer.allocate(HEADER_BYTES + body.size())
                .putLong(before == null ? NONE : before.position)
                .putInt(body.size())
                .put(body.toByteArray())
                .flip();
        long position = disk.position();
        while (entry.hasRemaining()) {
            disk.write(entry);
        }
        latest.put(frame.sensor(), new Latest(position, frame.origin().name(), frame.measuredIn()));
    }

    /** In the order of their first frames. */
    public List<Sensor> sensors() {
        return List.copyOf(latest.keySet());
    }

    /** Where the sensor's frames are, from the first to the last. */
    public Deque<Long> positions(Sensor sensor) throws IOException {
        Deque<Long> positions = new ArrayDeque<>();
        for (long at = Objects.requireNonNull(latest.get(sensor)).position;
                at != NONE;
                at = bytes(at, Long.BYTES).getLong()) {
            positions.addFirst(at);
        }
        return positions;
    }

    public SensorFrame frame(Sensor sensor, long position) throws IOException {
        int length = bytes(position + Long.BYTES, Integer.BYTES).getInt();
        DataInputStream in = new DataInputStream(
                new ByteArrayInputStream(bytes(position + HEADER_BYTES, length).array()));
        Latest shared = Objects.requireNonNull(latest.get(sensor));
        Origin origin = Origin.ofFile(shared.file, in.readLong());
        return new SensorFrame(sensor, Frame.readFrom(in), origin, shared.measuredIn);
    }

    private ByteBuffer bytes(long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (disk.read(bytes, position + bytes.position()) < 0) {
                throw new EOFException("the temporary copy of the samples is cut off");
            }
        }
        return bytes.flip();
    }

    @Override
    public void close() throws IOException {
        disk.close();
    }
}
