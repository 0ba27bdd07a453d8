package dev.ringdown.pipeline.admit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AdmissionOperatorTest {
    private KeyedOneInputStreamOperatorTestHarness<String, Decoded, Decoded> harness;

    private void open(OperatorSubtaskState snapshot) throws Exception {
        JobSettings settings = JobSettings.defaults().withMaxSensors(3).withMaxChannels(2);
        harness = new KeyedOneInputStreamOperatorTestHarness<>(
                new AdmissionOperator(settings), AdmissionOperator::unit, Types.STRING);
        harness.setup(new StoredSerializer<>(StoredType.DECODED));
        if (snapshot != null) {
            harness.initializeState(snapshot);
        }
        harness.open();
    }

    @BeforeEach
    void open() throws Exception {
        open(null);
    }

    @AfterEach
    void close() throws Exception {
        harness.close();
    }

    private boolean admits(String unit, String channel) throws Exception {
        harness.getOutput().clear();
        SensorFrame frame = new SensorFrame(new Sensor(unit, channel), Frame.single(Timestamp.ZERO, 1), Origin.UNKNOWN);
        harness.processElement(new Decoded.Samples(List.of(frame)), 0);
        return !harness.getOutput().isEmpty();
    }

    private List<String> rejections() {
        return harness.getSideOutput(Router.REJECTED).stream()
                .map(record -> new String(record.getValue().json(), UTF_8))
                .toList();
    }

    @Test
    void eachReadingOfARefusedBundleIsRejected() throws Exception {
        assertThat(admits("a", "x") && admits("a", "y")).isTrue();
        SensorFrame frame = new SensorFrame(new Sensor("a", "z"), Frame.single(Timestamp.ZERO, 1), Origin.UNKNOWN);

        harness.processElement(new Decoded.Samples(List.of(frame, frame, frame)), 0);

        assertThat(rejections()).hasSize(3).allMatch(json -> json.contains("too_many_channels"));
    }

    @Test
    void aFloodOfNamesLeavesNoStateAndPushesNoSensorOutEvenAfterARestore() throws Exception {
        for (String unit : List.of("a", "b", "c")) {
            assertThat(admits(unit, "x")).isTrue();
        }
        OperatorSubtaskState snapshot = harness.snapshot(1, 0);
        harness.close();
        open(snapshot);

        for (int i = 0; i < 1000; i++) {
            assertThat(admits("new-" + i, "x")).isFalse();
            harness.processElement(new Decoded.Relearn("new-" + i, ""), 0);
        }
        harness.processElement(new Decoded.Relearn("a", ""), 0);

        assertThat(admits("a", "x")).isTrue();
        assertThat(rejections()).hasSize(1000).allMatch(json -> json.contains("too_many_sensors"));
        assertThat(harness.getSideOutput(AdmissionOperator.COMMANDS)).hasSize(1);
        assertThat(harness.numKeyedStateEntries()).isEqualTo(3);
        assertThat(harness.numEventTimeTimers()).isEqualTo(3);
    }

    @Test
    void aWaveformIsToldOfItsUnitsEarlierAndLaterReports() throws Exception {
        admits("a", "speed_rpm");
        OperatorSubtaskState snapshot = harness.snapshot(1, 0);
        harness.close();
        open(snapshot);
        Sensor waveform = new Sensor("a", "x");
        Decoded.Samples speed = new Decoded.Samples(List.of(
                new SensorFrame(new Sensor("a", "speed_rpm"), Frame.single(Timestamp.ZERO, 1), Origin.UNKNOWN)));

        admits("a", "x");
        assertThat(harness.extractOutputValues().get(1))
                .usingRecursiveComparison()
                .isEqualTo(new Decoded.Reported(waveform, speed, true));
        admits("a", "speed_rpm");
        assertThat(harness.extractOutputValues())
                .filteredOn(sent -> !(sent instanceof Decoded.Described))
                .usingRecursiveFieldByFieldElementComparator()
                .containsExactly(new Decoded.Reported(waveform, speed, false), speed);
    }

    @Test
    void oneUnitCannotTakeEveryPlace() throws Exception {
        assertThat(List.of(admits("a", "x"), admits("a", "y"), admits("a", "z"), admits("a", "x"), admits("b", "z")))
                .containsExactly(true, true, false, true, true);
        assertThat(rejections()).singleElement().asString().contains("too_many_channels");
    }

    @Test
    void aSensorGivesUpItsPlaceOnlyWhenItIsForgotten() throws Exception {
        for (String unit : List.of("a", "b", "c")) {
            admits(unit, "x");
        }
        harness.setProcessingTime(Retention.HISTORY.toMillis());
        admits("a", "x");
        harness.processWatermark(Retention.HISTORY.plusDays(1).toMillis());

        assertThat(harness.numKeyedStateEntries()).isOne();
        assertThat(List.of(admits("d", "x"), admits("e", "x"), admits("f", "x"), admits("a", "x")))
                .containsExactly(true, true, false, true);
    }
}
