package dev.ringdown.pipeline.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Observation;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.Strikes;
import dev.ringdown.pipeline.admit.Router;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TrackingOperatorTest {
    private static final long HOUR = 3_600_000;
    private static final List<SensorFrame> STRIKE = Strikes.frames("a", 1);

    private TrackingOperator operator;
    private KeyedOneInputStreamOperatorTestHarness<String, Decoded, Observation> harness;

    private void open(double cacheHeapShare, OperatorSubtaskState snapshot) throws Exception {
        operator = new TrackingOperator(JobSettings.defaults(), cacheHeapShare, Duration.ofDays(1));
        harness = new KeyedOneInputStreamOperatorTestHarness<>(operator, TrackingOperator::key, Types.STRING);
        harness.setup(new StoredSerializer<>(StoredType.OBSERVATION));
        if (snapshot != null) {
            harness.initializeState(snapshot);
        }
        harness.open();
    }

    @BeforeEach
    void open() throws Exception {
        open(0.1, null);
    }

    @AfterEach
    void close() throws Exception {
        harness.close();
    }

    private void send(List<SensorFrame> frames) throws Exception {
        for (SensorFrame frame : frames) {
            harness.processElement(new Decoded.Samples(List.of(frame)), harness.getProcessingTime());
        }
    }

    private List<Estimate> estimates(String unit) {
        return harness.extractOutputValues().stream()
                .filter(o ->
                        o instanceof Observation.Estimated && o.sensor().unit().equals(unit))
                .map(o -> ((Observation.Estimated) o).estimate())
                .toList();
    }

    @Test
    void silenceFinishesAnOpenRingdownAndLongSilenceLeavesNothing() throws Exception {
        send(STRIKE.subList(0, 4));
        assertThat(harness.numEventTimeTimers()).isOne();
        harness.processWatermark(4999);
        assertThat(estimates("a")).isEmpty();

        harness.processWatermark(5000);
        assertThat(estimates("a")).hasSize(1);
        assertThat(estimates("a").get(0).mainMode().oscillation().frequencyHz())
                .isCloseTo(Strikes.FREQUENCY_HZ, within(0.3));

        harness.snapshot(1, 0);
        assertThat(harness.numKeyedStateEntries()).isOne();
        idleUntil(27 * HOUR);
        assertThat(observed(Observation.Silent.class)).hasSize(1);
        harness.processWatermark(27 * HOUR + TrackingOperator.FORGET_AFTER.toMillis());
        assertThat(harness.numKeyedStateEntries()).isZero();
        assertThat(harness.numEventTimeTimers()).isZero();
        assertThat(operator.liveTrackers()).isZero();
    }

    private void tell(double celsius, boolean past) throws Exception {
        SensorFrame first = STRIKE.get(0);
        Frame reading = Frame.single(first.frame().start(), celsius);
        var readings = new Decoded.Samples(
                List.of(new SensorFrame(new Sensor("a", "temperature_c"), reading, first.origin())));
        harness.processElement(new Decoded.Reported(first.sensor(), readings, past), 0);
    }

    @Test
    void anEstimateCarriesItsUnitsTemperatureAcrossARestore() throws Exception {
        tell(50, false);
        assertThat(operator.liveTrackers()).isZero();
        tell(-127, true);
        tell(31, true);
        send(STRIKE.subList(0, 4));
        OperatorSubtaskState snapshot = harness.snapshot(1, 0);
        harness.close();
        open(0.1, snapshot);
        harness.processWatermark(5000);

        assertThat(harness.extractOutputValues())
                .filteredOn(Observation.Estimated.class::isInstance)
                .singleElement()
                .satisfies(estimated ->
                        assertThat(estimated.circumstances().temperatureC()).hasValue(31));
    }

    private void idleUntil(long millis) throws Exception {
        for (long now = harness.getProcessingTime() + 10_000; now <= millis; now += 10_000) {
            harness.setProcessingTime(now);
            harness.processWatermark(now);
        }
    }

    private void read(double seconds, double value) throws Exception {
        Frame frame = Frame.single(Timestamp.ofSeconds(seconds), value);
        send(List.of(new SensorFrame(new Sensor("a", "temperature_c"), frame, Origin.UNKNOWN)));
    }

    @Test
    void repeatedAndLateReadingsTeachNoPause() throws Exception {
        for (int second = 0; second < 300; second++) {
            read(second, 20);
            if (second > 200 && second % 10 == 0) {
                read(second - (second % 20 == 0 ? 200 : 199.5), 20);
            }
        }
        idleUntil(100_000);

        assertThat(observed(Observation.Silent.class))
                .singleElement()
                .satisfies(silent -> assertThat(silent.usualSeconds()).isCloseTo(1, within(0.01)));
    }

    private <T> List<T> observed(Class<T> type) {
        return harness.extractOutputValues().stream()
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }

    @Test
    void silenceIsToldOnceAndCountsFromARestore() throws Exception {
        List<SensorFrame> stream = Strikes.frames("a", 5);
        send(stream.subList(0, 68));
        OperatorSubtaskState snapshot = harness.snapshot(1, 0);
        harness.close();
        open(0.1, snapshot);
        harness.setProcessingTime(HOUR);
        idleUntil(HOUR + 60_000);
        assertThat(observed(Observation.Silent.class)).isEmpty();

        idleUntil(HOUR + 600_000);
        assertThat(observed(Observation.Silent.class)).hasSize(1);
        send(stream.subList(68, 70));
        harness.processWatermark(Long.MAX_VALUE);
        assertThat(observed(Observation.Heard.class)).hasSize(1);
        assertThat(observed(Observation.Silent.class)).hasSize(1);
    }

    @Test
    void aSensorThatReadsEveryTenMinutesIsSilentOnlyAfterItMissesThree() throws Exception {
        for (int i = 0; i < 6; i++) {
            read(600 * i, 30);
            idleUntil(600_000L * (i + 1));
        }
        assertThat(observed(Observation.Silent.class)).isEmpty();
        assertThat(observed(Observation.Readings.class)).hasSize(6);

        idleUntil(600_000L * 9);
        assertThat(observed(Observation.Silent.class)).hasSize(1);
    }

    @Test
    void readingsAreOrderedWithoutRepeatsOrStrays() throws Exception {
        for (double seconds : new double[] {10, 10.4, 10.2, 10.4, 11, 9e8, 12, 13, 14, 15, 16}) {
            read(seconds, seconds);
        }
        harness.processWatermark(Long.MAX_VALUE);

        assertThat(observed(Observation.Readings.class))
                .extracting(readings -> readings.frame().value(0))
                .containsExactly(10.0, 10.2, 10.4, 11.0, 12.0, 13.0, 14.0, 15.0, 16.0);
        assertThat(harness.getSideOutput(Router.REJECTED)).hasSize(1);
    }

    @Test
    void aRestoreAnHourLaterDoesNotCutARingdown() throws Exception {
        send(STRIKE.subList(0, Strikes.MID_RINGDOWN));
        OperatorSubtaskState snapshot = harness.snapshot(1, 0);
        harness.close();

        open(0.1, snapshot);
        harness.setProcessingTime(HOUR);
        send(STRIKE.subList(Strikes.MID_RINGDOWN, 4));
        harness.processWatermark(HOUR);
        send(STRIKE.subList(4, STRIKE.size()));
        harness.processWatermark(Long.MAX_VALUE);

        assertThat(estimates("a")).hasSize(1).isEqualTo(Strikes.undisturbed(STRIKE));
        assertThat(harness.numKeyedStateEntries()).isZero();
        assertThat(harness.numEventTimeTimers()).isZero();
    }

    @Test
    void aSensorWithSlowFramesIsNotQuietBetweenThem() throws Exception {
        List<SensorFrame> slow = new ArrayList<>();
        for (SensorFrame frame : STRIKE) {
            Frame stretched = Frame.even(
                    Timestamp.ofSeconds(25.0 * slow.size()), 4, frame.frame().values());
            slow.add(new SensorFrame(frame.sensor(), stretched, frame.origin()));
        }
        for (int i = 0; i < slow.size(); i++) {
            harness.setProcessingTime(25_000L * i);
            harness.processWatermark(25_000L * i);
            send(List.of(slow.get(i)));
        }
        harness.processWatermark(Long.MAX_VALUE);

        assertThat(estimates("a")).hasSize(1).isEqualTo(Strikes.undisturbed(slow));
    }

    @Test
    void aCacheWithNoRoomChangesNoEstimate() throws Exception {
        harness.close();
        open(0, null);
        List<SensorFrame> other = Strikes.frames("b", 1);
        for (int i = 0; i < STRIKE.size(); i++) {
            send(List.of(STRIKE.get(i), other.get(i)));
        }
        assertThat(operator.liveTrackers()).isZero();
        harness.processWatermark(Long.MAX_VALUE);

        assertThat(estimates("a"))
                .hasSize(1)
                .isEqualTo(Strikes.undisturbed(STRIKE))
                .isEqualTo(estimates("b"));
        assertThat(harness.numKeyedStateEntries()).isZero();
    }

    @Test
    void aLateFrameIsRejectedAndARepeatIsNot() throws Exception {
        send(STRIKE.subList(0, 6));
        send(STRIKE.subList(7, 16));
        send(List.of(STRIKE.get(15), STRIKE.get(6)));
        harness.processWatermark(Long.MAX_VALUE);

        assertThat(harness.getSideOutput(Router.REJECTED))
                .singleElement()
                .extracting(rejected -> new String(rejected.getValue().json(), StandardCharsets.UTF_8))
                .asString()
                .contains("\"late\"");
    }

    @Test
    void aFaultInTheAnalysisIsRejectedAndTheSensorStartsAfresh() {
        Sensor sensor = STRIKE.get(0).sensor();
        TrackedSensor tracked = new TrackedSensor(sensor, EstimatorSettings.defaults(), Limits.defaults());
        TrackerResults results = new TrackerResults();
        STRIKE.subList(0, 4).forEach(frame -> tracked.accept(frame, 0, 0, results));

        tracked.guarded(Origin.UNKNOWN, results, () -> {
            throw new ArithmeticException("singular");
        });
        tracked.finish(results);

        assertThat(results.rejections()).extracting(Rejection::reason).containsExactly("analysis_failed");
        assertThat(results.observations()).noneMatch(Observation.Estimated.class::isInstance);
    }

    @Test
    void theSubtasksOfAProcessShareOneBudget() throws Exception {
        harness.close();
        open(4e5 / (double) Runtime.getRuntime().maxMemory(), null);
        int alone = liveAfterAFleet("alone");
        assertThat(alone).isBetween(16, 999);

        var first = harness;
        TrackingOperator firstOperator = operator;
        List<AutoCloseable> neighbours = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
            open(0.1, null);
            neighbours.add(harness);
        }
        harness = first;
        operator = firstOperator;
        int amongEight = liveAfterAFleet("eight");
        for (AutoCloseable neighbour : neighbours) {
            neighbour.close();
        }
        assertThat(amongEight).isBetween(alone / 8 - 1, alone / 8 + 1);
        assertThat(liveAfterAFleet("again")).isEqualTo(alone);
    }

    private int liveAfterAFleet(String name) throws Exception {
        for (int unit = 1000; unit < 2000; unit++) {
            send(Strikes.frames(name + unit, 1).subList(0, 1));
        }
        return operator.liveTrackers();
    }
}
