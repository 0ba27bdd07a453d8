package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.Observation;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.story.Alert;
import dev.ringdown.health.story.Story;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;

/** A simulated sensor whose samples go through the real tracker to the rules, two seconds at a time. */
final class WatchedSensor implements SensorTracker.Listener {
    static final Sensor SENSOR = new Sensor("cabinet-1/A2", "vibration");
    static final int SECONDS_A_STEP = 2;
    private static final int RATE_HZ = 400;

    final List<Anomaly> anomalies = new ArrayList<>();
    final SplittableRandom random;
    OscillationHealth health = new OscillationHealth();
    Circumstances circumstances = Circumstances.UNTOLD;
    OscillationLimits limits = OscillationLimits.DEFAULTS;
    int estimates;

    private final SensorTracker tracker = new SensorTracker(EstimatorSettings.defaults());
    private final double dampingScatter;
    private Oscillation tone = new Oscillation(0, 0, 1, 0);
    private long seconds;

    WatchedSensor(long seed, double dampingScatter) {
        random = new SplittableRandom(seed);
        this.dampingScatter = dampingScatter;
    }

    /** A mode as one strike shows it: the damping scatters as given, and the frequency by 0.2%. */
    Oscillation mode(double amplitude, double ratio, double hz) {
        return Oscillation.ofDampingRatio(
                amplitude,
                ratio * (1 + dampingScatter * random.nextGaussian()),
                hz * (1 + 0.002 * random.nextGaussian()),
                0);
    }

    void strike(int times, double ratio, double hz) {
        for (int i = 0; i < times; i++) {
            step(mode(random.nextDouble(0.6, 1.5), ratio, hz));
        }
    }

    /** Sets the tone that sounds from now on, and lets it. */
    void hum(int forSeconds, double amplitude, double hz) {
        tone = new Oscillation(amplitude, 0, 2 * Math.PI * hz, tone.phaseRad());
        for (int i = 0; i < forSeconds / SECONDS_A_STEP; i++) {
            step();
        }
    }

    void step(Oscillation... struck) {
        double[] values = new double[SECONDS_A_STEP * RATE_HZ];
        double onset = random.nextDouble(0.1, 0.2);
        for (int i = 0; i < values.length; i++) {
            double time = (double) i / RATE_HZ;
            values[i] = 0.01 * random.nextGaussian() + (tone.amplitude() > 0 ? tone.at(time) : 0);
            for (Oscillation mode : struck) {
                values[i] += time < onset ? 0 : mode.at(time - onset);
            }
        }
        tone = tone.from(SECONDS_A_STEP);
        tracker.accept(Frame.even(now(), RATE_HZ, values), Origin.UNKNOWN, this);
        seconds += SECONDS_A_STEP;
        if (seconds % 10 == 0) {
            health.observe(new Observation.Progress(SENSOR, now()), circumstances, limits, anomalies::add);
        }
    }

    @Override
    public void measured(Level level) {
        health.observe(new Observation.Measured(SENSOR, level), circumstances, limits, anomalies::add);
    }

    @Override
    public void estimated(Estimate estimate) {
        estimates++;
        health.observe(new Observation.Estimated(SENSOR, estimate), circumstances, limits, anomalies::add);
    }

    Timestamp now() {
        return new Timestamp(seconds, 0);
    }

    void restart() throws IOException {
        var bytes = new ByteArrayOutputStream();
        health.writeTo(new DataOutputStream(bytes));
        health = new OscillationHealth();
        health.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
    }

    /** What the job would announce. */
    List<String> story() {
        List<Anomaly> announced = new ArrayList<>();
        Story story = new Story(List.of());
        Set<String> known = new HashSet<>();
        anomalies.forEach(each ->
                story.hear(Alert.of(each).inIncident(""), known.add(each.id()), said -> announced.add(said.anomaly())));
        return announced.stream()
                .map(anomaly -> anomaly.type() + " " + anomaly.state())
                .toList();
    }
}
