package dev.ringdown.pipeline.judge;

import static dev.ringdown.health.AnomalyState.FIRING;
import static dev.ringdown.health.AnomalyState.RESOLVED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.console.view.Json;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.health.story.Action;
import dev.ringdown.health.story.Alert;
import dev.ringdown.pipeline.admit.Router;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.AnomalyJson;
import java.util.List;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.co.KeyedCoProcessOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.util.KeyedTwoInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;

@SuppressWarnings("try") // The harness declares that closing may throw anything.
class IncidentFunctionTest {
    private static final long LONG_AFTER = Retention.HISTORY.plusDays(1).toMillis();

    private static KeyedTwoInputStreamOperatorTestHarness<String, Alert, Action, Alert> harness(boolean inputEnds)
            throws Exception {
        var harness = new KeyedTwoInputStreamOperatorTestHarness<String, Alert, Action, Alert>(
                new KeyedCoProcessOperator<>(new IncidentFunction(inputEnds)), Alert::unit, Action::unit, Types.STRING);
        harness.setup(new StoredSerializer<>(StoredType.ALERT));
        return harness;
    }

    private static Alert change(String channel, AnomalyState state, double since, double at) {
        return Alert.of(new Anomaly(
                new Sensor("c/\"é", channel),
                AnomalyType.LEVEL_RISE,
                state,
                Severity.WARNING,
                Timestamp.ofSeconds(since),
                Timestamp.ofSeconds(at),
                2,
                1,
                "Louder."));
    }

    private static List<String> incidents(List<Alert> messages) {
        return messages.stream()
                .map(message -> Json.read(AnomalyJson.encode(message))
                        .required("incident")
                        .asText())
                .toList();
    }

    private static List<String> run(boolean inputEnds, Alert... messages) throws Exception {
        try (var harness = harness(inputEnds)) {
            harness.open();
            for (Alert message : messages) {
                harness.processElement1(message, 0);
            }
            if (inputEnds) {
                harness.processBothWatermarks(new Watermark(Long.MAX_VALUE));
            }
            return incidents(harness.extractOutputValues());
        }
    }

    @Test
    void liveEpisodesShareAnIncidentOnlyWhileTheyOverlap() throws Exception {
        List<String> ids = run(
                false,
                change("x", FIRING, 10, 12),
                change("x", RESOLVED, 10, 20),
                change("y", FIRING, 18, 25),
                change("y", RESOLVED, 18, 30),
                change("x", FIRING, 31, 33));
        assertThat(ids.subList(0, 4)).containsOnly(ids.get(0));
        assertThat(ids.get(4)).isNotEqualTo(ids.get(0));
    }

    @Test
    void aReplayGivesTheSameIncidentsWhicheverChannelLeads() throws Exception {
        Alert[] x = {change("x", FIRING, 10, 12), change("x", RESOLVED, 10, 20), change("x", FIRING, 40, 42)};
        Alert[] y = {change("y", FIRING, 15, 17), change("y", RESOLVED, 15, 45)};
        List<String> ids = run(true, x[0], x[1], x[2], y[0], y[1]);
        assertThat(ids).hasSize(5).containsOnly(ids.get(0)).isEqualTo(run(true, y[0], y[1], x[0], x[1], x[2]));
    }

    @Test
    void aReplayKeepsTheWorstAndTheLatestFiguresAndAnnouncesNeither() throws Exception {
        try (var harness = harness(true)) {
            harness.open();
            Anomaly first = change("x", FIRING, 10, 12).anomaly();
            harness.processElement1(Alert.of(first), 0);
            for (int at = 20; at < 9_000; at++) {
                harness.processElement1(
                        Alert.of(new Anomaly(
                                        first.sensor(),
                                        first.type(),
                                        FIRING,
                                        first.severity(),
                                        first.since(),
                                        Timestamp.ofSeconds(at),
                                        at == 500 ? 3 : 2.5,
                                        1,
                                        ""))
                                .asOngoing(),
                        0);
            }
            harness.processBothWatermarks(new Watermark(Long.MAX_VALUE));
            assertThat(harness.extractOutputValues()).hasSize(1);
            var episode = Json.read(harness.getSideOutput(IncidentFunction.INCIDENTS)
                            .remove()
                            .getValue()
                            .json())
                    .at("/episodes/0");
            assertThat(episode.get("at_s").asInt()).isEqualTo(8_999);
            assertThat(episode.at("/worst/at_s").asInt()).isEqualTo(500);
        }
    }

    private static Action action(Action.Kind kind) {
        return new Action(kind, "c/\"é", "", "", "the day shift", "Seen.", null, Timestamp.ofSeconds(2e9));
    }

    @Test
    void aShelfOutlastsARestoreAndEndsWhenTheIncidentGetsWorse() throws Exception {
        try (var before = harness(false);
                var after = harness(false)) {
            before.open();
            before.processElement2(action(Action.Kind.ACKNOWLEDGE), 0);
            assertThat(before.getSideOutput(Router.REJECTED)).hasSize(1);
            Anomaly first = change("x", FIRING, 10, 12).anomaly();
            before.processElement1(Alert.of(first), 0);
            before.processElement2(action(Action.Kind.SHELVE), 0);
            after.initializeState(before.snapshot(1, 0));
            after.open();
            after.processElement1(Alert.of(first).asOngoing(), 0);
            after.processElement1(
                    Alert.of(new Anomaly(
                            first.sensor(),
                            first.type(),
                            FIRING,
                            Severity.CRITICAL,
                            first.since(),
                            Timestamp.ofSeconds(30),
                            9,
                            1,
                            "")),
                    0);
            assertThat(after.getSideOutput(IncidentFunction.INCIDENTS))
                    .extracting(record -> Json.read(record.getValue().json()))
                    .allMatch(
                            incident -> incident.at("/actions/0/name").asText().equals("the day shift"))
                    .extracting(incident -> incident.path("shelved_until").asText())
                    .containsExactly("2033-05-18T03:33:20Z", "");
        }
    }

    @Test
    void aRetiredSensorsEpisodeEndsOnce() throws Exception {
        try (var harness = harness(false)) {
            harness.open();
            harness.processElement1(change("x", FIRING, 10, 12), 0);
            harness.processElement2(action(Action.Kind.RETIRE), 0);
            harness.processElement1(change("x", RESOLVED, 10, 20), 0);
            assertThat(harness.extractOutputValues())
                    .extracting(alert -> alert.anomaly().message())
                    .containsExactly("Louder.", "The sensor was retired by the day shift: Seen.");
        }
    }

    @Test
    void anEpisodeWhoseStartWasNotSeenJoinsAtItsNextMessage() throws Exception {
        List<String> ids = run(false, change("x", FIRING, 50, 52), change("y", RESOLVED, 10, 60));
        assertThat(ids).hasSize(2).containsOnly(ids.get(0));
    }

    @Test
    void anIncidentOutlastsARestoreAndALongQuietAndIsForgottenAfterItsEnd() throws Exception {
        try (var before = harness(false);
                var after = harness(false)) {
            before.open();
            before.processElement1(change("x", FIRING, 10, 12), 0);
            before.processElement1(change("y", FIRING, 11, 13), 0);
            before.processElement1(change("x", RESOLVED, 10, 20), 0);
            after.initializeState(before.snapshot(1, 0));
            after.open();
            after.processBothWatermarks(new Watermark(LONG_AFTER));
            after.setProcessingTime(LONG_AFTER);
            after.processElement1(change("y", RESOLVED, 11, 4e6), 0);
            assertThat(incidents(after.extractOutputValues()))
                    .containsExactly(incidents(before.extractOutputValues()).get(0));
            after.processBothWatermarks(new Watermark(3 * LONG_AFTER));
            assertThat(after.numKeyedStateEntries()).isZero();
        }
    }
}
