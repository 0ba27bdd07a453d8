package dev.ringdown.estimate.stream;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.order.Sequencer;
import dev.ringdown.estimate.order.Stored;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Joins ordered frames into one run of samples. Frames that follow each other are timed by counting samples, so that
 * neither their size nor the rounding of their timestamps changes a sample's time. Where the stamps
 * depart steadily from the stated rate, the count goes on at the rate that they show.
 */
@Internal
public final class Timeline implements Sequencer.Sink {
    private static final double MILLISECOND = 1e-3;
    private static final long ATTOS_PER_MILLISECOND = 1_000_000_000_000_000L;

    /** Less than this is an oscillator's drift that the sensor reports, not another rate. */
    private static final double RATE_CHANGE = 0.05;

    /** As in NTP, an offset from the stamps is made up gradually, at no more than this share of the rate. */
    private static final double LARGEST_SLEW = 500e-6;

    private static final double SPANS_TO_SLEW = 4;

    /** A stamp further from its line than this many times the others' scatter follows a gap. */
    private static final double SCATTERS_TO_GAP = 4;

    private final Intake intake;
    private final StampedRate stamps = new StampedRate();
    private @Nullable Timestamp lastTime;
    private double lastValue;
    private Timestamp runStart = Timestamp.ZERO;
    private double statedHz;
    private double runRateHz;
    private long runLength;

    public Timeline(Intake intake) {
        this.intake = intake;
    }

    @Override
    public void next(Frame frame, Origin origin, SensorTracker.Listener listener) {
        if (isContinuedBy(frame) || retime(frame)) {
            append(frame, listener);
            return;
        }
        int taken = countTaken(frame);
        if (taken == 0) {
            beginRun(frame, listener);
        } else if (taken < frame.size() && isEarlyStamp(frame, taken)) {
            append(frame, listener);
        } else if (taken < frame.size()) {
            next(frame.slice(taken, frame.size()), origin, listener);
        } else if (endsLikeRun(frame)) {
            listener.repeated(frame);
        } else {
            listener.refused(
                    frame, origin, Refusal.LATE, "The sensor already has a sample at " + frame.start() + " s.");
        }
    }

    /** Goes on without a break at the rate of the stamps, if they are steady and this frame's is in line. */
    private boolean retime(Frame frame) {
        if (!isAtRunRate(frame)) {
            return false;
        }
        double resolution = resolutionSeconds(frame);
        StampedRate.Chord chord = stamps.steady(statedHz, runRateHz, resolution);
        if (chord == null) {
            return false;
        }
        if (Math.abs(stamps.missSeconds(frame, chord.stepSeconds()))
                > SCATTERS_TO_GAP * chord.scatterSeconds() + resolution) {
            stamps.clear();
            return false;
        }
        Timestamp due = runStart.plusSeconds((double) runLength / runRateHz);
        double late = frame.start().secondsSince(due);
        double slew = Math.max(-LARGEST_SLEW, Math.min(LARGEST_SLEW, late / (SPANS_TO_SLEW * chord.spanSeconds())));
        runStart = late * statedHz > Math.max(1, frame.size() / 2.0) ? frame.start() : due;
        runRateHz = 1 / (chord.stepSeconds() * (1 + slew));
        runLength = 0;
        return true;
    }

    /** A stamp places a frame to half a sample, or to a millisecond if it is in whole ones. */
    private static double resolutionSeconds(Frame frame) {
        return Math.max(0.5 / frame.rateHz(), frame.start().attos() % ATTOS_PER_MILLISECOND == 0 ? MILLISECOND : 0);
    }

    @Override
    public boolean opensWith(List<Frame> frames) {
        Frame first = frames.get(0);
        StampedRate opening = new StampedRate();
        for (Frame frame : frames) {
            if (!frame.isEven() || frame.rateHz() != first.rateHz()) {
                return true;
            }
            opening.add(frame);
        }
        statedHz = first.rateHz();
        runRateHz = opening.openingHz(statedHz, resolutionSeconds(first));
        if (frames.size() < 2 || frames.size() > StampedRate.OPENING_INTERVALS) {
            return true;
        }
        double miss = Math.abs(frames.get(1).start().secondsSince(first.start()) - first.size() / statedHz);
        return miss <= resolutionSeconds(first) || miss * statedHz > StampedRate.LARGEST_ERROR * first.size();
    }

    /** How many of the frame's samples are no later than the last one taken. */
    private int countTaken(Frame frame) {
        if (lastTime == null) {
            return 0;
        }
        double step = frame.offsetSeconds(frame.size() - 1) / Math.max(1, frame.size() - 1);
        // The same sample's time may differ in its last digits when it comes in another frame.
        return frame.countUntil(lastTime, step * (frame.isEven() ? 0.25 : 1e-6));
    }

    /** A frame that overlaps the last a little, but with other values, was stamped by a jittery clock. */
    private boolean isEarlyStamp(Frame frame, int taken) {
        return isAtRunRate(frame)
                && taken <= frame.size() / 2
                && Double.compare(frame.value(taken - 1), lastValue) != 0;
    }

    private void beginRun(Frame frame, SensorTracker.Listener listener) {
        if (frame.isEven() && statedHz > 0 && Math.abs(frame.rateHz() / statedHz - 1) > RATE_CHANGE) {
            intake.finish(listener);
        }
        if (frame.rateHz() != statedHz) {
            statedHz = frame.rateHz();
            runRateHz = statedHz;
            stamps.clear();
        }
        runStart = frame.start();
        runLength = 0;
        append(frame, listener);
    }

    private void append(Frame frame, SensorTracker.Listener listener) {
        if (frame.isEven()) {
            stamps.add(frame);
        }
        boolean retimed = frame.isEven() && runRateHz != statedHz;
        intake.add(
                retimed ? Frame.even(frame.start(), runRateHz, frame.values()) : frame, runStart, runLength, listener);
        runLength += frame.size();
        lastTime = frame.isEven() ? runStart.plusSeconds((double) (runLength - 1) / runRateHz) : frame.end();
        lastValue = frame.value(frame.size() - 1);
    }

    @Override
    public boolean isContinuedBy(Frame frame) {
        if (!isAtRunRate(frame)) {
            return false;
        }
        double expected = (double) runLength / runRateHz;
        double miss = Math.abs(frame.start().secondsSince(runStart) - expected);
        if (miss * runRateHz < 0.5) {
            return true;
        }
        // A stamp in whole milliseconds cannot place a frame more finely than that.
        boolean rounded = frame.start().attos() % ATTOS_PER_MILLISECOND == 0;
        return rounded && miss < 0.999 * MILLISECOND && !dividesMillisecond() && miss * runRateHz < frame.size() / 2.0;
    }

    /** Whether the run so far ends on a whole millisecond, in which case such a stamp is exact. */
    private boolean dividesMillisecond() {
        double milliseconds = (double) runLength / runRateHz / MILLISECOND;
        return Math.abs(milliseconds - Math.rint(milliseconds)) < 1e-6;
    }

    private boolean isAtRunRate(Frame frame) {
        return lastTime != null && frame.isEven() && frame.rateHz() == statedHz;
    }

    /** Whether the frame ends with the last sample that was taken, and so repeats the same signal in another framing. */
    private boolean endsLikeRun(Frame frame) {
        return lastTime != null
                && isAtRunRate(frame)
                && Math.abs(frame.end().secondsSince(lastTime)) * runRateHz < 0.5
                && Double.compare(frame.value(frame.size() - 1), lastValue) == 0;
    }

    @Override
    public void pause(SensorTracker.Listener listener) {
        intake.finish(listener);
    }

    @Override
    public void restart(SensorTracker.Listener listener) {
        intake.finish(listener);
        intake.forget();
        lastTime = null;
        statedHz = 0;
        runRateHz = 0;
        stamps.clear();
    }

    @Override
    public @Nullable Timestamp lastTime() {
        return lastTime;
    }

    public void writeTo(DataOutput out) throws IOException {
        Stored.writeNullableTime(out, lastTime);
        out.writeDouble(lastValue);
        runStart.writeTo(out);
        out.writeDouble(runRateHz);
        out.writeLong(runLength);
        out.writeDouble(statedHz);
        stamps.writeTo(out);
    }

    public void readFrom(DataInput in, int version) throws IOException {
        lastTime = Stored.readNullableTime(in);
        lastValue = in.readDouble();
        runStart = Timestamp.readFrom(in);
        runRateHz = in.readDouble();
        runLength = in.readLong();
        statedHz = runRateHz;
        if (version >= 3) {
            statedHz = in.readDouble();
            stamps.readFrom(in);
        }
    }
}
