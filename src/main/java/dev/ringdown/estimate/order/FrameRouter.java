package dev.ringdown.estimate.order;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Decides what an arriving frame is: a repeat, part of a backlog, or the sensor's present, which it puts in order. */
@Internal
public final class FrameRouter {
    /** Takes the frames that fill in the past. */
    public interface Backlog {
        void add(Frame frame, Origin origin, SensorTracker.Listener listener);

        /** No more are coming for now. */
        void end(SensorTracker.Listener listener);
    }

    /** A backlog is over once this many frames in a row have been of the present. */
    private static final int FRAMES_TO_END_BACKLOG = 64;

    /** Old frames that come at their own pace for this long, and for three pauses, are the present on a clock set back. */
    private static final double SECONDS_AT_PACE = 60;

    private static final int PAUSES_AT_PACE = 3;

    private final Fingerprints seen = new Fingerprints();
    private final SharedStamps stamps = new SharedStamps();
    private final Sequencer present;
    private final Backlog backlog;

    private double sentAtSeconds = Double.NaN;
    private int presentInARow;

    /** The first of the latest unbroken series of old frames, and when it was sent. */
    private Timestamp oldSince = Timestamp.ZERO;

    private double oldSentAtSeconds = Double.NaN;

    public FrameRouter(double allowanceSeconds, Sequencer.Sink sink, Backlog backlog) {
        present = new Sequencer(allowanceSeconds, sink);
        this.backlog = backlog;
    }

    /** Takes a frame with its time of sending on the wall clock, which is NaN where there is none, as in a file. */
    public void accept(Frame stamped, Origin origin, double frameSentAtSeconds, SensorTracker.Listener listener) {
        if (!stamps.hidesRepeats(stamped) && !seen.add(stamped)) {
            listener.repeated(stamped);
            return;
        }
        Frame frame =
                stamps.place(stamped, present.coverage.rhythm::likelyPauseSeconds, frameSentAtSeconds - sentAtSeconds);
        sentAtSeconds = frameSentAtSeconds;
        if (present.isPast(frame) && present.coverage.fillsHole(frame) && !keepsPace(frame)) {
            presentInARow = 0;
            backlog.add(frame, origin, listener);
            return;
        }
        oldSentAtSeconds = present.isPast(frame) ? oldSentAtSeconds : Double.NaN;
        if (presentInARow < FRAMES_TO_END_BACKLOG && ++presentInARow == FRAMES_TO_END_BACKLOG) {
            backlog.end(listener);
        }
        present.accept(frame, origin, listener);
    }

    /** A backlog comes faster than it was recorded, or with the present in between. */
    private boolean keepsPace(Frame frame) {
        double recorded = frame.start().secondsSince(oldSince);
        double sent = sentAtSeconds - oldSentAtSeconds;
        if (!(recorded >= 0 && recorded <= 2 * sent + SECONDS_AT_PACE)) {
            oldSince = frame.start();
            oldSentAtSeconds = sentAtSeconds;
            return false;
        }
        return recorded <= 2 * sent
                && recorded >= sent / 2
                && recorded >= Math.max(SECONDS_AT_PACE, PAUSES_AT_PACE * present.coverage.rhythm.usualPauseSeconds());
    }

    /** Passes on all that is held, since no more frames will come to judge it by. */
    public void flush(SensorTracker.Listener listener) {
        backlog.end(listener);
        present.flush(listener);
        stamps.rest();
    }

    /** The start of the newest frame that was accepted: no repeat, and neither late nor still suspect. */
    public @Nullable Timestamp newestStart() {
        return present.newestStart();
    }

    public double intervalSeconds() {
        return present.intervalSeconds();
    }

    /** The runs and pauses of the frames that were accepted. */
    public Rhythm rhythm() {
        return present.coverage.rhythm;
    }

    /** For how long the sensor's stamps have not changed; zero while they do. */
    public double standingSeconds() {
        return stamps.standingSeconds();
    }

    public int retainedBytes() {
        return present.heldBytes() + seen.bytes();
    }

    public void writeTo(DataOutput out) throws IOException {
        seen.writeTo(out);
        present.writeTo(out);
        stamps.writeTo(out);
        out.writeDouble(sentAtSeconds);
        out.writeByte(presentInARow);
        oldSince.writeTo(out);
        out.writeDouble(oldSentAtSeconds);
    }

    /** The layouts from before state format 5 know no backlogs. */
    public void readFrom(DataInput in, boolean knowsBacklogs) throws IOException {
        seen.readFrom(in, knowsBacklogs);
        present.readFrom(in, knowsBacklogs);
        if (knowsBacklogs) {
            stamps.readFrom(in);
            sentAtSeconds = in.readDouble();
            presentInARow = in.readByte();
            oldSince = Timestamp.readFrom(in);
            oldSentAtSeconds = in.readDouble();
        }
    }
}
