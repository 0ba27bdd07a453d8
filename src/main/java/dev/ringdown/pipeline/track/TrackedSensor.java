package dev.ringdown.pipeline.track;

import dev.ringdown.asset.Description;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.ReadingTracker;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.order.FrameRouter;
import dev.ringdown.health.Condition;
import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Observation;
import dev.ringdown.pipeline.state.Layouts;
import dev.ringdown.signal.FormatVersion;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.Rejection;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's tracker, and what is needed to tell when the sensor has gone quiet, silent or stuck. */
final class TrackedSensor {
    /** In place of a time that is not known, or of a timer that is not set. */
    static final long NEVER = Long.MIN_VALUE;

    private static final Logger LOG = LoggerFactory.getLogger(TrackedSensor.class);

    /** Format 2 adds when a spectrum was sent, 3 the unit's reports, 4 the batching, 5 the clock, and 6 the calibration. */
    private static final int FORMAT_VERSION = 6;

    /** The estimator gives up on a frame through a fault of its own. */
    private static final String ANALYSIS_FAILED = "analysis_failed";

    /** Two messages may be lost, and a third a little late, before a sensor is silent. */
    private static final double SILENT_PAUSES = 3.5;

    /** A sensor that has shown no habit yet may be one that wakes once a day. */
    private static final double SILENT_WITHOUT_HABIT_SECONDS = 26 * 3600;

    private final Sensor sensor;
    private final EstimatorSettings settings;

    private final Arrivals arrivals = new Arrivals();
    private final Observer observer;

    /** Only a condition, or a sensor that sends its own RMS, has one, and its tracker is never fed. */
    private @Nullable ReadingTracker readings;

    private SensorTracker tracker;

    private boolean silent = true;

    private boolean finished = true;
    private long timerMillis = NEVER;

    /** Not stored: the metrics begin anew with each run. */
    private boolean counted;

    TrackedSensor(Sensor sensor, EstimatorSettings settings, Limits limits) {
        this.sensor = sensor;
        this.settings = settings.forSensor(sensor);

        this.observer = new Observer(sensor, limits);
        this.tracker = new SensorTracker(this.settings);
        this.readings = Channels.isCondition(sensor.channel()) ? new ReadingTracker(this.settings) : null;
    }

    /**
     * @param nowMillis the processing time
     * @param frameSentAtMillis the Kafka record's timestamp, or {@link #NEVER}
     */
    void accept(SensorFrame input, long nowMillis, long frameSentAtMillis, TrackerResults results) {
        Calibration calibration = observer.calibration;
        if (input.measuredIn() != null
                && !input.measuredIn().equals(calibration.label())
                && !Channels.isCondition(sensor.channel())) {
            calibrate(calibration.described(), input.measuredIn(), results);
        }
        Frame frame = calibration.description().scaled(input.frame());
        if (isNew()) {
            observer.reached = frame.start();
        }
        if (silent) {
            silent = false;
            results.observed(new Observation.Heard(sensor, observer.clock.judged(frame.start())));
        }
        Timestamp newest = router().newestStart();
        // Stamps that are known to be wrong say nothing of how a collector holds samples back.
        double gapSeconds = newest == null || observer.clock.isWrong()
                ? Double.NaN
                : frame.start().secondsSince(newest);
        arrivals.heard(frame, nowMillis, frameSentAtMillis, gapSeconds);
        finished = false;
        guarded(input.origin(), results, () -> {
            Observer.Present listener = observer.listen(router(), arrivals.sentAtSeconds(), results);
            if (readings != null) {
                readings.accept(frame, input.origin(), arrivals.sentAtSeconds(), listener);
            } else {
                router().accept(frame, input.origin(), arrivals.sentAtSeconds(), listener);
                listener.close(tracker);
            }
        });
    }

    /** Takes what the assets now say of the sensor. */
    void describe(Description described, TrackerResults results) {
        // A new tracker may belong to a sensor whose rules remember another description.
        if (isNew() || !described.equals(observer.calibration.described())) {
            calibrate(described, observer.calibration.label(), results);
        }
    }

    private void calibrate(Description described, @Nullable String label, TrackerResults results) {
        Description before = observer.calibration.description();
        Description next = described.withLabel(label);
        boolean otherNumbers = next.scale() != before.scale()
                || next.readsRms() != before.readsRms()
                || (before.measuredIn() != null && !before.measuredIn().equals(next.measuredIn()));
        if (otherNumbers) {
            // Samples in two units cannot share an event or a spectrum.
            finish(results);
            startAfresh(next);
        }
        observer.calibration.set(described, label);
        results.observed(new Observation.Described(sensor, next));
    }

    private void startAfresh(Description description) {
        tracker = new SensorTracker(settings);
        readings =
                Channels.isCondition(sensor.channel()) || description.readsRms() ? new ReadingTracker(settings) : null;
    }

    private FrameRouter router() {
        return readings != null ? readings.router() : tracker.router();
    }

    /**
     * When the sensor counts as silent; {@link #NEVER} if it already does.
     *
     * @param listeningSinceMillis when the job last began to hear the fleet again
     */
    long silentAtMillis(long listeningSinceMillis) {
        if (silent) {
            return NEVER;
        }
        return Math.max(arrivals.heardAtMillis(), listeningSinceMillis) + (long) (1000 * allowedSilenceSeconds());
    }

    /** True for the first frame since the sensor was loaded or fell silent, when the metrics may not have it. */
    boolean countAsActive() {
        boolean first = !counted;
        counted = true;
        return first;
    }

    void fellSilent(TrackerResults results) {
        silent = true;
        counted = false;
        results.observed(new Observation.Silent(
                sensor, observer.reached, allowedSilenceSeconds(), observer.cadence.habitSeconds()));
    }

    private double allowedSilenceSeconds() {
        double habit = observer.cadence.habitSeconds();
        return Math.max(
                observer.limit(Limit.SILENT_AFTER_S),
                habit == 0
                        ? SILENT_WITHOUT_HABIT_SECONDS
                        : SILENT_PAUSES * Math.max(habit, arrivals.batching.seconds()));
    }

    void finish(TrackerResults results) {
        finished = true;
        guarded(Origin.UNKNOWN, results, () -> {
            Observer.Present listener = observer.listen(router(), arrivals.sentAtSeconds(), results);
            if (readings != null) {
                readings.finish(listener);
            } else {
                tracker.finish(listener);
                listener.close(tracker);
                observer.finishMeters(results);
            }
        });
    }

    /** A fault that reached Flink would restart the job on the same frame for ever, and stop the whole fleet. */
    void guarded(Origin origin, TrackerResults results, Runnable analysis) {
        try {
            analysis.run();
        } catch (RuntimeException fault) {
            LOG.warn("The analysis failed at partition {}, position {}", origin.partition(), origin.position(), fault);
            startAfresh(observer.calibration.description());
            String detail = "The analysis failed, so the samples held for this sensor were dropped: " + fault;
            results.rejected(new Rejection(ANALYSIS_FAILED, detail, origin, sensor.unit() + " " + sensor.channel()));
        }
    }

    long quietAtMillis(long quietMillis) {
        return arrivals.quietAtMillis(
                quietMillis, tracker.frameIntervalSeconds(), router().rhythm().isBurstComplete());
    }

    Sensor sensor() {
        return sensor;
    }

    UnitReports reports() {
        return observer.reports;
    }

    boolean isNew() {
        return arrivals.isNew();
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
        return tracker.retainedBytes()
                + observer.reports.retainedBytes()
                + observer.calibration.retainedBytes()
                + (readings == null ? 0 : readings.retainedBytes());
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(FORMAT_VERSION);
        arrivals.writeTo(out);
        Layouts.writeTime(observer.reached, out);
        out.writeBoolean(finished);
        out.writeLong(timerMillis);
        out.writeBoolean(silent);
        Layouts.writeTime(observer.sampledAt, out);
        observer.cadence.writeTo(out);
        observer.stuck.writeTo(out);
        observer.spectrumPace.writeTo(out);
        observer.reports.writeTo(out);
        arrivals.batching.writeTo(out);
        observer.clock.writeTo(out);
        observer.overload.writeTo(out);
        observer.starts.writeTo(out);
        observer.calibration.writeTo(out);
        if (readings != null) {
            readings.writeTo(out);
        } else {
            tracker.writeTo(out);
        }
    }

    static TrackedSensor readFrom(DataInput in, Sensor sensor, EstimatorSettings settings, Limits limits)
            throws IOException {
        int version = FormatVersion.read(in, FORMAT_VERSION, "the stored sensor");
        TrackedSensor tracked = new TrackedSensor(sensor, settings, limits);
        Observer observer = tracked.observer;
        tracked.arrivals.readFrom(in);
        observer.reached = Layouts.readTime(in);
        tracked.finished = in.readBoolean();
        tracked.timerMillis = in.readLong();
        tracked.silent = in.readBoolean();
        observer.sampledAt = Layouts.readTime(in);
        observer.cadence.readFrom(in, version >= 5, observer.reached);
        observer.stuck.readFrom(in);
        if (version >= 2) {
            observer.spectrumPace.readFrom(in);
        }
        Condition condition = Condition.of(sensor.channel());
        if (version >= 3) {
            observer.reports.readFrom(in);
        } else if (condition != null && condition.isSetting()) {
            // It was stored as a waveform, whose windows are of no use to a condition.
            return tracked;
        }
        if (version >= 4) {
            tracked.arrivals.batching.readFrom(in);
        }
        if (version >= 5) {
            observer.clock.readFrom(in);
            observer.overload.readFrom(in);
            observer.starts.readFrom(in);
        } else if (!tracked.isNew()) {
            observer.clock.resumeAt(observer.reached);
        }
        if (version >= 6) {
            observer.calibration.readFrom(in);
        }
        if (tracked.readings != null || observer.calibration.description().readsRms()) {
            tracked.readings = ReadingTracker.readFrom(in, tracked.settings);
        } else {
            tracked.tracker = SensorTracker.readFrom(in, tracked.settings);
        }
        return tracked;
    }
}
