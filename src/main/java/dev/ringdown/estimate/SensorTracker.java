package dev.ringdown.estimate;

import dev.ringdown.api.Internal;
import dev.ringdown.api.Supported;
import dev.ringdown.estimate.order.FrameRouter;
import dev.ringdown.estimate.stream.BacklogAnalysis;
import dev.ringdown.estimate.stream.Intake;
import dev.ringdown.estimate.stream.Timeline;
import dev.ringdown.signal.FormatVersion;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes one sensor's samples as they arrive and gives its estimates. Not thread-safe. */
@Supported
public final class SensorTracker {
    /** Hears what becomes of the samples. A frame may be judged during a later call than the one that brought it. */
    public interface Listener {
        void estimated(Estimate estimate);

        /** The same with the samples that were fitted, which can be asked for during this call only. */
        default void estimated(Estimate estimate, Supplier<Frame> samples) {
            estimated(estimate);
        }

        /** The level of a window, without the separate strikes in it. */
        @Internal
        default void measured(Level level) {}

        /** So many samples were not analysed, because the sensor has had more than its share of work. */
        @Internal
        default void passedOver(int samples) {}

        /** Explanations cost time, so they are made only for a listener that asks. */
        @Internal
        default boolean wantsExplanations() {
            return false;
        }

        /** A stretch has been decided. Rest and running come in many short pieces. */
        @Internal
        default void explained(Explanation explanation) {}

        /** This frame of the sensor's present is analysed next. */
        @Internal
        default void ordered(Frame frame) {}

        /** A condition's next readings. */
        @Internal
        default void read(Frame readings) {}

        /** All that came before has been reported, and the frames that follow have earlier stamps. */
        @Internal
        default void clockSetBack() {}

        /** Who hears of the frames that fill in the past, when later ones have already been analysed. */
        @Internal
        default Listener ofBacklog() {
            return this;
        }

        default void repeated(Frame frame) {}

        default void refused(Frame frame, Origin origin, Refusal reason, String detail) {}
    }

    /** Formats 1 and 2 have no spectrum, which is then gathered anew, and follow no long decay. Format 4 adds the computing budget, 5 the backlog, and 6 the level of all samples. */
    private static final int STATE_VERSION = 6;

    private final Intake intake;
    private final Timeline timeline;
    private final BacklogAnalysis backlog;
    private final FrameRouter router;

    public SensorTracker(EstimatorSettings settings) {
        intake = new Intake(settings);
        timeline = new Timeline(intake);
        backlog = new BacklogAnalysis(settings);
        router = new FrameRouter(settings.disorderSeconds(), timeline, backlog);
    }

    /** The estimates of a whole, evenly sampled recording whose first sample is at 0 s. */
    public static List<Estimate> estimate(double[] values, double rateHz, EstimatorSettings settings) {
        List<Estimate> estimates = new ArrayList<>();
        SensorTracker tracker = new SensorTracker(settings);
        tracker.accept(Frame.even(Timestamp.ZERO, rateHz, values), Origin.UNKNOWN, estimates::add);
        tracker.finish(estimates::add);
        return estimates;
    }

    public void accept(Frame frame, Origin origin, Listener listener) {
        router.accept(frame, origin, Double.NaN, listener);
    }

    /**
     * Analyses all that is held, because the sensor went quiet or the input ended, and releases the buffers. The
     * tracker can go on afterwards, and still knows a repeat of its last frames.
     */
    public void finish(Listener listener) {
        router.flush(listener);
        intake.finish(listener);
    }

    /** The usual seconds between this sensor's frames on its own clock, or 0 before that is known. */
    public double frameIntervalSeconds() {
        return router.intervalSeconds();
    }

    /** Takes frames with the time at which they were sent, and tells of the sensor's clock. */
    @Internal
    public FrameRouter router() {
        return router;
    }

    /** Says why there has been no estimate, as a clause such as "the signal is constant". */
    public String whyNoEstimate() {
        return intake.whyNoEstimate();
    }

    /** The spectrum of what the sensor does between events, or null before there is one. */
    @Internal
    public @Nullable AveragedSpectrum spectrum() {
        return intake.spectrum();
    }

    /** About how many bytes of heap the tracker holds; never more than 1 MiB, and as much again while it reads a backlog. */
    public int retainedBytes() {
        return router.retainedBytes() + intake.retainedBytes() + backlog.retainedBytes();
    }

    /** Writes the whole state, led by its format version. */
    public void writeTo(DataOutput out) throws IOException {
        out.writeByte(STATE_VERSION);
        router.writeTo(out);
        timeline.writeTo(out);
        intake.writeTo(out);
        backlog.writeTo(out);
    }

    public static SensorTracker readFrom(DataInput in, EstimatorSettings settings) throws IOException {
        int version = FormatVersion.read(in, STATE_VERSION, "a sensor's state");
        SensorTracker tracker = new SensorTracker(settings);
        tracker.router.readFrom(in, version >= 5);
        tracker.timeline.readFrom(in, version);
        tracker.intake.readFrom(in, version);
        if (version >= 5) {
            tracker.backlog.readFrom(in, version);
        }
        return tracker;
    }
}
