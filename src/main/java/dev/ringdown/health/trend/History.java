package dev.ringdown.health.trend;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;

/** Points in order of time. When it is full, the two that are nearest for their age become one. */
@SuppressWarnings("ByteBufferBackingArray") // The buffer is allocated here, and is no view.
final class History {
    static final int MOST_POINTS = 80;

    /** Added to every age, so that the last minutes do not take the room of the months. */
    private static final double YOUNG_SECONDS = 1200;

    private static final int POINT_BYTES = Double.BYTES + 3 * Float.BYTES;

    /** Kept as it is stored, since a sensor's state is read and written for each observation. */
    private final ByteBuffer bytes = ByteBuffer.allocate((MOST_POINTS + 1) * POINT_BYTES);

    private int size;

    /** Adds the newest point. */
    void add(Point point) {
        if (size > 0 && seconds(size - 1) > point.seconds()) {
            moveBefore(point.seconds());
        }
        insert(point);
    }

    /** The clock was set back. The points that it stamped too late move back with it, as far as a gap that has room. */
    private void moveBefore(double now) {
        double step = size > 1 ? Math.min(seconds(size - 1) - seconds(size - 2), YOUNG_SECONDS) : 0;
        double shift = seconds(size - 1) - now + Math.min(step, seconds(size - 1) - now);
        double next = now;
        for (int i = size - 1; i >= 0 && seconds(i) >= next; i--) {
            next = seconds(i) - shift;
            bytes.putDouble(i * POINT_BYTES, next);
        }
    }

    void insert(Point point) {
        int place = size;
        while (place > 0 && seconds(place - 1) > point.seconds()) {
            place--;
        }
        if (place > 0 && seconds(place - 1) == point.seconds()) {
            set(place - 1, get(place - 1).with(point));
            return;
        }
        int from = place * POINT_BYTES;
        System.arraycopy(bytes.array(), from, bytes.array(), from + POINT_BYTES, size++ * POINT_BYTES - from);
        set(place, point);
        if (size > MOST_POINTS) {
            mergeNearest(seconds(size - 1));
        }
    }

    private void mergeNearest(double now) {
        int nearest = 0;
        double least = Double.POSITIVE_INFINITY;
        // The latest reading stays as it is.
        for (int i = 0; i < size - 2; i++) {
            double gap = (seconds(i + 1) - seconds(i)) / (now - seconds(i + 1) + YOUNG_SECONDS);
            if (gap < least) {
                least = gap;
                nearest = i;
            }
        }
        set(nearest, get(nearest).with(get(nearest + 1)));
        int after = (nearest + 2) * POINT_BYTES;
        System.arraycopy(bytes.array(), after, bytes.array(), after - POINT_BYTES, size * POINT_BYTES - after);
        size--;
    }

    void addToLogValues(double shift) {
        for (int i = 0; i < size; i++) {
            Point point = get(i);
            set(i, new Point(point.seconds(), point.logValue() + shift, point.change(), point.count()));
        }
    }

    void forgetChanges() {
        for (int i = 0; i < size; i++) {
            Point point = get(i);
            set(i, new Point(point.seconds(), point.logValue(), Double.NaN, point.count()));
        }
    }

    List<Point> points() {
        return IntStream.range(0, size).mapToObj(this::get).toList();
    }

    private double seconds(int index) {
        return bytes.getDouble(index * POINT_BYTES);
    }

    private Point get(int index) {
        bytes.position(index * POINT_BYTES);
        return new Point(bytes.getDouble(), bytes.getFloat(), bytes.getFloat(), bytes.getFloat());
    }

    private void set(int index, Point point) {
        bytes.position(index * POINT_BYTES);
        bytes.putDouble(point.seconds());
        bytes.putFloat((float) point.logValue());
        bytes.putFloat((float) point.change());
        bytes.putFloat((float) point.count());
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(size);
        out.write(bytes.array(), 0, size * POINT_BYTES);
    }

    void readFrom(DataInput in) throws IOException {
        size = in.readUnsignedByte();
        in.readFully(bytes.array(), 0, size * POINT_BYTES);
    }
}
