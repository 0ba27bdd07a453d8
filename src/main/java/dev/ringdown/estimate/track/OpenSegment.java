package dev.ringdown.estimate.track;

import dev.ringdown.estimate.identify.Pace;
import dev.ringdown.estimate.identify.Verdict;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What one {@link SegmentationPass} leaves for the next about the segment that is still open. Times are the buffer's. */
final class OpenSegment {
    /** Earlier than every sample, so that each comparison with it comes out as for the start of the stretch. */
    private static final double OUTSET = Double.NEGATIVE_INFINITY;

    private double earliestSeconds = OUTSET;
    private double fromSeconds = OUTSET;
    private boolean struck;
    private double strikesKnownUntil = OUTSET;
    private double dueSeconds = OUTSET;
    private double onsetSeconds = OUTSET;
    private boolean decays;
    private EarlierLook earlier = EarlierLook.NONE;
    private Pace pace = new Pace.MayBeFast();

    /** How far back an event's start may be sought. */
    double earliestSeconds() {
        return earliestSeconds;
    }

    double fromSeconds() {
        return fromSeconds;
    }

    boolean isStruck() {
        return struck;
    }

    double strikesKnownUntil() {
        return strikesKnownUntil;
    }

    /** When enough of it should have arrived to classify it. */
    double dueSeconds() {
        return dueSeconds;
    }

    Pace pace() {
        return pace;
    }

    /** From when its samples may be an event's: an impact may have made contact several times. */
    double heldFromSeconds() {
        return struck ? Math.min(onsetSeconds, fromSeconds) : Double.POSITIVE_INFINITY;
    }

    /** Whether it is known to die away. */
    boolean decays() {
        return decays;
    }

    EarlierLook earlier() {
        return earlier;
    }

    void looked(EarlierLook look) {
        earlier = look;
    }

    void beginOnset(double seconds) {
        onsetSeconds = seconds;
    }

    void reset() {
        strikesKnownUntil = OUTSET;
        openAfterEvent(OUTSET, 0);
    }

    void passStrike(double seconds) {
        strikesKnownUntil = seconds;
    }

    void openAtStrike(double seconds, double reachSeconds, double expectedSeconds) {
        earliestSeconds = Math.max(earliestSeconds, reachSeconds);
        open(seconds, true, expectedSeconds);
    }

    void openAfterEvent(double seconds, double expectedSeconds) {
        earliestSeconds = seconds;
        open(seconds, false, expectedSeconds);
    }

    /** Leaves only the end open of samples that held nothing, since a faint event may have begun there. */
    void keepEnd(SampleBuffer buffer, int until, int samples) {
        open(Math.max(fromSeconds, buffer.time(Math.max(0, until - samples))), false, 0);
    }

    void waitUntil(double seconds, Pace paceSoFar, Verdict.Trend trend) {
        decays = trend == Verdict.Trend.UNKNOWN ? decays : trend == Verdict.Trend.DIES_AWAY;
        dueSeconds = seconds;
        pace = paceSoFar;
    }

    private void open(double seconds, boolean byStrike, double expectedSeconds) {
        fromSeconds = seconds;
        struck = byStrike;
        decays = false;
        earlier = EarlierLook.NONE;
        waitUntil(seconds + expectedSeconds, new Pace.MayBeFast(), Verdict.Trend.UNKNOWN);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeBoolean(struck);
        for (double seconds : new double[] {earliestSeconds, fromSeconds, strikesKnownUntil, dueSeconds}) {
            out.writeDouble(seconds);
        }
        double noPeriod = pace instanceof Pace.Slow ? Double.POSITIVE_INFINITY : 0;
        out.writeDouble(pace instanceof Pace.Periodic periodic ? periodic.shortestPeriodSeconds() : noPeriod);
        out.writeDouble(onsetSeconds);
        out.writeBoolean(decays);
        earlier.writeTo(out);
    }

    void readFrom(DataInput in, int version) throws IOException {
        struck = in.readBoolean();
        earliestSeconds = in.readDouble();
        fromSeconds = in.readDouble();
        strikesKnownUntil = in.readDouble();
        dueSeconds = in.readDouble();
        double period = in.readDouble();
        pace = period == 0
                ? new Pace.MayBeFast()
                : Double.isInfinite(period) ? new Pace.Slow() : new Pace.Periodic(period);
        onsetSeconds = version > 2 ? in.readDouble() : fromSeconds;
        decays = version > 2 && in.readBoolean();
        earlier = version > 5 ? EarlierLook.readFrom(in) : EarlierLook.NONE;
    }
}
