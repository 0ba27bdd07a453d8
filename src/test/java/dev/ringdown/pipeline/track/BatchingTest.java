package dev.ringdown.pipeline.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.health.Limits;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.junit.jupiter.api.Test;

class BatchingTest {
    private final Batching batching = new Batching();

    @Test
    void aSensorIsNotQuietBetweenFlushesEvenAfterARestore() throws IOException {
        Sensor sensor = new Sensor("u", "sway");
        EstimatorSettings settings = JobSettings.defaults().estimator();
        Limits limits = JobSettings.defaults().limits();
        TrackedSensor tracked = new TrackedSensor(sensor, settings, limits);
        // Ten samples a second, stamped with their own time and flushed every 10 s.
        for (int i = 0; i < 200; i++) {
            Frame frame = Frame.single(Timestamp.ZERO.plusSeconds(i / 10.0), Math.sin(i));
            TrackerResults results = new TrackerResults();
            tracked.accept(new SensorFrame(sensor, frame, Origin.UNKNOWN), i / 100 * 10_000L, i * 100L, results);
        }
        DataOutputSerializer out = new DataOutputSerializer(128);
        tracked.writeTo(out);
        TrackedSensor restored =
                TrackedSensor.readFrom(new DataInputDeserializer(out.getCopyOfBuffer()), sensor, settings, limits);

        assertThat(restored.quietAtMillis(5000)).isBetween(21_000L, 40_000L);
    }

    @Test
    void aPauseInTheSamplesThemselvesIsNoBatching() {
        batching.arrived(10, 9.9);
        batching.arrived(10, 9.9);
        assertThat(batching.seconds()).isZero();
    }

    @Test
    void aLongPauseCountsTheSecondTimeAndFadesOnceSamplesFlow() {
        batching.arrived(60, 0.1);
        assertThat(batching.seconds()).isZero();
        batching.arrived(60, 0.1);
        assertThat(batching.seconds()).isBetween(50.0, 60.0);
        for (int i = 0; i < 7200; i++) {
            batching.arrived(0.5, 0.5);
        }
        assertThat(batching.seconds()).isLessThan(1);
    }
}
