package dev.ringdown.estimate;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** What one {@link Look} leaves for the next about the segment that is still open. Times are the buffer's. */
final class OpenSegment {
    /** How far back an event's start may be sought. */
    double earliestSeconds = Double.NEGATIVE_INFINITY;

    double fromSeconds = Double.NEGATIVE_INFINITY;
    boolean struck;
    double strikesKnownUntil = Double.NEGATIVE_INFINITY;

    /** When enough of it should have arrived to judge it. */
    double judgeAtSeconds = Double.NEGATIVE_INFINITY;

    /** Of the motion in it, or 0 if that is not known. */
    double shortestPeriodSeconds;

    void reset() {
        earliestSeconds = Double.NEGATIVE_INFINITY;
        strikesKnownUntil = Double.NEGATIVE_INFINITY;
        reopen(Double.NEGATIVE_INFINITY, false, 0);
    }

    void reopen(double seconds, boolean byStrike, double expectedSeconds) {
        fromSeconds = seconds;
        struck = byStrike;
        judgeAtSeconds = seconds + expectedSeconds;
        shortestPeriodSeconds = 0;
    }

    /** Leaves only the end open of samples that held nothing, since a faint event may have begun there. */
    void keepEnd(SampleBuffer buffer, int until, double expectedSeconds) {
        reopen(Math.max(fromSeconds, buffer.time(Math.max(0, until - Look.CONTEXT))), false, expectedSeconds);
    }

    /** Whether it should hold one known motion: a ring-down since its strike, or more of a tone. */
    boolean awaitsMotion(History history) {
        return struck || history.state() == History.State.TONE;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeBoolean(struck);
        for (double seconds :
                new double[] {earliestSeconds, fromSeconds, strikesKnownUntil, judgeAtSeconds, shortestPeriodSeconds}) {
            out.writeDouble(seconds);
        }
    }

    void readFrom(DataInput in) throws IOException {
        struck = in.readBoolean();
        earliestSeconds = in.readDouble();
        fromSeconds = in.readDouble();
        strikesKnownUntil = in.readDouble();
        judgeAtSeconds = in.readDouble();
        shortestPeriodSeconds = in.readDouble();
    }
}
