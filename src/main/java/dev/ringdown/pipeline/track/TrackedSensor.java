package dev.ringdown.pipeline.track;

import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.ReadingTracker;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.health.Condition;
import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Observation;
import dev.ringdown.health.StuckWatch;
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
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's tracker, and what is needed to tell when the sensor has gone quiet, silent or stuck. */
final class TrackedSensor {
    /** In place of a time that is not known, or of a timer that is not set. */
    static final long NEVER = Long.MIN_VALUE;

    private static final Logger LOG = LoggerFactory.getLogger(TrackedSensor.class);

    /** Format 2 adds when a spectrum was sent, 3 the unit's reports, and 4 the batching. */
    private static final int FORMAT_VERSION = 4;

    /** The estimator gives up on a frame through a fault of its own. */
    private static final String ANALYSIS_FAILED = "analysis_failed";

    /** Two messages may be lost, and a third a little late, before a sensor is silent. */
    private static final double SILENT_PAUSES = 3.5;

    private final Sensor sensor;
    private final EstimatorSettings settings;
    private final double silentSeconds;
    private final double stuckSeconds;
    private final Cadence cadence = new Cadence();
    private final Arrivals arrivals = new Arrivals();
    private final StuckWatch stuck = new StuckWatch();
    private final SpectrumPace spectrumPace = new SpectrumPace();
    private final UnitReports reports = new UnitReports();

    /** Only a condition sensor has one, and its tracker is never fed. */
    private @Nullable ReadingTracker readings;

    private SensorTracker tracker;
    private Timestamp sampledAt = Timestamp.ZERO;
    private boolean silent = true;
    private Timestamp reached = Timestamp.ZERO;
    private boolean finished = true;
    private long timerMillis = NEVER;

    /** Not stored: the metrics begin anew with each run. */
    private boolean counted;

    TrackedSensor(Sensor sensor, EstimatorSettings settings, Limits limits) {
        this.sensor = sensor;
        this.settings = settings.forSensor(sensor);
        this.silentSeconds = limits.of(sensor, Limit.SILENT_AFTER_S);
        this.stuckSeconds = limits.of(sensor, Limit.STUCK_AFTER_S);
        this.tracker = new SensorTracker(this.settings);
        this.readings = Channels.isCondition(sensor.channel()) ? new ReadingTracker(this.settings) : null;
    }

    /**
     * @param nowMillis the processing time
     * @param frameSentAtMillis the Kafka record's timestamp, or {@link #NEVER}
     */
    void accept(SensorFrame input, long nowMillis, long frameSentAtMillis, TrackerResults results) {
        Frame frame = input.frame();
        if (isNew()) {
            reached = frame.start();
        }
        if (silent) {
            silent = false;
            results.observed(new Observation.Heard(sensor, frame.start()));
        }
        // An old frame must not make the way back to the present look like a pause.
        Timestamp newest = readings != null ? readings.newestStart() : tracker.newestStart();
        reached = newest != null && newest.compareTo(reached) > 0 ? newest : reached;
        arrivals.heard(frame, nowMillis, frameSentAtMillis, frame.start().secondsSince(reached));
        int repeats = results.repeats();
        finished = false;
        guarded(input.origin(), results, () -> analyse(input, results));
        if (results.repeats() == repeats) {
            cadence.paused(frame.start().secondsSince(reached));
            reached = frame.start();
        }
    }

    private void analyse(SensorFrame input, TrackerResults results) {
        if (readings != null) {
            pass(readings.accept(input.frame(), input.origin(), results), results);
            return;
        }
        results.sampleAfter(sampledAt);
        int repeats = results.repeats();
        tracker.accept(input.frame(), input.origin(), results);
        sampledAt = results.sampledAt();
        showSpectrum(results);
        if (results.repeats() == repeats) {
            stuck.accept(sensor, input.frame(), stuckSeconds, results::observed);
        }
        results.progress(reached, input.frame().start());
    }

    private void showSpectrum(TrackerResults results) {
        Timestamp at = results.takeMeasuredAt();
        if (at != null && spectrumPace.isDue(at)) {
            AveragedSpectrum spectrum = tracker.spectrum();
            if (spectrum != null) {
                spectrumPace.sent(at);
                results.observed(new Observation.Averaged(sensor, SpectrumPace.thinned(spectrum)));
            }
        }
    }

    private void pass(List<Frame> ordered, TrackerResults results) {
        for (Frame frame : ordered) {
            results.observed(new Observation.Readings(sensor, frame));
            stuck.accept(sensor, frame, stuckSeconds, results::observed);
        }
    }

    /**
     * When the sensor counts as silent; {@link #NEVER} if it already does, or has shown no habit yet.
     *
     * @param listeningSinceMillis when the job last began to hear the fleet again
     */
    long silentAtMillis(long listeningSinceMillis) {
        if (silent || cadence.habitSeconds() == 0) {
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
        results.observed(new Observation.Silent(sensor, reached, allowedSilenceSeconds(), cadence.habitSeconds()));
    }

    private double allowedSilenceSeconds() {
        return Math.max(silentSeconds, SILENT_PAUSES * Math.max(cadence.habitSeconds(), arrivals.batching.seconds()));
    }

    void finish(TrackerResults results) {
        finished = true;
        guarded(Origin.UNKNOWN, results, () -> {
            if (readings != null) {
                pass(readings.finish(results), results);
            } else {
                tracker.finish(results);
                showSpectrum(results);
            }
        });
    }

    /** A fault that reached Flink would restart the job on the same frame for ever, and stop the whole fleet. */
    void guarded(Origin origin, TrackerResults results, Runnable analysis) {
        try {
            analysis.run();
        } catch (RuntimeException fault) {
            LOG.warn("The analysis failed at partition {}, position {}", origin.partition(), origin.position(), fault);
            tracker = new SensorTracker(settings);
            readings = readings == null ? null : new ReadingTracker(settings);
            String detail = "The analysis failed, so the samples held for this sensor were dropped: " + fault;
            results.rejected(new Rejection(ANALYSIS_FAILED, detail, origin, sensor.unit() + " " + sensor.channel()));
        }
    }

    long quietAtMillis(long quietMillis) {
        return arrivals.quietAtMillis(quietMillis, tracker.frameIntervalSeconds());
    }

    Sensor sensor() {
        return sensor;
    }

    UnitReports reports() {
        return reports;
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
        return tracker.retainedBytes() + reports.retainedBytes() + (readings == null ? 0 : readings.retainedBytes());
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(FORMAT_VERSION);
        arrivals.writeTo(out);
        Layouts.writeTime(reached, out);
        out.writeBoolean(finished);
        out.writeLong(timerMillis);
        out.writeBoolean(silent);
        Layouts.writeTime(sampledAt, out);
        cadence.writeTo(out);
        stuck.writeTo(out);
        spectrumPace.writeTo(out);
        reports.writeTo(out);
        arrivals.batching.writeTo(out);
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
        tracked.arrivals.readFrom(in);
        tracked.reached = Layouts.readTime(in);
        tracked.finished = in.readBoolean();
        tracked.timerMillis = in.readLong();
        tracked.silent = in.readBoolean();
        tracked.sampledAt = Layouts.readTime(in);
        tracked.cadence.readFrom(in);
        tracked.stuck.readFrom(in);
        if (version >= 2) {
            tracked.spectrumPace.readFrom(in);
        }
        Condition condition = Condition.of(sensor.channel());
        if (version >= 3) {
            tracked.reports.readFrom(in);
        } else if (condition != null && condition.isSetting()) {
            // It was stored as a waveform, whose windows are of no use to a condition.
            return tracked;
        }
        if (version >= 4) {
            tracked.arrivals.batching.readFrom(in);
        }
        if (tracked.readings != null) {
            tracked.readings = ReadingTracker.readFrom(in, tracked.settings);
        } else {
            tracked.tracker = SensorTracker.readFrom(in, tracked.settings);
        }
        return tracked;
    }
}
