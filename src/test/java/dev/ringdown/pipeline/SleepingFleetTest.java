package dev.ringdown.pipeline;

import static dev.ringdown.pipeline.Rig.TOPICS;
import static dev.ringdown.pipeline.Rig.about;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Battery sensors and their accidents, on a real broker. Each burst is eight messages, and an hour after the last. */
@Timeout(180)
class SleepingFleetTest {
    private static final int RATE_HZ = 3200;
    private static final JobSettings SETTINGS = JobSettings.defaults()
            .withParallelism(1)
            .withQuietAfter(Duration.ofSeconds(1))
            .withCheckpointInterval(Duration.ofMillis(500))
            .withLimits(Limits.defaults().with(null, Limit.SILENT_AFTER_S, 2));

    private final Random random = new Random(1);

    @TempDir
    Path folder;

    private List<Shift.Input> bursts(String unit, IntStream hours, double gain) {
        List<Shift.Input> inputs = new ArrayList<>();
        for (int hour : hours.toArray()) {
            double phase = random.nextDouble(7);
            for (int first = 0; first < 2048; first += 256) {
                double[] values = new double[256];
                for (int i = 0; i < values.length; i++) {
                    values[i] = gain * Math.sin(2 * Math.PI * 41.3 * (first + i) / RATE_HZ + phase)
                            + 0.1 * random.nextGaussian();
                }
                Timestamp start = new Timestamp(Strikes.EPOCH + 3600L * hour, 0).plusSeconds((double) first / RATE_HZ);
                Frame frame = Frame.even(start, RATE_HZ, values);
                inputs.add(new Shift.Input(
                        unit, Strikes.json(new SensorFrame(new Sensor(unit, "vibration"), frame, Origin.UNKNOWN))));
            }
        }
        return inputs;
    }

    private static void awaitSteady(Rig rig, String unit, int count) {
        rig.await(
                TOPICS.estimates(), all -> about("\"steady\"", about(unit, all)).size() == count);
    }

    @Test
    void eachBurstIsAnsweredBeforeTheNextAndNoAccidentLosesOne() throws Exception {
        try (Rig rig = new Rig(folder, 1);
                RunningJob job = RingdownJob.startOnKafka(rig.kafka(), SETTINGS)) {
            assertThat(job.isResumed()).isFalse();
            rig.send(bursts("sleeper", IntStream.of(0), 1));
            rig.send(bursts("stopped", IntStream.range(0, 50).map(hour -> Math.min(hour, 30)), 1));
            rig.send(bursts("gateway", IntStream.range(0, 36), 1));
            rig.send(bursts("gateway", IntStream.range(60, 70), 2.5));
            awaitSteady(rig, "sleeper", 1);

            rig.send(bursts("sleeper", IntStream.of(1), 1));
            rig.send(bursts("stopped", IntStream.range(0, 10).map(hour -> 30), 2.5));
            rig.send(bursts("gateway", IntStream.range(36, 60), 1));
            awaitSteady(rig, "sleeper", 2);
            awaitSteady(rig, "stopped", 60);
            awaitSteady(rig, "gateway", 70);

            List<String> anomalies = rig.await(
                    TOPICS.anomalies(),
                    all -> !about("level_rise", about("stopped", all)).isEmpty());
            assertThat(about("sleeper", anomalies)).isEmpty();
            assertThat(about("sensor_clock", anomalies))
                    .singleElement()
                    .asString()
                    .contains("\"stopped\"");
            assertThat(about("level_rise", about("\"gateway\"", anomalies)))
                    .isNotEmpty()
                    .noneMatch(message -> message.contains("resolved"));
            assertThat(about("sleeper", rig.await(TOPICS.status(), all -> true)))
                    .last()
                    .asString()
                    .contains("\"usual_pause_s\":3599.");
            assertThat(rig.await(TOPICS.rejected(), all -> true)).isEmpty();
        }
    }
}
