package dev.ringdown.pipeline.structure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.Schemas;
import dev.ringdown.asset.Asset;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.story.Alert;
import dev.ringdown.modes.Structures;
import dev.ringdown.pipeline.admit.AdmissionOperator;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.simulate.StirredRack;
import dev.ringdown.wire.Decoded;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.streaming.util.OperatorSnapshotUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StructureFunctionTest {
    private static final Path STORED = Path.of("src/test/savepoints/structure");
    private static final Asset RACK = new Asset(null, null, null, null, List.of(), Map.of(), StirredRack.CHANNELS);

    private KeyedOneInputStreamOperatorTestHarness<String, Decoded, Alert> job;
    private final List<Alert> alerts = new ArrayList<>();
    private final List<JsonNode> blocks = new ArrayList<>();
    private final StirredRack rack = new StirredRack("rack", 5);
    private int bursts;

    @BeforeEach
    void open() throws Exception {
        job = harness();
        job.open();
        send(new Decoded.Describe("rack", RACK));
    }

    @AfterEach
    void close() throws Exception {
        job.close();
    }

    @Test
    void aWeakMountIsNamedAcrossRestartsAndClearsWhenItIsRepaired() throws Exception {
        bursts(15, 1);
        restart();
        bursts(25, 1);
        assertThat(alerts).isEmpty();
        assertThat(blocks.get(18).at("/learning/readings").asInt()).isEqualTo(19);
        assertThat(blocks.get(30).at("/modes/0/baseline/frequency_hz").asDouble())
                .isCloseTo(30.13, within(0.1));
        bursts(4, 0.8);
        restart();
        bursts(10, 0.8);
        Anomaly raised = alerts.get(0).anomaly();
        assertThat(raised.type()).isEqualTo(AnomalyType.SHAPE_CHANGE);
        assertThat(raised.detail().near()).isEqualTo("top");
        // The inverse of the rack's stiffness matrix grows by 16% there.
        assertThat(raised.message()).containsPattern("grown by 1[2-9]%");
        assertThat(raised.since().secondsSince(Timestamp.ZERO)).isCloseTo(40 * 600, within(1300.0));
        restart();
        bursts(12, 1);
        assertThat(alerts)
                .filteredOn(alert -> !alert.ongoing())
                .map(alert -> alert.anomaly().id() + alert.anomaly().isFiring())
                .containsExactly(raised.id() + true, raised.id() + false);
        Schemas.assertFits("modes", blocks.get(50).toString());
    }

    /** No stored snapshot is ever changed or deleted. */
    @ParameterizedTest
    @ValueSource(strings = "format-9")
    void aReleasesBaselinesAndOpenEpisodeCarryOn(String format) throws Exception {
        job.close();
        job = harness();
        job.initializeState(
                OperatorSnapshotUtil.readStateHandle(STORED.resolve(format).toString()));
        job.open();
        bursts = 40;
        bursts(13, 1);
        assertThat(alerts)
                .first()
                .matches(alert ->
                        alert.ongoing() && "top".equals(alert.anomaly().detail().near()));
        assertThat(alerts)
                .filteredOn(alert -> !alert.ongoing())
                .singleElement()
                .matches(alert -> !alert.anomaly().isFiring());
    }

    @Test
    @EnabledIfSystemProperty(named = "savepoint", matches = "[\\w.-]+", disabledReason = "-Dsavepoint=NAME stores one")
    void store() throws Exception {
        bursts(28, 1);
        bursts(12, 0.8);
        job.processWatermark(100_000);
        send(frame(0, 600.0 * 40 - 100, 400, new double[] {1, 2, 3}));
        Path file = Files.createFile(Files.createDirectories(STORED).resolve(System.getProperty("savepoint")));
        OperatorSnapshotUtil.writeStateHandle(job.snapshot(1, 1), file.toString());
    }

    @Test
    void aSensorWhoseGainChangesIsNotCalledAWeakMount() throws Exception {
        bursts(25, 1);
        for (int i = 0; i < 14; i++) {
            for (SensorFrame frame : rack.burst(Timestamp.ofSeconds(600.0 * bursts++), 0, 1)) {
                send(new SensorFrame(
                        frame.sensor(),
                        frame.frame().scaled(frame.sensor().channel().equals("middle") ? 1.6 : 1),
                        frame.origin()));
            }
        }
        assertThat(alerts).isNotEmpty().allSatisfy(alert -> {
            assertThat(alert.anomaly().detail().near()).isNull();
            assertThat(alert.anomaly().message()).contains("gain of the sensor middle");
        });
        send(new Decoded.Relearn("rack", ""));
        assertThat(alerts.get(alerts.size() - 1).anomaly().isFiring()).isFalse();
    }

    @Test
    void aStreamIsCutAlikeHoweverLateOneChannelIs() throws Exception {
        double[][] x = Structures.stirred(Structures.RACK, 130, new Random(1));
        List<List<JsonNode>> runs = new ArrayList<>();
        for (int lateFrames : new int[] {0, 70}) {
            for (int i = 0; i < 130 + lateFrames; i++) {
                for (int c = 0; c < 3; c++) {
                    int second = c == 1 ? i - lateFrames : i;
                    if (second >= 0 && second < 130) {
                        send(frame(c, second, 400, Arrays.copyOfRange(x[c], 400 * second, 400 * second + 400)));
                    }
                }
            }
            job.processWatermark(60_000);
            collect();
            runs.add(List.copyOf(blocks));
            blocks.clear();
            close();
            open();
        }
        assertThat(runs.get(0))
                .isEqualTo(runs.get(1))
                .map(block -> block.path("start_s").asDouble())
                .containsExactly(0.0, 40.96, 81.92, 122.88);
    }

    @Test
    void aDeadChannelStallsNothingAndStateStaysBounded() throws Exception {
        Random random = new Random(2);
        for (int second = 0; second < 60; second++) {
            send(frame(0, second, 20_000, random.doubles(20_000).toArray()));
            send(frame(2, second, 20_000, random.doubles(20_000).toArray()));
        }
        // The allowance lets a block begin every 20 s, and a block of two channels at this rate lasts 6.55 s.
        assertThat(blocks).map(block -> block.path("start_s").asDouble()).containsExactly(0.0, 20.0, 40.0);
        assertThat(blocks.get(2).path("missing").toString()).isEqualTo("[\"middle\"]");
        assertThat(blocks.get(2).path("skipped_share").asDouble()).isCloseTo(1 - 6.55 / 20, within(0.01));
        assertThat(job.snapshot(1, 1).getStateSize()).isLessThan(20_000);

        send(new Decoded.Describe("rack", null));
        assertThat(job.numKeyedStateEntries()).isZero();
    }

    private static SensorFrame frame(int channel, double start, double rateHz, double[] values) {
        return new SensorFrame(
                new Sensor("rack", StirredRack.CHANNELS.get(channel)),
                Frame.even(Timestamp.ofSeconds(start), rateHz, values),
                Origin.UNKNOWN);
    }

    private void bursts(int count, double stiffness) throws Exception {
        for (int i = 0; i < count; i++) {
            for (SensorFrame frame : rack.burst(Timestamp.ofSeconds(600.0 * bursts++), 0, stiffness)) {
                send(frame);
            }
        }
    }

    private void send(SensorFrame frame) throws Exception {
        send(new Decoded.Samples(List.of(frame)));
    }

    private void send(Decoded input) throws Exception {
        job.processElement(input, 0);
        collect();
    }

    private void collect() throws IOException {
        alerts.addAll(job.extractOutputValues());
        job.getOutput().clear();
        var modes = job.getSideOutput(StructureFunction.MODES);
        while (modes != null && !modes.isEmpty()) {
            blocks.add(new ObjectMapper().readTree(modes.poll().getValue().json()));
        }
    }

    private void restart() throws Exception {
        var snapshot = job.snapshot(1, 1);
        job.close();
        job = harness();
        job.initializeState(snapshot);
        job.open();
        send(new Decoded.Describe("rack", RACK));
    }

    private static KeyedOneInputStreamOperatorTestHarness<String, Decoded, Alert> harness() throws Exception {
        var harness = new KeyedOneInputStreamOperatorTestHarness<>(
                new KeyedProcessOperator<>(new StructureFunction()), AdmissionOperator::unit, Types.STRING);
        harness.setup(new StoredSerializer<>(StoredType.ALERT));
        return harness;
    }
}
