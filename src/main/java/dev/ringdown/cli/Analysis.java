package dev.ringdown.cli;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.Source;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.Rejection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Drives a tracker for each sensor, as the Flink job does, and lets it go as soon as the sensor has ended. */
final class Analysis implements Reading.Sink {
    private final EstimatorSettings settings;
    private final Stretch stretch;
    private final Reading reading;
    private final List<Findings> listeners;
    private final BooleanSupplier heard;
    private final Map<Sensor, Tracked> ofThisFile = new LinkedHashMap<>();
    private final Map<Sensor, Tracked> ofAnyFile = new LinkedHashMap<>();
    private Recording.Span span = Recording.Span.FILE;

    /** The analysis stops once its results are no longer {@code heard}, as after {@code | head}. */
    Analysis(
            EstimatorSettings settings,
            Stretch stretch,
            Reading reading,
            List<Findings> listeners,
            BooleanSupplier heard) {
        this.settings = settings;
        this.stretch = stretch;
        this.reading = reading;
        this.listeners = listeners;
        this.heard = heard;
    }

    @Override
    public void began(Source source, Recording recording) {
        span = recording.span();
        listeners.forEach(listener -> listener.described(source.name() + ": " + recording.description()));
        recording.announcedSensors().forEach(this::tracked);
    }

    @Override
    public void samples(SensorFrame samples) {
        tracked(samples.sensor()).accept(samples);
    }

    @Override
    public void rejected(Rejection rejection) {
        reading.show(rejection);
    }

    @Override
    public void ended() {
        finish(ofThisFile);
    }

    @Override
    public boolean wantsMore() {
        return heard.getAsBoolean();
    }

    /** Ends the sensors that a further file might have continued. */
    void finish() {
        finish(ofAnyFile);
        reading.countUnshown();
    }

    private Tracked tracked(Sensor sensor) {
        if (span == Recording.Span.TURN && !ofThisFile.containsKey(sensor)) {
            finish(ofThisFile);
        }
        return (span == Recording.Span.OPEN ? ofAnyFile : ofThisFile).computeIfAbsent(sensor, Tracked::new);
    }

    private static void finish(Map<Sensor, Tracked> sensors) {
        sensors.values().forEach(Tracked::finish);
        sensors.clear();
    }

    private final class Tracked implements SensorTracker.Listener {
        private final Sensor sensor;
        private final SensorTracker tracker;
        private @Nullable Timestamp firstTime;
        private Timestamp lastTime = Timestamp.ZERO;
        private boolean anyInStretch;
        private boolean anyEstimate;
        private long repeatedSamples;

        Tracked(Sensor sensor) {
            this.sensor = sensor;
            this.tracker = new SensorTracker(settings.forSensor(sensor));
            listeners.forEach(listener -> listener.began(sensor));
        }

        void accept(SensorFrame samples) {
            if (firstTime == null) {
                firstTime = samples.frame().start();
            }
            lastTime = samples.frame().end();
            Frame frame = stretch.cut(samples.frame(), firstTime);
            if (frame != null && !Channels.isCondition(sensor.channel())) {
                anyInStretch = true;
                listeners.forEach(listener -> listener.samples(new SensorFrame(sensor, frame, samples.origin())));
                tracker.accept(frame, samples.origin(), this);
            }
        }

        @Override
        public void estimated(Estimate estimate) {
            anyEstimate = true;
            listeners.forEach(listener -> listener.estimated(sensor, estimate));
        }

        @Override
        public void repeated(Frame frame) {
            repeatedSamples += frame.size();
        }

        @Override
        public void refused(Frame frame, Origin origin, Refusal reason, String detail) {
            reading.show(Rejection.ofRefused(sensor, frame, origin, reason, detail));
        }

        void finish() {
            tracker.finish(this);
            if (!anyEstimate) {
                String reason = whyNoEstimate();
                listeners.forEach(listener -> listener.foundNothing(sensor, reason));
            }
            listeners.forEach(listener -> listener.ended(sensor));
            if (repeatedSamples > 0) {
                reading.warn(
                        Findings.name(sensor) + ": samples dropped as repeats of an earlier time: " + repeatedSamples);
            }
        }

        private String whyNoEstimate() {
            if (Channels.isCondition(sensor.channel())) {
                return "this channel is a condition, not a waveform";
            }
            if (firstTime != null && !anyInStretch) {
                return "no sample lies between --from and --until; its times run from " + show(firstTime) + " to "
                        + show(lastTime);
            }
            return tracker.whyNoEstimate();
        }

        private String show(Timestamp time) {
            return time.isAbsolute()
                    ? time.toInstant().toString()
                    : Figures.digits(6, time.secondsSince(Timestamp.ZERO)) + " s";
        }
    }
}
