package dev.ringdown.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ringdown.estimate.Estimates;
import dev.ringdown.estimate.Kind;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SensorHealthTest {
    private static final Sensor SENSOR = new Sensor("cabinet-1/A2", "vibration");

    private final List<Anomaly> anomalies = new ArrayList<>();
    private SensorHealth health = new SensorHealth(SENSOR);

    /** Stores and reloads the state around every step, as the job does. */
    private void observe(Observation observation) throws IOException {
        health.observe(observation, Limits.defaults(), anomaly -> {
            // A growth that levels off goes on as a sustained oscillation, which has its own tests.
            if (anomaly.type() != AnomalyType.SUSTAINED_OSCILLATION) {
                anomalies.add(anomaly);
            }
        });
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        health.writeTo(new DataOutputStream(bytes));
        health = SensorHealth.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), SENSOR);
    }

    private void windows(int from, int until, double decayPerSecond) throws IOException {
        for (int second = from; second < until; second++) {
            observe(new Observation.Estimated(SENSOR, Estimates.window(second, decayPerSecond)));
        }
    }

    private List<String> changes() {
        return anomalies.stream()
                .map(a -> a.state() + " " + a.severity() + " at " + a.at())
                .toList();
    }

    @Test
    void anEpisodeFiresWorsensAndResolvesUnderOneId() throws IOException {
        windows(0, 30, -0.06);
        windows(30, 40, 0);

        // exp(0.06 t) passes 1.25 at 3.7 s and 4 at 23.1 s; the third steady window ends at 34 s.
        assertThat(changes())
                .containsExactly("FIRING WARNING at 4", "FIRING CRITICAL at 24", "RESOLVED CRITICAL at 34");
        assertThat(anomalies)
                .extracting(Anomaly::id)
                .containsOnly(anomalies.get(0).id());
        assertThat(anomalies.get(0).message()).contains("30.00 Hz", "doubles every 11.6 s");
    }

    @Test
    void oneLongWindowInWhichTheAmplitudeDoublesIsEnough() throws IOException {
        Oscillation motion = new Oscillation(1, -0.1, 2 * Math.PI * 30, 0);
        observe(new Observation.Estimated(SENSOR, Estimates.of(Kind.GROWING, 0, 10, motion, 0.001)));

        assertThat(changes()).containsExactly("FIRING WARNING at 10");
    }

    @Test
    void oneShortGrowingWindowIsNoAnomaly() throws IOException {
        windows(0, 1, -1);
        windows(1, 10, 0);

        assertThat(anomalies).isEmpty();
    }

    @Test
    void twoCalmWindowsDoNotSplitAnEpisode() throws IOException {
        windows(0, 5, -0.06);
        windows(5, 7, 0);
        windows(7, 10, -0.06);

        assertThat(changes()).containsExactly("FIRING WARNING at 4");
    }

    @Test
    void restResolvesItAndTheNextEpisodeHasAnotherId() throws IOException {
        windows(0, 5, -0.06);
        observe(new Observation.Progress(SENSOR, Timestamp.ofSeconds(30)));
        assertThat(anomalies).hasSize(1);
        observe(new Observation.Progress(SENSOR, Timestamp.ofSeconds(40)));
        windows(50, 55, -0.06);

        assertThat(changes()).containsExactly("FIRING WARNING at 4", "RESOLVED WARNING at 36", "FIRING WARNING at 54");
        assertThat(anomalies.get(2).id()).isNotEqualTo(anomalies.get(0).id());
    }

    @Test
    void stateFromANewerReleaseIsRefused() {
        assertThatThrownBy(() ->
                        SensorHealth.readFrom(new DataInputStream(new ByteArrayInputStream(new byte[] {9, 0})), SENSOR))
                .hasMessageContaining("format 9");
    }
}
