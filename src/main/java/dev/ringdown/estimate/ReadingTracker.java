package dev.ringdown.estimate;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.order.FrameRouter;
import dev.ringdown.estimate.order.Sequencer;
import dev.ringdown.estimate.order.Stored;
import dev.ringdown.signal.FormatVersion;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the readings of a slow sensor in the order of its own clock, and seeks no oscillation. Not thread-safe. */
@Internal
public final class ReadingTracker {
    /** Format 2 tells a backlog from the present. */
    private static final int STATE_VERSION = 2;

    private final Ordered ordered = new Ordered();
    private final FrameRouter router;

    public ReadingTracker(EstimatorSettings settings) {
        router = new FrameRouter(settings.disorderSeconds(), ordered, new RefusedBacklog());
    }

    /** Gives the frames whose turn has come. The listener hears of repeats and refusals. */
    public List<Frame> accept(Frame frame, Origin origin, SensorTracker.Listener listener) {
        return accept(frame, origin, Double.NaN, listener);
    }

    /** Gives all that is held, because the sensor went quiet or the input ended. */
    public List<Frame> finish(SensorTracker.Listener listener) {
        router.flush(listener);
        return ordered.take();
    }

    /** The start of the newest frame that was accepted, or null before there is one. */
    public @Nullable Timestamp newestStart() {
        return router.newestStart();
    }

    /** As {@link #accept(Frame, Origin, SensorTracker.Listener)}, for a frame that was sent at this wall-clock time. */
    @Internal
    public List<Frame> accept(Frame frame, Origin origin, double sentAtSeconds, SensorTracker.Listener listener) {
        router.accept(frame, origin, sentAtSeconds, listener);
        return ordered.take();
    }

    @Internal
    public FrameRouter router() {
        return router;
    }

    public int retainedBytes() {
        return router.retainedBytes();
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        router.writeTo(out);
        Stored.writeNullableTime(out, ordered.lastTime);
    }

    public static ReadingTracker readFrom(DataInput in, EstimatorSettings settings) throws IOException {
        int version = FormatVersion.read(in, STATE_VERSION, "a sensor's state");
        ReadingTracker tracker = new ReadingTracker(settings);
        tracker.router.readFrom(in, version > 1);
        tracker.ordered.lastTime = Stored.readNullableTime(in);
        return tracker;
    }

    /** A condition has neither estimates nor trends, and only its newest readings decide an alarm. */
    private static final class RefusedBacklog implements FrameRouter.Backlog {
        @Override
        public void add(Frame frame, Origin origin, SensorTracker.Listener listener) {
            listener.refused(
                    frame,
                    origin,
                    Refusal.LATE,
                    "Its time, " + frame.start() + " s, is behind readings that were already judged.");
        }

        @Override
        public void end(SensorTracker.Listener listener) {}
    }

    private static final class Ordered implements Sequencer.Sink {
        private final List<Frame> due = new ArrayList<>();
        private @Nullable Timestamp lastTime;

        List<Frame> take() {
            List<Frame> taken = List.copyOf(due);
            due.clear();
            return taken;
        }

        @Override
        public void next(Frame frame, Origin origin, SensorTracker.Listener listener) {
            int known = lastTime == null ? 0 : frame.countUntil(lastTime, 0);
            if (known == frame.size()) {
                listener.refused(
                        frame, origin, Refusal.LATE, "The sensor already has a reading at " + frame.start() + " s.");
                return;
            }
            due.add(known == 0 ? frame : frame.slice(known, frame.size()));
            listener.read(due.get(due.size() - 1));
            lastTime = frame.end();
        }

        @Override
        public void restart(SensorTracker.Listener listener) {
            lastTime = null;
        }

        @Override
        public boolean isContinuedBy(Frame frame) {
            return false;
        }

        @Override
        public @Nullable Timestamp lastTime() {
            return lastTime;
        }
    }
}
