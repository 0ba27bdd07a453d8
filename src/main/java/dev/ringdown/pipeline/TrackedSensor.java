package dev.ringdown.pipeline;

import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Rejection;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's tracker, and what is needed to tell when the sensor has gone quiet. */
final class TrackedSensor {
    /** In place of a time that is not known, or of a timer that is not set. */
    static final long NEVER = Long.MIN_VALUE;

    private static final Logger LOG = LoggerFactory.getLogger(TrackedSensor.class);
    private static final int FORMAT_VERSION = 1;

    /** The silence allowed on top of the setting, in frames: one may come a whole frame late. */
    private static final int QUIET_FRAMES = 2;

    /** One absurd rate must not hold a sensor's buffers for years. */
    private static final long MAX_FRAME_MILLIS = Duration.ofHours(1).toMillis();

    /** The estimator gives up on a frame through a fault of its own. */
    private static final String ANALYSIS_FAILED = "analysis_failed";

    private final Sensor sensor;
    private final EstimatorSettings settings;
    private SensorTracker tracker;
    private long heardAtMillis = NEVER;
    private long sentAtMillis = NEVER;
    private long longestSendGapMillis = NEVER;
    private double frameSeconds;
    private Timestamp reached = Timestamp.ZERO;
    private boolean finished = true;
    private long timerMillis = NEVER;

    TrackedSensor(Sensor sensor, EstimatorSettings settings) {
        this.sensor = sensor;
        this.settings = settings.forSensor(sensor);
        this.tracker = new SensorTracker(this.settings);
    }

    /**
     * @param nowMillis the processing time
     * @param frameSentAtMillis the Kafka record's timestamp, or {@link #NEVER}
     */
    void accept(SensorFrame input, long nowMillis, long frameSentAtMillis, TrackerResults results) {
        Frame frame = input.frame();
        if (sentAtMillis != NEVER && frameSentAtMillis != NEVER) {
            longestSendGapMillis = Math.max(longestSendGapMillis, Math.abs(frameSentAtMillis - sentAtMillis));
        }
        heardAtMillis = nowMillis;
        sentAtMillis = frameSentAtMillis;
        frameSeconds = frame.offsetSeconds(frame.size() - 1);
        finished = false;
        guarded(input.origin(), results, () -> tracker.accept(frame, input.origin(), results));
        results.progress(reached, frame.start());
        reached = frame.start();
    }

    void finish(TrackerResults results) {
        finished = true;
        guarded(Origin.UNKNOWN, results, () -> tracker.finish(results));
    }

    /** A fault that reached Flink would restart the job on the same frame for ever, and stop the whole fleet. */
    void guarded(Origin origin, TrackerResults results, Runnable analysis) {
        try {
            analysis.run();
        } catch (RuntimeException fault) {
            LOG.warn("The analysis failed at partition {}, position {}", origin.partition(), origin.position(), fault);
            tracker = new SensorTracker(settings);
            String detail = "The analysis failed, so the samples held for this sensor were dropped: " + fault;
            results.rejected(new Rejection(ANALYSIS_FAILED, detail, origin, sensor.unit() + " " + sensor.channel()));
        }
    }

    /**
     * When the sensor counts as quiet. One that sends a frame a minute is not quiet after five seconds, but a recording
     * of it that was sent in one go is.
     */
    long quietAtMillis(long quietMillis) {
        double seconds = Math.max(frameSeconds, tracker.frameIntervalSeconds());
        long frameMillis = Math.min((long) (seconds * 1000), MAX_FRAME_MILLIS);
        if (longestSendGapMillis != NEVER) {
            frameMillis = Math.min(frameMillis, longestSendGapMillis);
        }
        return heardAtMillis + quietMillis + QUIET_FRAMES * frameMillis;
    }

    Sensor sensor() {
        return sensor;
    }

    boolean isFinished() {
        return finished;
    }

    long timerMillis() {
        return timerMillis;
    }

    void timerSetFor(long millis) {
        timerMillis = millis;
    }

    int retainedBytes() {
        return tracker.retainedBytes();
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(FORMAT_VERSION);
        out.writeLong(heardAtMillis);
        out.writeLong(sentAtMillis);
        out.writeLong(longestSendGapMillis);
        out.writeDouble(frameSeconds);
        Layouts.writeTime(reached, out);
        out.writeBoolean(finished);
        out.writeLong(timerMillis);
        tracker.writeTo(out);
    }

    static TrackedSensor readFrom(DataInput in, Sensor sensor, EstimatorSettings settings) throws IOException {
        Layouts.requireVersion(in.readUnsignedByte(), FORMAT_VERSION, "sensor");
        TrackedSensor tracked = new TrackedSensor(sensor, settings);
        tracked.heardAtMillis = in.readLong();
        tracked.sentAtMillis = in.readLong();
        tracked.longestSendGapMillis = in.readLong();
        tracked.frameSeconds = in.readDouble();
        tracked.reached = Layouts.readTime(in);
        tracked.finished = in.readBoolean();
        tracked.timerMillis = in.readLong();
        tracked.tracker = SensorTracker.readFrom(in, tracked.settings);
        return tracked;
    }
}
