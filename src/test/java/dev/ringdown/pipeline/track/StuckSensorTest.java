package dev.ringdown.pipeline.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.Limits;
import dev.ringdown.health.SensorHealth;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StuckSensorTest {
    private static final Sensor SENSOR = new Sensor("c/A2", "vibration");

    @ParameterizedTest
    @CsvSource({"1, 0, 240", "1, 0.3, 241.3", "1, 16.1, 243.7", "0, 0.013, 242.1", "0, 16.1, 240.6"})
    void aSensorThatSticksRaisesOnlyThat(double hum, double stuckValue, double stuckAt) {
        Random random = new Random(1);
        TrackedSensor tracked = new TrackedSensor(SENSOR, EstimatorSettings.defaults(), Limits.defaults());
        SensorHealth health = new SensorHealth(SENSOR);
        List<Anomaly> anomalies = new ArrayList<>();
        for (int second = 0; second < 460; second++) {
            double[] values = new double[400];
            for (int i = 0; i < values.length; i++) {
                double t = second + i / 400.0;
                double tones = Math.sin(2 * Math.PI * 24.5 * t) + 0.5 * Math.sin(2 * Math.PI * 67 * t);
                values[i] = t >= stuckAt && t < stuckAt + 130 ? stuckValue : hum * tones + 0.05 * random.nextGaussian();
            }
            TrackerResults results = new TrackerResults();
            Frame frame = Frame.even(Timestamp.ofSeconds(second), 400, values);
            tracked.accept(new SensorFrame(SENSOR, frame, Origin.UNKNOWN), 0, TrackedSensor.NEVER, results);
            results.observations().forEach(seen -> health.observe(seen, Limits.defaults(), anomalies::add));
        }

        assertThat(anomalies)
                .extracting(anomaly -> anomaly.type() + " " + anomaly.state())
                .as("%s", anomalies)
                .containsExactly("SENSOR_STUCK FIRING", "SENSOR_STUCK RESOLVED");
    }
}
