package dev.ringdown.pipeline.track;

import dev.ringdown.estimate.order.Rhythm;
import dev.ringdown.estimate.order.Stored;
import dev.ringdown.health.Observation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rules' time going when a sensor's clock jumps. The rules see each stamp plus a shift, which is zero while the
 * clock is believed. After a jump the shift puts the next frame one pause after the last, until the clock has proved itself.
 */
final class SensorClock {
    private static final double DAY_SECONDS = 86_400;

    /** A smaller step is a time server's correction, and no news. */
    private static final double LEAST_JUMP_SECONDS = 10;

    /** A long burst may be sent in pieces under one stamp. */
    private static final double LEAST_STANDING_SECONDS = 60;

    /** No machine is watched again after a longer gap under the same name. */
    private static final double LONGEST_GAP_SECONDS = 5 * 365 * DAY_SECONDS;

    /** A clock that goes this far back, before the sensor's first sample, was reset and not corrected. */
    private static final double RESET_SECONDS = 400 * DAY_SECONDS;

    /** A new clock must run for so long, and through so many pauses, to be believed. */
    private static final double PROOF_SECONDS = 60;

    private static final double PROOF_PAUSES = 2.5;

    private @Nullable Timestamp first;

    /** The end of the last frame, as stamped, and when it was sent. */
    private Timestamp last = Timestamp.ZERO;

    private double lastSentSeconds = Double.NaN;
    private boolean setBack;
    private double shiftSeconds;

    /** While there is a shift: the last good stamp, the first since the latest jump, and the pause taken for that jump. */
    private Timestamp lastGood = Timestamp.ZERO;

    private Timestamp jumpedTo = Timestamp.ZERO;
    private double pauseSeconds;
    private boolean reportedWrong;

    void setBack() {
        setBack = true;
    }

    /**
     * Takes the next frame in order.
     *
     * @param sentSeconds when the sensor last sent, on the wall clock; NaN where there is none
     */
    void next(
            Sensor sensor,
            Frame frame,
            double sentSeconds,
            Cadence cadence,
            double standingSeconds,
            Consumer<Observation> out) {
        Timestamp stamp = frame.start();
        double step = stamp.secondsSince(last);
        Timestamp reckoned = judged(last);
        if (first == null || isSetAtLast(stamp)) {
            first = stamp;
            shiftSeconds = 0;
        } else if (shiftSeconds != 0 && hasReturned(stamp)) {
            shiftSeconds = 0;
        } else if (setBack || leapsAhead(stamp, sentSeconds)) {
            double sentAfter = sentSeconds - lastSentSeconds;
            pauseSeconds = sentAfter > Rhythm.SHORTEST_PAUSE_SECONDS ? sentAfter : cadence.rhythm.likelyPauseSeconds();
            lastGood = shiftSeconds == 0 ? last : lastGood;
            jumpedTo = stamp;
            shiftSeconds += pauseSeconds - step;

        } else if (shiftSeconds != 0 && hasProvedItself(first, stamp, sentSeconds)) {
            shiftSeconds = 0;
        }
        setBack = false;
        last = frame.end();
        lastSentSeconds = sentSeconds;
        boolean stopped = standingSeconds >= LEAST_STANDING_SECONDS;
        boolean wrong = stopped || Math.abs(shiftSeconds) >= LEAST_JUMP_SECONDS;
        if (wrong && !reportedWrong) {
            out.accept(new Observation.ClockWrong(
                    sensor, judged(stamp), stopped, stopped ? standingSeconds : -shiftSeconds));
        } else if (!wrong && reportedWrong) {
            out.accept(new Observation.ClockRight(
                    sensor, judged(stamp), Math.min(0, judged(stamp).secondsSince(reckoned))));
        }
        reportedWrong = wrong;
    }

    /** A clock that counted from its start has been given the date. */
    private boolean isSetAtLast(Timestamp stamp) {
        return stamp.isAbsolute() && !judged(last).isAbsolute() && stamp.secondsSince(last) > LONGEST_GAP_SECONDS;
    }

    private boolean hasReturned(Timestamp stamp) {
        return stamp.secondsSince(lastGood) > pauseSeconds / 2
                && stamp.secondsSince(judged(last)) < RESET_SECONDS
                && (shiftSeconds > 0 || setBack);
    }

    private boolean leapsAhead(Timestamp stamp, double sentSeconds) {
        // A recording that is sent at speed also passes the wall clock, but by small steps.
        boolean leftWallClock = Math.abs(seconds(last) - lastSentSeconds) < DAY_SECONDS / 24
                && seconds(stamp) - sentSeconds > 2 * DAY_SECONDS;
        return leftWallClock || stamp.secondsSince(last) > LONGEST_GAP_SECONDS;
    }

    private boolean hasProvedItself(Timestamp firstStamp, Timestamp stamp, double sentSeconds) {
        double running = stamp.secondsSince(jumpedTo);
        if (running < Math.max(PROOF_SECONDS, PROOF_PAUSES * pauseSeconds)
                || (lastGood.isAbsolute() && !stamp.isAbsolute())) {
            return false;
        }
        boolean corrected = shiftSeconds > 0 && firstStamp.secondsSince(stamp) < RESET_SECONDS;
        return corrected
                || Math.abs(seconds(stamp) - sentSeconds) < DAY_SECONDS
                || running > lastGood.secondsSince(firstStamp);
    }

    private static double seconds(Timestamp time) {
        return time.secondsSince(Timestamp.ZERO);
    }

    /** The time at which the rules take a stamp to be. */
    Timestamp judged(Timestamp stamp) {
        return shiftSeconds == 0 ? stamp : stamp.plusSeconds(shiftSeconds);
    }

    double shiftSeconds() {
        return shiftSeconds;
    }

    boolean isWrong() {
        return reportedWrong;
    }

    /** For a sensor stored without a clock of its own, whose stamps had reached this time. */
    void resumeAt(Timestamp reached) {
        first = reached;
        last = reached;
    }

    void writeTo(DataOutput out) throws IOException {
        Stored.writeNullableTime(out, first);
        last.writeTo(out);
        out.writeDouble(lastSentSeconds);
        out.writeBoolean(setBack);
        out.writeDouble(shiftSeconds);
        lastGood.writeTo(out);
        jumpedTo.writeTo(out);
        out.writeDouble(pauseSeconds);
        out.writeBoolean(reportedWrong);
    }

    void readFrom(DataInput in) throws IOException {
        first = Stored.readNullableTime(in);
        last = Timestamp.readFrom(in);
        lastSentSeconds = in.readDouble();
        setBack = in.readBoolean();
        shiftSeconds = in.readDouble();
        lastGood = Timestamp.readFrom(in);
        jumpedTo = Timestamp.readFrom(in);
        pauseSeconds = in.readDouble();
        reportedWrong = in.readBoolean();
    }
}
