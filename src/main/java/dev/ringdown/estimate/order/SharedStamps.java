package dev.ringdown.estimate.order;

import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives a time to each frame that has the same stamp as the one before it, in order of arrival. Such frames come from a
 * coarse clock, from a burst that is sent in pieces under one stamp, or from a clock that has stopped.
 */
final class SharedStamps {
    /** Until a sensor has shown its ways, a frame this long is a whole burst, and a shorter one is a piece. */
    private static final int WHOLE_BURST_SAMPLES = 1024;

    /** The spacing of single readings whose stamp has never changed. */
    private static final double UNKNOWN_STEP_SECONDS = 1;

    /** Two messages may share a stamp by chance. */
    private static final int FRAMES_TO_STAND = 3;

    private @Nullable Timestamp stamp;
    private int frames;

    /** Where the last frame was put. */
    private Timestamp placedEnd = Timestamp.ZERO;

    private double firstValue;
    private double stepSeconds = UNKNOWN_STEP_SECONDS;
    private boolean inBursts;
    private boolean rested;

    /** Under a clock that stands, a reading that equals an earlier one cannot be told from a repeat, and is used. */
    boolean hidesRepeats(Frame frame) {
        return frames > 1 && frame.size() == 1 && frame.start().equals(stamp);
    }

    /**
     * @param pauseSeconds how long the sensor usually sleeps
     * @param sentAfterSeconds how long after the last frame this one was sent; NaN if that is not known
     */
    Frame place(Frame frame, DoubleSupplier pauseSeconds, double sentAfterSeconds) {
        Frame placed = frame;
        if (frame.start().equals(stamp) && !isReframed(frame)) {
            frames++;
            boolean slept = rested && sentAfterSeconds > Rhythm.SHORTEST_PAUSE_SECONDS;
            double gap = slept ? sentAfterSeconds : frame.size() > 1 && inBursts ? pauseSeconds.getAsDouble() : 0;
            placed = after(frame, gap);
        } else {
            double ahead = frame.start().secondsSince(placedEnd);
            boolean advances = stamp != null && frame.start().compareTo(stamp) > 0;
            if (stamp == null) {
                inBursts = frame.size() >= WHOLE_BURST_SAMPLES;
            } else if (advances) {
                boolean lags = frames > 1
                        && ahead <= 0
                        && -ahead < Math.max(Rhythm.SHORTEST_PAUSE_SECONDS, 2 * spacing(frame));
                stepSeconds = frame.start().secondsSince(stamp) / frames;
                inBursts = frames == 1 && ahead > Rhythm.SHORTEST_PAUSE_SECONDS;
                placed = lags ? after(frame, 0) : frame;
            }
            stamp = frame.start();
            frames = 1;
            firstValue = frame.value(0);
        }
        placedEnd = placed.end();
        rested = false;
        return placed;
    }

    /** The same samples in a frame of another length begin alike. So may two bursts, but those have one length. */
    private boolean isReframed(Frame frame) {
        return frames == 1
                && Double.compare(frame.value(0), firstValue) == 0
                && !frame.end().equals(placedEnd);
    }

    private Frame after(Frame frame, double gapSeconds) {
        return frame.startingAt(placedEnd.plusSeconds(Math.max(gapSeconds, spacing(frame))));
    }

    private double spacing(Frame frame) {
        if (frame.isEven()) {
            return 1 / frame.rateHz();
        }
        return frame.size() == 1 ? stepSeconds : frame.offsetSeconds(frame.size() - 1) / (frame.size() - 1);
    }

    /** The sensor went quiet, so its next frame does not go on from the last. */
    void rest() {
        rested = true;
    }

    /** For how long the frames have had one stamp, by the times that they were given. */
    double standingSeconds() {
        return stamp == null || frames < FRAMES_TO_STAND ? 0 : placedEnd.secondsSince(stamp);
    }

    void writeTo(DataOutput out) throws IOException {
        Stored.writeNullableTime(out, stamp);
        out.writeInt(frames);
        placedEnd.writeTo(out);
        out.writeDouble(firstValue);
        out.writeDouble(stepSeconds);
        out.writeBoolean(inBursts);
        out.writeBoolean(rested);
    }

    void readFrom(DataInput in) throws IOException {
        stamp = Stored.readNullableTime(in);
        frames = in.readInt();
        placedEnd = Timestamp.readFrom(in);
        firstValue = in.readDouble();
        stepSeconds = in.readDouble();
        inBursts = in.readBoolean();
        rested = in.readBoolean();
    }
}
