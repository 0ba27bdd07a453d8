package dev.ringdown.health.story;

import static dev.ringdown.health.AnomalyState.FIRING;
import static dev.ringdown.health.AnomalyState.RESOLVED;
import static dev.ringdown.health.AnomalyType.AMPLITUDE_CHANGE;
import static dev.ringdown.health.AnomalyType.DAMPING_DROP;
import static dev.ringdown.health.AnomalyType.LEVEL_RISE;
import static dev.ringdown.health.AnomalyType.SPECTRUM_CHANGE;
import static dev.ringdown.health.Severity.CRITICAL;
import static dev.ringdown.health.Severity.WARNING;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.Schemas;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.pipeline.state.StoryState;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.output.IncidentJson;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StoryTest {
    private final List<String> said = new ArrayList<>();
    private final Set<String> known = new HashSet<>();
    private Story story = new Story(List.of());
    private Incident incident;

    private static Alert alert(
            String channel,
            AnomalyType type,
            AnomalyState state,
            Severity severity,
            double since,
            double at,
            double value) {
        return new Alert(
                new Anomaly(
                        new Sensor("pump", channel),
                        type,
                        state,
                        severity,
                        Timestamp.ofSeconds(since),
                        Timestamp.ofSeconds(at),
                        value,
                        1,
                        "",
                        new Anomaly.Detail(type == DAMPING_DROP, null)),
                null,
                "one");
    }

    /** The story is stored and read back for each alert, as in the job. */
    private void hear(Alert alert) throws IOException {
        incident = story.hear(
                alert,
                known.add(alert.anomaly().id()),
                each -> said.add(each.anomaly().type() + " " + each.anomaly().state() + " "
                        + each.anomaly().at().seconds()));
        Schemas.assertFits("incident", new String(IncidentJson.encode(incident), StandardCharsets.UTF_8));
        story = StoryState.from(StoryState.bytesOf(story));
    }

    private void levelRises() throws IOException {
        hear(alert("x", LEVEL_RISE, FIRING, WARNING, 0, 3, 2));
    }

    @Test
    void aToneThatComesAndGoesUnderARiseOfLevelIsOnlyListed() throws IOException {
        levelRises();
        for (int since = 10; since < 60; since += 10) {
            hear(alert("y", AMPLITUDE_CHANGE, FIRING, WARNING, since, since + 3, 2));
            hear(alert("y", AMPLITUDE_CHANGE, RESOLVED, WARNING, since, since + 7, 1));
        }
        assertThat(said).containsExactly("LEVEL_RISE FIRING 3");
        List<Course> episodes = incident.leadingFirst();
        assertThat(episodes.subList(1, 6))
                .extracting(Course::symptomOf)
                .containsOnly(episodes.get(0).id());
    }

    @Test
    void aStructuralChangeAndWhatBeganWithTheRiseAreAnnounced() throws IOException {
        levelRises();
        hear(alert("x", AMPLITUDE_CHANGE, FIRING, WARNING, 0, 3, 2));
        hear(alert("x", DAMPING_DROP, FIRING, WARNING, 10, 13, 0.5));
        hear(alert("x", SPECTRUM_CHANGE, FIRING, WARNING, 0, 60, 2));
        assertThat(said).containsExactly("LEVEL_RISE FIRING 3", "AMPLITUDE_CHANGE FIRING 3", "DAMPING_DROP FIRING 13");
    }

    @Test
    void aSymptomThatGetsWorseThanItsCauseIsAnnouncedAndThenEndsAloud() throws IOException {
        levelRises();
        hear(alert("x", AMPLITUDE_CHANGE, FIRING, WARNING, 10, 13, 2));
        hear(alert("x", AMPLITUDE_CHANGE, FIRING, CRITICAL, 10, 20, 4));
        hear(alert("x", AMPLITUDE_CHANGE, RESOLVED, CRITICAL, 10, 30, 1));
        assertThat(said)
                .containsExactly("LEVEL_RISE FIRING 3", "AMPLITUDE_CHANGE FIRING 20", "AMPLITUDE_CHANGE RESOLVED 30");
        assertThat(incident.steps()).extracting(Step::severity).containsExactly(WARNING, CRITICAL, WARNING);
    }

    @Test
    void aSymptomGetsTimeToClearAfterItsCauseAndIsAnnouncedIfItDoesNot() throws IOException {
        levelRises();
        hear(alert("x", AMPLITUDE_CHANGE, FIRING, WARNING, 10, 13, 2));
        hear(alert("x", LEVEL_RISE, RESOLVED, WARNING, 0, 50, 1));
        hear(alert("x", AMPLITUDE_CHANGE, FIRING, WARNING, 10, 55, 2).asOngoing());
        assertThat(said).hasSize(2);
        assertThat(incident.severity()).isNull();
        hear(alert("x", AMPLITUDE_CHANGE, FIRING, WARNING, 10, 65, 2).asOngoing());
        assertThat(said).last().isEqualTo("AMPLITUDE_CHANGE FIRING 50");
        assertThat(incident.severity()).isEqualTo(WARNING);
    }

    @Test
    void anEpisodeThatAnEarlierReleaseAnnouncedIsNeverSilenced() throws IOException {
        levelRises();
        Alert worse = alert("x", AMPLITUDE_CHANGE, FIRING, WARNING, 10, 13, 2);
        known.add(worse.anomaly().id());
        hear(worse);
        assertThat(said).contains("AMPLITUDE_CHANGE FIRING 13");
    }

    @Test
    void figuresBetweenChangesGiveThePresentAndTheWorstAndAnnounceNothing() throws IOException {
        levelRises();
        hear(alert("x", LEVEL_RISE, FIRING, WARNING, 0, 20, 3).asOngoing());
        hear(alert("x", LEVEL_RISE, FIRING, WARNING, 0, 30, 2.5).asOngoing());
        assertThat(said).hasSize(1);
        assertThat(incident.episodes().get(0).present().value()).isEqualTo(2.5);
        assertThat(incident.episodes().get(0).worst().value()).isEqualTo(3);
    }
}
