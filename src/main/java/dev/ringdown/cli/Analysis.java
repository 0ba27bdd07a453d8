package dev.ringdown.cli;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.Rejection;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Drives a tracker for each sensor, as the Flink job does, and keeps what they find. */
final class Analysis {
    /**
     * What came of one sensor.
     *
     * @param whyNone a clause that explains an empty list of estimates
     */
    record Result(Sensor sensor, List<Estimate> estimates, String whyNone, long repeatedSamples) {}

    private final EstimatorSettings settings;
    private final Consumer<Rejection> rejections;
    private final Map<Sensor, Tracked> sensors = new LinkedHashMap<>();

    Analysis(EstimatorSettings settings, Consumer<Rejection> rejections) {
        this.settings = settings;
        this.rejections = rejections;
    }

    /** Gives the sensor a result even if no sample follows. */
    void expect(Sensor sensor) {
        sensors.computeIfAbsent(sensor, Tracked::new);
    }

    void accept(SensorFrame samples) {
        Tracked tracked = sensors.computeIfAbsent(samples.sensor(), Tracked::new);
        if (!Channels.isCondition(samples.sensor().channel())) {
            tracked.tracker.accept(samples.frame(), samples.origin(), tracked);
        }
    }

    /** Ends the input. Sensors are in the order in which they first appeared. */
    List<Result> finish() {
        return sensors.values().stream().map(Tracked::finish).toList();
    }

    private final class Tracked implements SensorTracker.Listener {
        private final Sensor sensor;
        private final SensorTracker tracker;
        private final List<Estimate> estimates = new ArrayList<>();
        private long repeatedSamples;

        Tracked(Sensor sensor) {
            this.sensor = sensor;
            this.tracker = new SensorTracker(settings.forSensor(sensor));
        }

        @Override
        public void estimated(Estimate estimate) {
            estimates.add(estimate);
        }

        @Override
        public void repeated(Frame frame) {
            repeatedSamples += frame.size();
        }

        @Override
        public void refused(Frame frame, Origin origin, Refusal reason, String detail) {
            rejections.accept(Rejection.ofRefused(sensor, frame, origin, reason, detail));
        }

        Result finish() {
            tracker.finish(this);
            String whyNone = Channels.isCondition(sensor.channel())
                    ? "this channel is a condition, not a waveform"
                    : tracker.whyNoEstimate();
            return new Result(sensor, estimates, whyNone, repeatedSamples);
        }
    }
}
