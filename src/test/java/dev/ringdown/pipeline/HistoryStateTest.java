package dev.ringdown.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.estimate.Estimates;
import dev.ringdown.estimate.Kind;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.Observation;
import dev.ringdown.health.Placing;
import dev.ringdown.health.story.Alert;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.pipeline.judge.HealthFunction;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.output.Output;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.SensorKey;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.Decoded;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.transformations.OneInputTransformation;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

/** The summary window and the health rules, each in Flink's operator harness. */
class HistoryStateTest {
    private static final Sensor SENSOR = new Sensor("cabinet-1/A2", "vibration");
    private static final long LONG_AFTER = Retention.HISTORY.plusDays(1).toMillis();

    /** Takes the operator out of the real topology. */
    @SuppressWarnings("unchecked")
    private static KeyedOneInputStreamOperatorTestHarness<String, Observation, Object> harness(
            Output output, OperatorSubtaskState snapshot) throws Exception {
        Map<Output, DataStream<Message>> outputs = new EnumMap<>(Output.class);
        JobSettings settings = JobSettings.defaults();
        var input = Topology.environment(new Configuration(), settings)
                .fromData(List.<Decoded>of(new Decoded.Samples(List.of())), StoredType.DECODED);
        Topology.build(input, outputs::put, settings);
        var last = outputs.get(output).getTransformation();
        // The judge is behind the encoder, the incidents, and the partitioning and union that feed them.
        var step = (OneInputTransformation<Observation, Object>)
                (output == Output.ANOMALIES
                        ? last.getInputs()
                                .get(0)
                                .getInputs()
                                .get(0)
                                .getInputs()
                                .get(0)
                                .getInputs()
                                .get(0)
                        : last);
        var harness = new KeyedOneInputStreamOperatorTestHarness<>(
                step.getOperatorFactory(),
                (Observation o) -> output == Output.ANOMALIES ? o.sensor().unit() : SensorKey.of(o.sensor()),
                Types.STRING);
        harness.setup(step.getOutputType().createSerializer(null));
        if (snapshot != null) {
            harness.initializeState(snapshot);
        }
        harness.open();
        return harness;
    }

    private static List<String> afterARestoreAndLongSilence(Output output, long silentUntil) throws Exception {
        var before = harness(output, null);
        for (int second = 0; second < 12; second++) {
            before.processElement(new Observation.Estimated(SENSOR, Estimates.window(second, -0.06)), 0);
        }
        OperatorSubtaskState snapshot = before.snapshot(1, 0);
        before.close();

        var after = harness(output, snapshot);
        after.processElement(new Observation.Estimated(SENSOR, Estimates.window(12, -0.06)), 0);
        assertThat(after.numEventTimeTimers()).isOne();
        after.processWatermark(silentUntil);
        assertThat(after.numEventTimeTimers()).isZero();
        assertThat(after.numKeyedStateEntries()).isZero();
        after.close();
        return after.extractOutputValues().stream()
                .map(value -> value instanceof Alert alert ? Message.ofAlert(alert) : (Message) value)
                .map(message -> new String(message.json(), StandardCharsets.UTF_8))
                .toList();
    }

    @Test
    void theSummaryWindowHoldsTenEstimatesAcrossARestore() throws Exception {
        assertThat(afterARestoreAndLongSilence(Output.SUMMARIES, LONG_AFTER))
                .singleElement()
                .asString()
                .contains("\"count\":10");
    }

    @Test
    void aSummaryStartsAgainInANewUnit() throws Exception {
        var window = harness(Output.SUMMARIES, null);
        for (int second = 0; second < 8; second++) {
            window.processElement(
                    new Observation.Estimated(
                            SENSOR,
                            Estimates.window(second, -0.06),
                            Circumstances.UNTOLD,
                            Placing.USUAL,
                            second < 5 ? "g" : "m/s2"),
                    0);
        }
        window.close();

        assertThat(new String(((Message) window.extractOutputValues().get(7)).json(), StandardCharsets.UTF_8))
                .contains("\"measured_in\":\"m/s2\"", "\"count\":3");
    }

    @Test
    void anEpisodeIsNotAnnouncedAgainAfterARestoreAndEndsWhenItsSensorIsGone() throws Exception {
        assertThat(afterARestoreAndLongSilence(Output.ANOMALIES, LONG_AFTER))
                .singleElement()
                .asString()
                .contains("\"resolved\"");
    }

    @Test
    void theEndOfTheInputResolvesNothing() throws Exception {
        assertThat(afterARestoreAndLongSilence(Output.ANOMALIES, Long.MAX_VALUE))
                .isEmpty();
    }

    /** Strikes a sensor on each of these days, and gives its last status. */
    private static String statusAfterVisits(boolean timePasses, int... days) throws Exception {
        var judge = harness(Output.ANOMALIES, null);
        for (int day : days) {
            Duration since = Duration.ofDays(day);
            if (timePasses) {
                judge.setProcessingTime(since.toMillis());
                judge.processWatermark(since.toMillis());
            }
            for (int strike = 0; strike < (day == 0 ? 40 : 1); strike++) {
                Oscillation motion = new Oscillation(1, 4, 2 * Math.PI * 30, 0);
                double start = (double) since.toSeconds() + 60.0 * strike;
                judge.processElement(
                        new Observation.Estimated(SENSOR, Estimates.of(Kind.RINGDOWN, start, 1, motion, 0.001)), 0);
            }
        }
        var statuses = List.copyOf(judge.getSideOutput(HealthFunction.STATUS));
        judge.processWatermark(Duration.ofDays(days[days.length - 1] + 402L).toMillis());
        assertThat(judge.numKeyedStateEntries()).isZero();
        judge.close();
        return new String(statuses.get(statuses.size() - 1).getValue().json(), StandardCharsets.UTF_8);
    }

    @Test
    void whatWasLearntLastsFourHundredDaysFromTheLastNews() throws Exception {
        assertThat(statusAfterVisits(true, 0, 45, 390, 410, 809))
                .isEqualTo(statusAfterVisits(false, 0, 45, 390, 410, 809));
        assertThat(statusAfterVisits(true, 0, 402)).isNotEqualTo(statusAfterVisits(false, 0, 402));
    }
}
