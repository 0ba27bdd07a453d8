package dev.ringdown.pipeline.track;

import dev.ringdown.signal.Frame;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;

/** When a sensor's frames were sent and heard, on the wall clock, and so when it has gone quiet. */
final class Arrivals {
    /** The silence allowed on top of the setting, in frames: one may come a whole frame late. */
    private static final int QUIET_FRAMES = 2;

    /** One absurd rate must not hold a sensor's buffers for years. */
    private static final long MAX_FRAME_MILLIS = Duration.ofHours(1).toMillis();

    /** It is stored apart from the rest, since it came with a later format. */
    final Batching batching = new Batching();

    private long heardAtMillis = TrackedSensor.NEVER;
    private long sentAtMillis = TrackedSensor.NEVER;
    private long longestSendGapMillis = TrackedSensor.NEVER;
    private double frameSeconds;

    /** The frame begins {@code sampleGapSeconds} after the last, on the sensor's clock. */
    void heard(Frame frame, long nowMillis, long frameSentAtMillis, double sampleGapSeconds) {
        if (sentAtMillis != TrackedSensor.NEVER && frameSentAtMillis != TrackedSensor.NEVER) {
            longestSendGapMillis = Math.max(longestSendGapMillis, Math.abs(frameSentAtMillis - sentAtMillis));
        }
        if (!isNew()) {
            batching.arrived((nowMillis - heardAtMillis) / 1000.0, sampleGapSeconds);
        }
        heardAtMillis = nowMillis;
        sentAtMillis = frameSentAtMillis;
        frameSeconds = frame.offsetSeconds(frame.size() - 1);
    }

    boolean isNew() {
        return heardAtMillis == TrackedSensor.NEVER;
    }

    long heardAtMillis() {
        return heardAtMillis;
    }

    /** NaN where the input has no wall clock. */
    double sentAtSeconds() {
        return sentAtMillis == TrackedSensor.NEVER ? Double.NaN : sentAtMillis / 1000.0;
    }

    /**
     * A sensor that sends a minute's samples at a time is not quiet after five seconds, but a recording of it that was
     * sent in one go is. Nor is one quiet between its collector's batches. A frame's successor follows it by the frame's
     * own length, so only for single samples does the usual interval count; for bursts that is the sensor's sleep.
     */
    long quietAtMillis(long quietMillis, double intervalSeconds, boolean burstComplete) {
        double nextSeconds = burstComplete ? 0 : frameSeconds > 0 ? frameSeconds : intervalSeconds;
        long frameMillis = Math.min((long) (nextSeconds * 1000), MAX_FRAME_MILLIS);
        if (longestSendGapMillis != TrackedSensor.NEVER) {
            frameMillis = Math.min(frameMillis, longestSendGapMillis);
        }
        return heardAtMillis + quietMillis + QUIET_FRAMES * Math.max(frameMillis, (long) (1000 * batching.seconds()));
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeLong(heardAtMillis);
        out.writeLong(sentAtMillis);
        out.writeLong(longestSendGapMillis);
        out.writeDouble(frameSeconds);
    }

    void readFrom(DataInput in) throws IOException {
        heardAtMillis = in.readLong();
        sentAtMillis = in.readLong();
        longestSendGapMillis = in.readLong();
        frameSeconds = in.readDouble();
    }
}
