package dev.ringdown.pipeline.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.health.Observation;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.Strikes;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Decoded;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Many sensors go quiet within one watermark. A slice has no length here, so it finishes exactly one. */
class CrowdTest {
    private static final List<String> CROWD =
            IntStream.range(0, 12).mapToObj(i -> "crowd-" + i).toList();

    private KeyedOneInputStreamOperatorTestHarness<String, Decoded, Observation> harness;
    private long nowMillis;

    /** The cache has no room, so every step goes through keyed state. */
    private void open(OperatorSubtaskState snapshot) throws Exception {
        harness = new KeyedOneInputStreamOperatorTestHarness<>(
                new TrackingOperator(JobSettings.defaults(), 0, Duration.ZERO), TrackingOperator::key, Types.STRING);
        harness.setup(new StoredSerializer<>(StoredType.OBSERVATION));
        if (snapshot != null) {
            harness.initializeState(snapshot);
        }
        harness.open();
        harness.setProcessingTime(nowMillis);
    }

    /** Sensor i is heard at i ms, in mid ring-down, and so is quiet at 5,000 + i. */
    @BeforeEach
    void theCrowdGoesQuiet() throws Exception {
        open(null);
        for (String unit : CROWD) {
            send(opening(unit));
            pass(1);
        }
        pass(6000);
        harness.processWatermark(6000);
    }

    @AfterEach
    void close() throws Exception {
        harness.close();
    }

    private static List<SensorFrame> opening(String unit) {
        return Strikes.frames(unit, 1).subList(0, 4);
    }

    private void send(List<SensorFrame> frames) throws Exception {
        harness.processElement(new Decoded.Samples(frames), nowMillis);
    }

    private void pass(long millis) throws Exception {
        nowMillis += millis;
        harness.setProcessingTime(nowMillis);
    }

    private void idle(int millis) throws Exception {
        for (int i = 0; i < millis; i++) {
            pass(1);
        }
    }

    private List<String> units(Class<? extends Observation> type) {
        return harness.extractOutputValues().stream()
                .filter(type::isInstance)
                .map(observation -> observation.sensor().unit())
                .toList();
    }

    private List<String> estimated() {
        return units(Observation.Estimated.class);
    }

    private long watermark() {
        return harness.getOutput().stream()
                .filter(Watermark.class::isInstance)
                .mapToLong(mark -> ((Watermark) mark).getTimestamp())
                .max()
                .orElseThrow();
    }

    @Test
    void theCrowdIsFinishedInSlicesAndTheWatermarkStaysBehindIt() throws Exception {
        for (int done = 1; done < CROWD.size(); done++) {
            assertThat(estimated()).isEqualTo(CROWD.subList(0, done));
            assertThat(watermark()).isEqualTo(5000 + done - 1);
            pass(1);
        }
        assertThat(estimated()).isEqualTo(CROWD);
        assertThat(watermark()).isEqualTo(6000);
    }

    @Test
    void recordsComeFirstButCannotStarveTheCrowd() throws Exception {
        List<SensorFrame> stream = Strikes.frames("stream", 16);
        for (SensorFrame frame : stream.subList(0, 50)) {
            send(List.of(frame));
            pass(1);
        }
        assertThat(estimated()).contains("stream").containsOnly("crowd-0", "stream");

        for (SensorFrame frame : stream.subList(50, 250)) {
            send(List.of(frame));
            pass(1);
        }
        assertThat(estimated()).contains("crowd-1").doesNotContain("crowd-2");
    }

    @Test
    void aBacklogSlowsTheCrowdUntilItIsRead() throws Exception {
        pass(10_000);
        idle(250);
        assertThat(estimated()).isEqualTo(CROWD.subList(0, 3));

        harness.processWatermark(nowMillis);
        idle(250);
        assertThat(estimated()).isEqualTo(CROWD);
    }

    @Test
    void aSensorThatStopsLaterIsFinishedAndFoundSilentWhileTheCrowdWaits() throws Exception {
        // It sends for long enough to be known as a stream, and stops in mid ring-down.
        for (SensorFrame frame : Strikes.frames("lone", 5).subList(0, 68)) {
            send(List.of(frame));
        }
        harness.getOutput().clear();
        for (long millis = 10_000; millis <= 100_000; millis += 10_000) {
            harness.processWatermark(millis);
        }
        assertThat(estimated()).containsExactly("lone");
        assertThat(units(Observation.Silent.class)).contains("lone");
    }

    @Test
    void theQueueSurvivesARestoreInItsOrder() throws Exception {
        idle(2);
        OperatorSubtaskState snapshot = harness.snapshot(1, 0);
        harness.close();
        open(snapshot);
        harness.processWatermark(7000);
        assertThat(watermark()).isEqualTo(5002);

        idle(CROWD.size());
        assertThat(estimated()).isEqualTo(CROWD.subList(3, CROWD.size()));
    }

    @Test
    void aWaitingSensorIsFinishedBeforeItsNextFrame() throws Exception {
        send(Strikes.frames("crowd-7", 1).subList(4, 5));

        assertThat(harness.extractOutputValues())
                .filteredOn(o ->
                        o instanceof Observation.Estimated && o.sensor().unit().equals("crowd-7"))
                .map(o -> ((Observation.Estimated) o).estimate())
                .isNotEmpty()
                .isEqualTo(Strikes.undisturbed(opening("crowd-7")));
    }

    @Test
    void theEndOfTheInputFinishesEveryoneAndLeavesNothing() throws Exception {
        send(opening("last-1"));
        send(opening("last-2"));
        harness.processWatermark(Long.MAX_VALUE);

        assertThat(estimated()).containsAll(CROWD).contains("last-1", "last-2").doesNotHaveDuplicates();
        assertThat(watermark()).isEqualTo(Long.MAX_VALUE);
        assertThat(harness.numKeyedStateEntries()).isZero();
        assertThat(harness.numEventTimeTimers()).isZero();
    }
}
