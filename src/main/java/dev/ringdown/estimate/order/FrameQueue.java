package dev.ringdown.estimate.order;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Frames in the order of their start, and then of their arrival. It is quickest when they arrive nearly in order. */
final class FrameQueue {
    /** The heap that a frame takes beside its arrays: itself, its time, its origin and its entry here. */
    private static final int OVERHEAD_BYTES = 160;

    record Held(Frame frame, Origin origin) {
        int bytes() {
            return OVERHEAD_BYTES + frame.size() * Double.BYTES * (frame.isEven() ? 1 : 2);
        }
    }

    private final Deque<Held> frames = new ArrayDeque<>(2);
    private int bytes;

    void add(Held held) {
        bytes += held.bytes();
        if (!startsAfter(held.frame().start())) {
            frames.addLast(held);
            return;
        }
        Deque<Held> later = new ArrayDeque<>();
        while (startsAfter(held.frame().start())) {
            later.addFirst(frames.removeLast());
        }
        frames.addLast(held);
        frames.addAll(later);
    }

    private boolean startsAfter(Timestamp time) {
        return !frames.isEmpty() && frames.getLast().frame().start().compareTo(time) > 0;
    }

    List<Frame> frames() {
        return frames.stream().map(Held::frame).toList();
    }

    Held first() {
        return frames.getFirst();
    }

    Held removeFirst() {
        Held held = frames.removeFirst();
        bytes -= held.bytes();
        return held;
    }

    double spanSeconds() {
        return frames.getLast().frame().end().secondsSince(first().frame().start());
    }

    /** Whether the frame lies within so many seconds of those that are held. */
    boolean isNear(Frame frame, double seconds) {
        return frame.start().secondsSince(frames.getLast().frame().end()) <= seconds
                && first().frame().start().secondsSince(frame.end()) <= seconds;
    }

    boolean isEmpty() {
        return bytes == 0;
    }

    int size() {
        return frames.size();
    }

    int bytes() {
        return bytes;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(frames.size());
        for (Held held : frames) {
            held.frame().writeTo(out);
            out.writeUTF(held.origin().name());
            out.writeInt(held.origin().partition());
            out.writeLong(held.origin().position());
        }
    }

    void readFrom(DataInput in) throws IOException {
        String name = "";
        for (int left = in.readInt(); left > 0; left--) {
            Frame frame = Frame.readFrom(in);
            String read = in.readUTF();
            // One string serves them all, as it did before they were stored.
            name = read.equals(name) ? name : read;
            add(new Held(frame, new Origin(name, in.readInt(), in.readLong())));
        }
    }
}
