package dev.ringdown.pipeline.track;

import dev.ringdown.asset.Description;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Kind;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Observation;
import dev.ringdown.health.SensorHealth;
import dev.ringdown.health.trend.Measure;
import dev.ringdown.health.trend.Point;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.AssetState;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/** One sensor's way through the tracker and the rules, with both stored and read back after every message. */
final class Watched {
    static final long EPOCH = 1_767_600_000;
    static final double HOUR = 3600;
    static final int RATE_HZ = 3200;

    final List<Observation.Estimated> estimates = new ArrayList<>();
    final List<Anomaly> anomalies = new ArrayList<>();
    final List<Rejection> rejections = new ArrayList<>();
    int repeats;

    private final Sensor sensor;
    private final Limits limits;
    private final Random random = new Random(1);
    private TrackedSensor tracked;
    private SensorHealth health;

    Watched() {
        this("vibration", Limits.defaults());
    }

    Watched(String channel, Limits limits) {
        sensor = new Sensor("pump", channel);
        this.limits = limits;
        tracked = new TrackedSensor(sensor, EstimatorSettings.defaults(), limits);
        health = new SensorHealth(sensor);
    }

    /** 2,048 samples of a hum in noise. */
    Frame burst(double seconds, double gain) {
        double phase = random.nextDouble(7);
        double[] values = new double[2048];
        Arrays.setAll(
                values, i -> gain * Math.sin(2 * Math.PI * 41.3 * i / RATE_HZ + phase) + 0.1 * random.nextGaussian());
        return Frame.even(at(seconds), RATE_HZ, values);
    }

    static Timestamp at(double seconds) {
        return new Timestamp(EPOCH, 0).plusSeconds(seconds);
    }

    static List<Frame> pieces(Frame burst, int count) {
        int size = burst.size() / count;
        return IntStream.range(0, count)
                .mapToObj(i -> burst.slice(i * size, (i + 1) * size))
                .toList();
    }

    /** As from a file, which has no wall clock. */
    void replay(Frame frame) {
        run(results -> tracked.accept(new SensorFrame(sensor, frame, Origin.UNKNOWN), 0, TrackedSensor.NEVER, results));
    }

    /** As from Kafka, so many seconds after the epoch, with a quiet time afterwards. */
    void send(double sentSeconds, List<Frame> frames) {
        long millis = (long) (1000 * (EPOCH + sentSeconds));
        for (Frame frame : frames) {
            run(results -> tracked.accept(new SensorFrame(sensor, frame, Origin.UNKNOWN), millis, millis, results));
        }
        finish();
    }

    void describe(Description description) {
        run(results -> tracked.describe(description, results));
    }

    void finish() {
        run(results -> tracked.finish(results));
    }

    private void run(Consumer<TrackerResults> step) {
        TrackerResults results = new TrackerResults();
        step.accept(results);
        repeats += results.repeats();
        rejections.addAll(results.rejections());
        try {
            for (Observation sent : results.observations()) {
                DataOutputSerializer bytes = new DataOutputSerializer(256);
                StoredSerializer<Observation> serializer = new StoredSerializer<>(StoredType.OBSERVATION);
                serializer.serialize(sent, bytes);
                Observation observation = serializer.deserialize(new DataInputDeserializer(bytes.getCopyOfBuffer()));
                if (observation instanceof Observation.Estimated estimated) {
                    estimates.add(estimated);
                }
                health.observe(observation, limits, anomalies::add);
            }
            DataOutputSerializer bytes = new DataOutputSerializer(4096);
            tracked.writeTo(bytes);
            DataInputDeserializer stored = new DataInputDeserializer(bytes.getCopyOfBuffer());
            tracked = TrackedSensor.readFrom(stored, sensor, EstimatorSettings.defaults(), limits);
            bytes.clear();
            AssetState.writeHealth(health, bytes);
            health = AssetState.readHealth(bytes.getCopyOfBuffer(), sensor);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
    }

    void forgetTracker() {
        tracked = new TrackedSensor(sensor, EstimatorSettings.defaults(), limits);
    }

    TrackedSensor tracked() {
        return tracked;
    }

    SensorHealth health() {
        return health;
    }

    /** The starts and ends of the episodes of one type, without their changes of severity. */
    List<AnomalyState> story(AnomalyType type) {
        Set<String> told = new HashSet<>();
        return anomalies.stream()
                .filter(anomaly -> anomaly.type() == type && told.add(anomaly.id() + anomaly.state()))
                .map(Anomaly::state)
                .toList();
    }

    long count(Kind kind) {
        return estimates.stream()
                .filter(estimated -> estimated.estimate().kind() == kind)
                .count();
    }

    List<String> ids() {
        return estimates.stream()
                .map(estimated -> new String(Message.ofEstimate(estimated).json(), StandardCharsets.UTF_8)
                        .replaceAll(".*\"id\":\"([^\"]+).*", "$1"))
                .toList();
    }

    List<Point> levelTrend() {
        return health.trends().series().stream()
                .filter(series -> series.measure() == Measure.LEVEL)
                .findFirst()
                .orElseThrow()
                .points();
    }
}
