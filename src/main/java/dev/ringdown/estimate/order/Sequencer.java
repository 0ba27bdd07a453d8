package dev.ringdown.estimate.order;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Puts one sensor's frames in the order of its own clock. A frame far from the others is a suspect: the frames that
 * follow decide whether it was a stray, which is refused, or the first of a new timeline, which is followed.
 */
@Internal
public final class Sequencer {
    /** With the sample buffer, this keeps a sensor under 1 MiB. It holds a second of single readings at 2 kHz. */
    private static final int MAX_HELD_BYTES = 400 * 1024;

    /** One frame far ahead may be a wrong timestamp. Two that agree are a gap or a jump. */
    private static final int FRAMES_TO_JUMP_AHEAD = 2;

    /** Late frames come in small bursts, so a jump back needs more evidence. */
    private static final int FRAMES_TO_JUMP_BACK = 4;

    /** A frame this many usual intervals ahead is still on time, however slow the sensor. */
    private static final double INTERVALS_ON_TIME = 4;

    private static final double INTERVAL_SMOOTHING = 0.25;

    /** A backlog may be sent this many times faster than the present, whose frames then wait for company. */
    private static final int FRAMES_TO_OUTWAIT_STRAY = 256;

    /** After a longer gap the clock may be wrong, so what came before it is reported before the listener hears of it. */
    private static final double DOUBTFUL_GAP_SECONDS = 86_400;

    /** Takes the frames in order. */
    public interface Sink {
        void next(Frame frame, Origin origin, SensorTracker.Listener listener);

        /** Shows the frames that a timeline will begin with. False asks for more of them first, if more come. */
        default boolean opensWith(List<Frame> frames) {
            return true;
        }

        /** The clock jumped back: what follows is unrelated to what came before. */
        void restart(SensorTracker.Listener listener);

        /** Whether nothing could lie between the last frame taken and this one. */
        boolean isContinuedBy(Frame frame);

        /** Reports what is still open, because a long gap follows. */
        default void pause(SensorTracker.Listener listener) {}

        @Nullable
        Timestamp lastTime();
    }

    private final double allowanceSeconds;
    private final Sink sink;
    final Coverage coverage = new Coverage();
    private final FrameQueue waiting = new FrameQueue();
    private final FrameQueue ahead = new FrameQueue();
    private final FrameQueue behind = new FrameQueue();
    private @Nullable Timestamp newestStart;
    private Timestamp newestEnd = Timestamp.ZERO;
    private Timestamp aheadSince = Timestamp.ZERO;
    private double intervalSeconds;
    private int behindInARow;
    private int framesSinceAhead;

    public Sequencer(double allowanceSeconds, Sink sink) {
        this.allowanceSeconds = allowanceSeconds;
        this.sink = sink;
    }

    public void accept(Frame frame, Origin origin, SensorTracker.Listener listener) {
        if (heldBytes() == 0 && sink.isContinuedBy(frame)) {
            // The usual frame follows the last, and waits for nothing.
            noteNewest(frame);
            behindInARow = 0;
            listener.ordered(frame);
            sink.next(frame, origin, listener);
            return;
        }
        FrameQueue.Held held = new FrameQueue.Held(frame, origin);
        if (isBehind(frame) || coverage.collides(frame)) {
            suspectBehind(held, listener);
        } else if (isAhead(frame)) {
            suspectAhead(held, listener);
        } else {
            admit(held);
            behindInARow = 0;
            refuseBehind(listener);
            judgeAhead(listener);
        }
        release(listener);
    }

    /** Passes on all that is held, since no more frames will come to judge it by. */
    public void flush(SensorTracker.Listener listener) {
        if (behindInARow >= FRAMES_TO_JUMP_BACK - 1 && !behind.isEmpty()) {
            jumpBack(listener);
        }
        refuseBehind(listener);
        if (newestEnd.secondsSince(aheadSince) > allowanceSeconds) {
            refuseAhead(listener);
        }
        admitAll(ahead);
        releaseAll(listener);
    }

    /** Refuses all that has come, if none has been passed on and it amounts to fewer samples than this. */
    public void refuseFragment(int samples, SensorTracker.Listener listener) {
        if (sink.lastTime() == null
                && waiting.frames().stream().mapToInt(Frame::size).sum() < samples) {
            while (!waiting.isEmpty()) {
                FrameQueue.Held held = waiting.removeFirst();
                String detail = "Its time, " + held.frame().start()
                        + " s, is behind samples that were already analysed, and it is too short to be analysed alone.";
                listener.refused(held.frame(), held.origin(), Refusal.LATE, detail);
            }
        }
    }

    /** Whether later samples have already been passed on. */
    boolean isPast(Frame frame) {
        Timestamp released = sink.lastTime();
        return released != null
                && frame.start().compareTo(released) <= 0
                && frame.end().compareTo(released) <= 0;
    }

    private boolean isBehind(Frame frame) {
        if (sink.lastTime() != null) {
            return isPast(frame);
        }
        return !waiting.isEmpty() && waiting.first().frame().start().secondsSince(frame.end()) > reachSeconds();
    }

    private boolean isAhead(Frame frame) {
        return newestStart != null && frame.start().secondsSince(newestEnd) > reachSeconds();
    }

    private double reachSeconds() {
        return Math.max(allowanceSeconds, INTERVALS_ON_TIME * intervalSeconds);
    }

    private void suspectBehind(FrameQueue.Held held, SensorTracker.Listener listener) {
        behind.add(held);
        behindInARow++;
        boolean lasting = behindInARow >= FRAMES_TO_JUMP_BACK && behind.spanSeconds() >= 2 * allowanceSeconds;
        if (lasting || coverage.isBurst(behind.spanSeconds()) || behind.bytes() > MAX_HELD_BYTES / 4) {
            jumpBack(listener);
        }
    }

    private void suspectAhead(FrameQueue.Held held, SensorTracker.Listener listener) {
        if (framesSinceAhead > 0 && !ahead.isEmpty() && !ahead.isNear(held.frame(), reachSeconds())) {
            refuseAhead(listener);
        }
        if (ahead.isEmpty()) {
            aheadSince = newestEnd;
        }
        ahead.add(held);
        framesSinceAhead = 0;
        boolean lasting = ahead.size() >= FRAMES_TO_JUMP_AHEAD && ahead.spanSeconds() >= allowanceSeconds;
        if (lasting || coverage.isBurst(ahead.spanSeconds()) || ahead.bytes() > MAX_HELD_BYTES / 4) {
            // No backlog can come to fill so long a gap.
            boolean beyondBacklog = held.frame().start().secondsSince(newestEnd) > Coverage.OLDEST_BACKLOG_SECONDS;
            refuseBehind(listener);
            admitAll(ahead);
            if (beyondBacklog) {
                releaseAll(listener);
            }
        }
    }

    /** Frames that were merely early join the others. The rest are strays once the clock has gone on without them. */
    private void judgeAhead(SensorTracker.Listener listener) {
        while (!ahead.isEmpty() && !isAhead(ahead.first().frame())) {
            admit(ahead.removeFirst());
        }
        if (!ahead.isEmpty()
                && ++framesSinceAhead >= FRAMES_TO_OUTWAIT_STRAY
                && newestEnd.secondsSince(aheadSince) > allowanceSeconds) {
            refuseAhead(listener);
        }
    }

    private void refuseAhead(SensorTracker.Listener listener) {
        while (!ahead.isEmpty()) {
            refuse(ahead.removeFirst(), Refusal.IMPLAUSIBLE_TIME, listener);
        }
    }

    private void jumpBack(SensorTracker.Listener listener) {
        refuseAhead(listener);
        releaseAll(listener);
        sink.restart(listener);
        listener.clockSetBack();
        coverage.rhythm.restart();
        newestStart = null;
        behindInARow = 0;
        admitAll(behind);
    }

    private void refuseBehind(SensorTracker.Listener listener) {
        while (!behind.isEmpty()) {
            refuse(behind.removeFirst(), Refusal.LATE, listener);
        }
    }

    private void refuse(FrameQueue.Held held, Refusal reason, SensorTracker.Listener listener) {
        Frame frame = held.frame();
        String detail = reason == Refusal.LATE
                ? "Its time, %s s, is behind samples that were already analysed; the sensor's clock is at %s s."
                : "Its time, %s s, is far ahead of the frames around it; the sensor's clock is at %s s.";
        listener.refused(frame, held.origin(), reason, detail.formatted(frame.start(), newestEnd));
    }

    private void admitAll(FrameQueue suspects) {
        while (!suspects.isEmpty()) {
            admit(suspects.removeFirst());
        }
    }

    private void admit(FrameQueue.Held held) {
        waiting.add(held);
        noteNewest(held.frame());
    }

    private void noteNewest(Frame frame) {
        coverage.add(frame);
        if (newestStart == null) {
            newestStart = frame.start();
            newestEnd = frame.end();
        } else if (frame.start().compareTo(newestStart) > 0) {
            learnInterval(frame.start().secondsSince(newestStart));
            newestStart = frame.start();
            newestEnd = frame.end();
        }
    }

    /** The ratio is bounded, so that one gap or jump hardly moves the average. */
    private void learnInterval(double seconds) {
        if (intervalSeconds == 0) {
            intervalSeconds = seconds;
        } else if (seconds != intervalSeconds) {
            double ratio = Math.min(seconds / intervalSeconds, INTERVALS_ON_TIME);
            intervalSeconds *= 1 + INTERVAL_SMOOTHING * (ratio - 1);
        }
    }

    private void release(SensorTracker.Listener listener) {
        while (!waiting.isEmpty() && (isDue(waiting.first().frame()) || heldBytes() > MAX_HELD_BYTES)) {
            releaseFirst(listener);
        }
    }

    private boolean isDue(Frame frame) {
        // Other samples may yet belong between those of an uneven frame.
        Timestamp settledBy = frame.isEven() ? frame.start() : frame.end();
        boolean settled = newestStart != null && newestStart.secondsSince(settledBy) >= allowanceSeconds;
        return sink.isContinuedBy(frame) || (settled && (sink.lastTime() != null || sink.opensWith(waiting.frames())));
    }

    private void releaseAll(SensorTracker.Listener listener) {
        while (!waiting.isEmpty()) {
            releaseFirst(listener);
        }
    }

    private void releaseFirst(SensorTracker.Listener listener) {
        FrameQueue.Held held = waiting.removeFirst();
        Frame frame = held.frame();
        if (!frame.isEven() && !waiting.isEmpty()) {
            int until = frame.countUntil(waiting.first().frame().start(), 0);
            if (until < frame.size()) {
                waiting.add(new FrameQueue.Held(frame.slice(until, frame.size()), held.origin()));
                frame = frame.slice(0, until);
            }
        }
        Timestamp last = sink.lastTime();
        if (last != null && frame.start().secondsSince(last) > DOUBTFUL_GAP_SECONDS) {
            sink.pause(listener);
        }
        listener.ordered(frame);
        sink.next(frame, held.origin(), listener);
    }

    public int heldBytes() {
        return waiting.bytes() + ahead.bytes() + behind.bytes();
    }

    /** The start of the newest frame that was accepted: no repeat, and neither late nor still suspect. */
    public @Nullable Timestamp newestStart() {
        return newestStart;
    }

    public double intervalSeconds() {
        return intervalSeconds;
    }

    public void writeTo(DataOutput out) throws IOException {

        waiting.writeTo(out);
        ahead.writeTo(out);
        behind.writeTo(out);
        Stored.writeNullableTime(out, newestStart);
        newestEnd.writeTo(out);
        aheadSince.writeTo(out);
        out.writeDouble(intervalSeconds);
        out.writeInt(behindInARow);
        out.writeInt(framesSinceAhead);
        coverage.writeTo(out);
    }

    /** The layouts from before state format 5 have no coverage. */
    public void readFrom(DataInput in, boolean hasCoverage) throws IOException {
        waiting.readFrom(in);
        ahead.readFrom(in);
        behind.readFrom(in);
        newestStart = Stored.readNullableTime(in);
        newestEnd = Timestamp.readFrom(in);
        aheadSince = Timestamp.readFrom(in);
        intervalSeconds = in.readDouble();
        behindInARow = in.readInt();
        if (hasCoverage) {
            framesSinceAhead = in.readInt();
            coverage.readFrom(in);
        } else if (newestStart != null) {
            // A gap across the upgrade is a hole like any other.
            coverage.rhythm.add(newestStart, newestEnd);
        }
    }
}
