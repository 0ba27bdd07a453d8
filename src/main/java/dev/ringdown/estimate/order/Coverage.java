package dev.ringdown.estimate.order;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Which times a sensor has sent samples for, and where some are missing that a backlog could still bring. */
final class Coverage {
    /** No gateway holds samples back for longer. Older stamps come from a wrong clock. */
    static final double OLDEST_BACKLOG_SECONDS = 30 * 86_400;

    /** A gap of this many usual pauses has room for a burst that never came. */
    private static final double PAUSES_IN_HOLE = 1.5;

    private static final int MOST_HOLES = 16;

    private record Hole(Timestamp from, Timestamp until, boolean filling) {
        double seconds() {
            return until.secondsSince(from);
        }

        boolean holds(Frame frame) {
            return frame.start().compareTo(from) > 0 && frame.start().compareTo(until) < 0;
        }
    }

    final Rhythm rhythm = new Rhythm();
    private final List<Hole> holes = new ArrayList<>();
    private boolean begun;

    /** Whether the present run lacks no frame, and the value that it ends with. */
    private boolean whole;

    private double lastValue;

    void add(Frame frame) {
        Timestamp end = rhythm.end();
        double usual = rhythm.usualPauseSeconds();
        Timestamp frameEnd = frame.end();
        double pause = rhythm.add(frame.start(), frameEnd);
        if (!begun && end == null && frame.start().isAbsolute()) {
            // A gateway may send the present first, and its backlog afterwards.
            Timestamp until = frame.start().plusSeconds(-Rhythm.SHORTEST_PAUSE_SECONDS);
            holes.add(new Hole(until.plusSeconds(-OLDEST_BACKLOG_SECONDS), until, true));
        } else if (end != null && pause > PAUSES_IN_HOLE * usual && pause <= OLDEST_BACKLOG_SECONDS) {
            holes.add(new Hole(end, frame.start(), false));
            holes.removeIf(hole -> end.secondsSince(hole.until()) > OLDEST_BACKLOG_SECONDS);
            if (holes.size() > MOST_HOLES) {
                holes.remove(Collections.min(holes, Comparator.comparingDouble(Hole::seconds)));
            }
        }
        begun = true;
        whole = end == null
                || pause > 0
                || (whole && Math.abs(frame.start().secondsSince(end)) <= frameEnd.secondsSince(frame.start()) / 2);
        lastValue = frameEnd.equals(rhythm.end()) ? frame.value(frame.size() - 1) : lastValue;
    }

    /** Whether the frame brings other values for times that the present run already has. */
    boolean collides(Frame frame) {
        Timestamp end = rhythm.end();
        if (end == null || !whole || !frame.isEven()) {
            return false;
        }
        int shared = frame.countUntil(end, 0.25 / frame.rateHz());
        return shared > frame.size() / 2
                && frame.time(frame.size() / 2).compareTo(rhythm.runStart()) >= 0
                && !endsLikeRun(frame, end, shared);
    }

    /** Whether the frame has the run's last sample, as a window does that slides along the same signal. */
    private boolean endsLikeRun(Frame frame, Timestamp end, int shared) {
        return end.secondsSince(frame.time(shared - 1)) * frame.rateHz() < 0.5
                && Double.compare(frame.value(shared - 1), lastValue) == 0;
    }

    /** Whether frames that span this long are a burst in their own right, and no stray piece of one. */
    boolean isBurst(double seconds) {
        return seconds >= rhythm.burstSeconds() / 2;
    }

    /** Whether a frame from the past is one that was missing. The hole then counts as being filled. */
    boolean fillsHole(Frame frame) {
        for (int i = 0; i < holes.size(); i++) {
            Hole hole = holes.get(i);
            if (hole.holds(frame)) {
                if (!hole.filling() && resumesAfterLeap(hole, frame)) {
                    holes.remove(i);
                    return false;
                }
                holes.set(i, new Hole(hole.from(), hole.until(), true));
                return true;
            }
        }
        return false;
    }

    /**
     * A backlog begins where its hole does. A clock that leapt ahead and is put right goes on later than that, by just
     * the time for which it was wrong.
     */
    private boolean resumesAfterLeap(Hole hole, Frame frame) {
        Timestamp end = rhythm.end();
        double pause = rhythm.usualPauseSeconds();
        double wrongFor = end == null ? 0 : end.secondsSince(hole.until()) + pause;
        double tolerance = Math.max(Rhythm.SHORTEST_PAUSE_SECONDS, pause / 3);
        return wrongFor > 2 * tolerance
                && Math.abs(frame.start().secondsSince(hole.from()) - pause - wrongFor) < tolerance;
    }

    void writeTo(DataOutput out) throws IOException {
        rhythm.writeTo(out);
        out.writeBoolean(begun);
        out.writeBoolean(whole);
        out.writeDouble(lastValue);
        out.writeByte(holes.size());
        for (Hole hole : holes) {
            hole.from().writeTo(out);
            hole.until().writeTo(out);
            out.writeBoolean(hole.filling());
        }
    }

    void readFrom(DataInput in) throws IOException {
        rhythm.readFrom(in);
        begun = in.readBoolean();
        whole = in.readBoolean();
        lastValue = in.readDouble();
        for (int left = in.readByte(); left > 0; left--) {
            holes.add(new Hole(Timestamp.readFrom(in), Timestamp.readFrom(in), in.readBoolean()));
        }
    }
}
