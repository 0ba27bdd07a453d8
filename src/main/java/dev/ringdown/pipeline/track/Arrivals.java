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

    /**
     * A sensor that sends a frame a minute is not quiet after five seconds, but a recording of it that was sent in one
     * go is. Nor is one quiet between its collector's batches.
     */
    long quietAtMillis(long quietMillis, double intervalSeconds) {
        long frameMillis = Math.min((long) (Math.max(frameSeconds, intervalSeconds) * 1000), MAX_FRAME_MILLIS);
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
