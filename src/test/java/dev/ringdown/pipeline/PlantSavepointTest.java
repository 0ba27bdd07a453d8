package dev.ringdown.pipeline;

import static dev.ringdown.pipeline.Rig.TOPICS;
import static dev.ringdown.pipeline.Rig.about;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assertions.assertAll;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.signal.SensorPattern;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a release had learnt of the {@link Plant} carries on in this one. No savepoint is ever changed or deleted. */
@Timeout(300)
class PlantSavepointTest {
    private static final Path STORED = Savepoints.STORED.resolve("plant");

    /** Beside each savepoint: what its job had announced before it stopped. */
    private static final String ANNOUNCED = "anomalies.jsonl";

    /** The job has read all that was sent once it has rejected this. */
    private static final List<Shift.Input> END = List.of(new Shift.Input("end", "{}"));

    private static final JobSettings SETTINGS = JobSettings.defaults()
            .withExactlyOnce(false)
            .withQuietAfter(Duration.ofMinutes(10))
            .withLimits(Limits.defaults().with(null, Limit.SILENT_AFTER_S, 3600))
            .withPeers(List.of(new SensorPattern(Plant.PEERS)))
            .withParallelism(1);

    private final Plant plant = new Plant();
    private List<JsonNode> announced = List.of();
    private List<JsonNode> anomalies = List.of();
    private List<JsonNode> statuses = List.of();
    private List<JsonNode> trends = List.of();

    @TempDir
    Path folder;

    static List<Path> savepoints() throws IOException {
        return Savepoints.in(STORED);
    }

    @ParameterizedTest
    @MethodSource("savepoints")
    void whatWasLearntCarriesOn(Path savepoint) throws Exception {
        restoreAndRun(savepoint);

        assertAll(
                this::theHealthyPumpRaisesNothing,
                () -> eachWayOfRunningKeepsItsBaseline(Plant.MIXER),
                () -> eachWayOfRunningKeepsItsBaseline(Plant.FAN),
                this::theNoiseDrivenModeIsJudgedByItsOldBaseline,
                this::thePeersKeepTheirVerdictsAndJudgeANewcomer,
                this::theTrendReachesAcrossTheCut,
                this::theOpenIncidentTakesInANewEpisode);
    }

    private void restoreAndRun(Path savepoint) throws Exception {
        announced = parse(Files.readAllLines(savepoint.resolve(ANNOUNCED)));
        Path state = Savepoints.stateDirWith(savepoint, folder);
        try (Rig rig = new Rig(folder, 1)) {
            // Only the offsets of the first half are there, so whatever is known of it comes from the savepoint.
            int read = plant.before().size() + plant.lastBefore().size() + END.size();
            rig.send(Collections.nCopies(read, new Shift.Input("", "already read")));
            rig.send(plant.after());
            rig.send(END);
            try (RunningJob job = RingdownJob.startOnKafka(
                    rig.kafka(), SETTINGS.withStateDir(state).withParallelism(2))) {
                assertThat(job.isResumed()).isTrue();
                rig.await(TOPICS.rejected(), all -> !all.isEmpty());
                rig.await(TOPICS.anomalies(), all -> !about(Plant.NEW_PEER, all).isEmpty());
                rig.await(TOPICS.trends(), all -> !about(Plant.PUMP, all).isEmpty());
            }
            assertThat(rig.await(TOPICS.rejected(), all -> true)).hasSize(END.size());
            anomalies = parse(rig.await(TOPICS.anomalies(), all -> true));
            statuses = parse(rig.await(TOPICS.status(), all -> true));
            trends = parse(rig.await(TOPICS.trends(), all -> true));
        }
    }

    private void theHealthyPumpRaisesNothing() {
        List<JsonNode> pump = where(where(statuses, "unit", Plant.PUMP), "channel", "vibration");
        assertThat(pump).isNotEmpty().allMatch(PlantSavepointTest::hasLearnt);
        assertThat(seconds(pump.get(pump.size() - 1).path("at_s"))).isGreaterThan(Plant.PUMP_END - 20);
        assertThat(where(anomalies, "unit", Plant.PUMP)).isEmpty();
    }

    /** A job that had lost the last report would start learning, and one that had lost a baseline would see no fault. */
    private void eachWayOfRunningKeepsItsBaseline(String unit) {
        assertThat(where(where(statuses, "unit", unit), "channel", "vibration"))
                .as("%s before it reports again", unit)
                .filteredOn(status -> seconds(status.path("at_s")) < Plant.SWITCH)
                .isNotEmpty()
                .allMatch(PlantSavepointTest::hasLearnt);
        List<JsonNode> raised = where(anomalies, "unit", unit);
        assertThat(raised).allMatch(anomaly -> seconds(anomaly.path("at_s")) > Plant.SWITCH);
        assertThat(where(raised, "type", "level_rise")).as(unit).first().satisfies(rise -> {
            assertThat(rise.path("value").asDouble() / rise.path("expected").asDouble())
                    .isCloseTo(Plant.LOUD_RMS / Plant.QUIET_RMS, withinPercentage(25));
        });
    }

    private void theNoiseDrivenModeIsJudgedByItsOldBaseline() {
        List<JsonNode> raised = where(anomalies, "unit", Plant.FRAME);
        assertThat(where(raised, "type", "frequency_shift"))
                .as(Plant.FRAME)
                .first()
                .satisfies(shift ->
                        assertThat(shift.path("expected").asDouble()).isCloseTo(Plant.FRAME_HZ, withinPercentage(1)));
        assertThat(where(statuses, "unit", Plant.FRAME))
                .first()
                .matches(status -> status.at("/baselines/0/kind").asText().equals("ambient") && hasLearnt(status));
    }

    /** The old units send too little to learn again, and their first statuses come before any new comparison. */
    private void thePeersKeepTheirVerdictsAndJudgeANewcomer() {
        for (String unit : Plant.USUAL_PEERS) {
            assertThat(verdictsOn(unit)).as(unit).containsOnly("like");
        }
        assertThat(verdictsOn(Plant.LOUD_PEER)).containsOnly("unlike");
        assertThat(anomalies)
                .filteredOn(anomaly -> anomaly.path("unit").asText().startsWith("line/"))
                .singleElement()
                .satisfies(unlike -> {
                    assertThat(unlike.toString()).contains(Plant.NEW_PEER, "unlike_peers");
                    assertThat(unlike.path("expected").asDouble()).isCloseTo(Plant.QUIET_RMS, withinPercentage(10));
                });
    }

    private void theTrendReachesAcrossTheCut() {
        List<JsonNode> pump = where(trends, "unit", Plant.PUMP);
        List<JsonNode> series = new ArrayList<>();
        pump.get(pump.size() - 1).path("series").forEach(series::add);
        assertThat(where(series, "quantity", "level_rms")).singleElement().satisfies(level -> {
            JsonNode times = level.path("time_s");
            assertThat(seconds(times.path(0))).isLessThan(Plant.PUMP_START + 30);
            assertThat(seconds(times.path(times.size() - 1))).isPositive();
            // Tones of 1 and 0.3, and noise of 0.2.
            assertThat(level.at("/value/0").asDouble()).isCloseTo(Math.sqrt(1.13), withinPercentage(10));
        });
    }

    private void theOpenIncidentTakesInANewEpisode() {
        JsonNode opened = where(announced, "unit", Plant.STORE).get(0);
        List<JsonNode> store = where(anomalies, "unit", Plant.STORE);
        assertThat(store)
                .extracting(anomaly -> anomaly.path("incident").asText())
                .containsOnly(opened.path("incident").asText());
        assertThat(where(store, "type", "temperature_high")).isNotEmpty();
        assertThat(where(store, "id", opened.path("id").asText()))
                .extracting(anomaly -> anomaly.path("state").asText())
                .containsExactly("resolved");
    }

    @Test
    @EnabledIfSystemProperty(named = "savepoint", matches = "[\\w.-]+", disabledReason = "-Dsavepoint=NAME stores one")
    void store() throws Exception {
        Path state = folder.resolve("state");
        try (Rig rig = new Rig(folder, 1)) {
            rig.send(plant.before());
            try (RunningJob job = RingdownJob.startOnKafka(rig.kafka(), SETTINGS.withStateDir(state))) {
                assertThat(job.isResumed()).isFalse();
                rig.await(
                        TOPICS.anomalies(), all -> !about(Plant.LOUD_PEER, all).isEmpty());
                rig.await(TOPICS.trends(), all -> !about(Plant.PUMP, all).isEmpty());
                // This sets the timer of the next trend, so a restored job need not wait a minute for one.
                rig.send(plant.lastBefore());
                rig.send(END);
                rig.await(TOPICS.rejected(), all -> !all.isEmpty());
            }
            List<String> raised = rig.await(TOPICS.anomalies(), all -> true);
            assertThat(parse(raised))
                    .extracting(anomaly -> anomaly.path("unit").asText())
                    .containsExactlyInAnyOrder(Plant.STORE, Plant.LOUD_PEER);
            Files.write(Savepoints.store(state, STORED).resolve(ANNOUNCED), raised);
        }
    }

    private List<String> verdictsOn(String unit) {
        return where(statuses, "unit", unit).stream()
                .map(status -> status.at("/peers/verdict").asText())
                .toList();
    }

    private static boolean hasLearnt(JsonNode status) {
        return status.at("/baselines/0/learnt").asBoolean();
    }

    /** From the cut. */
    private static double seconds(JsonNode time) {
        return time.asDouble(Double.NaN) - Plant.EPOCH;
    }

    private static List<JsonNode> where(List<JsonNode> messages, String field, String value) {
        return messages.stream()
                .filter(message -> message.path(field).asText().equals(value))
                .toList();
    }

    private static List<JsonNode> parse(List<String> lines) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        List<JsonNode> messages = new ArrayList<>();
        for (String line : lines) {
            messages.add(mapper.readTree(line));
        }
        return messages;
    }
}
