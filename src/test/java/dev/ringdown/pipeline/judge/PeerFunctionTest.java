package dev.ringdown.pipeline.judge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.console.view.Json;
import dev.ringdown.health.LearntState;
import dev.ringdown.health.peers.Profile;
import dev.ringdown.health.story.Alert;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorPattern;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.AnomalyJson;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

@SuppressWarnings("try") // The harness declares that closing may throw anything.
class PeerFunctionTest {
    private static KeyedOneInputStreamOperatorTestHarness<String, Message, Alert> harness(boolean inputEnds)
            throws Exception {
        var harness = new KeyedOneInputStreamOperatorTestHarness<String, Message, Alert>(
                new KeyedProcessOperator<>(new PeerFunction(inputEnds)), Message::key, Types.STRING);
        harness.setup(new StoredSerializer<>(StoredType.ALERT));
        return harness;
    }

    /** Unit 0 is ten times as loud as the others. */
    private static Message report(int unit) {
        return report(unit, null);
    }

    private static Message report(int unit, String measuredIn) {
        LearntState state = new LearntState(
                OptionalLong.empty(), OptionalDouble.empty(), List.of(), OptionalDouble.of(unit == 0 ? 10 : 1));
        return PeerReport.pack(
                new SensorPattern("u*"),
                new Sensor("u" + unit, "x"),
                new Profile(Timestamp.ofSeconds(unit), List.of(state)),
                measuredIn,
                "{\"kept\":1.50}".getBytes(UTF_8));
    }

    private static List<String> replay(int... order) throws Exception {
        try (var harness = harness(true)) {
            harness.open();
            for (int unit : order) {
                harness.processElement(report(unit), 0);
            }
            harness.getSideOutput(HealthFunction.STATUS).clear();
            harness.processWatermark(Long.MAX_VALUE);
            assertThat(harness.getSideOutput(HealthFunction.STATUS))
                    .map(record -> new String(record.getValue().json(), UTF_8))
                    .hasSize(order.length)
                    .allMatch(status -> status.startsWith("{\"kept\":1.50,\"peers\":{\"pattern\":\"u*\""));
            return harness.extractOutputValues().stream()
                    .map(message -> new String(AnomalyJson.encode(message), UTF_8))
                    .toList();
        }
    }

    @Test
    void aReplayGivesOneAnswerWhicheverUnitLeads() throws Exception {
        assertThat(replay(0, 1, 2, 3, 4, 5)).hasSize(1).isEqualTo(replay(5, 3, 1, 4, 2, 0));
        assertThat(replay(0, 1, 2, 3)).isEmpty();
    }

    @Test
    void levelsAreComparedOnlyInOneUnitWhichTheAlertNames() throws Exception {
        for (String loudOnesUnit : List.of("g", "m/s2")) {
            try (var harness = harness(true)) {
                harness.open();
                for (int unit = 0; unit < 6; unit++) {
                    harness.processElement(report(unit, unit == 0 ? loudOnesUnit : "g"), 0);
                }
                harness.processWatermark(Long.MAX_VALUE);

                assertThat(harness.extractOutputValues())
                        .map(Alert::measuredIn)
                        .isEqualTo(loudOnesUnit.equals("g") ? List.of("g") : List.of());
            }
        }
    }

    @Test
    void aLiveEpisodeSurvivesARestartAndEndsWhenItsUnitIsForgotten() throws Exception {
        try (var first = harness(false);
                var second = harness(false)) {
            first.open();
            for (int unit = 0; unit < 5; unit++) {
                first.processElement(report(unit), 0);
            }
            first.setProcessingTime(PeerFunction.GATHER_MILLIS);
            assertThat(first.extractOutputValues()).map(Alert::unit).containsExactly("u0");

            second.initializeState(first.snapshot(1, 1));
            second.open();
            second.processElement(report(5), 0);
            second.setProcessingTime(PeerFunction.GATHER_MILLIS);
            assertThat(second.extractOutputValues()).isEmpty();

            second.processWatermark(Retention.HISTORY.plusDays(2).toMillis());
            second.setProcessingTime(2 * PeerFunction.GATHER_MILLIS);
            assertThat(second.extractOutputValues())
                    .map(message -> Json.read(AnomalyJson.encode(message))
                            .required("state")
                            .asText())
                    .containsExactly("resolved");
            assertThat(second.numKeyedStateEntries()).isZero();
        }
    }
}
