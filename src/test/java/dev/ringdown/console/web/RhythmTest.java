package dev.ringdown.console.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ringdown.console.view.Fixtures;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data turns stale by the rhythm of its own sensor, as the routes and the metrics tell it. */
class RhythmTest {
    private static final double HOURLY = 3600;
    private static final double STREAMING = 0.25;

    private final FedConsole console = new FedConsole();

    @AfterEach
    void stop() {
        console.close();
    }

    @Test
    void anHourlyFleetIsLiveUntilItHasMissedThreeBursts() {
        hear("a", "vibration", HOURLY);
        hear("b", "humidity_pct", HOURLY);
        console.advance(Duration.ofMinutes(205));
        assertThat(state()).isEqualTo("live");
        assertThat(staleUnits()).isEmpty();
        assertThat(metrics())
                .contains("ringdown_sensors_stale 0", "ringdown_console_stale_after_seconds 12600")
                .contains("ringdown_console_state{state=\"live\"} 1");

        console.advance(Duration.ofMinutes(10));
        assertThat(state()).isEqualTo("stale");
        assertThat(staleUnits()).containsExactly("a", "b");
        assertThat(metrics()).contains("ringdown_sensors_stale 2");
    }

    @Test
    void sleepersDoNotHideThatTheJobHasStopped() {
        hear("quick", "vibration", STREAMING);
        hear("mixed", "vibration", STREAMING);
        hear("mixed", "humidity_pct", HOURLY);
        hear("sleeper", "vibration", HOURLY);
        console.advance(Duration.ofSeconds(30));
        assertThat(state()).isEqualTo("live");

        console.advance(Duration.ofSeconds(40));
        assertThat(state()).isEqualTo("stale");
        assertThat(staleUnits()).containsExactly("mixed", "quick");
    }

    @Test
    void aQuickSensorThatIsGoneSetsNoPaceForTheRest() {
        hear("a", "vibration", STREAMING);
        console.advance(Duration.ofMinutes(10));
        hear("a", "humidity_pct", HOURLY);
        console.advance(Duration.ofMinutes(30));

        assertThat(state()).isEqualTo("live");
        assertThat(staleUnits()).isEmpty();
        assertThat(json("api/unit?name=a").path("heard"))
                .map(sensor -> sensor.path("channel").asText() + " " + sensor.path("stale"))
                .containsExactly("humidity_pct false", "vibration true");
    }

    @Test
    void aNewcomerIsNotVouchedForAndLeavesTheFleetLive() {
        hear("known", "vibration", HOURLY);
        console.status(Fixtures.sensor("new", "vibration").toString());
        console.advance(Duration.ofMinutes(30));

        assertThat(state()).isEqualTo("live");
        assertThat(staleUnits()).containsExactly("new");
        assertThat(json("api/unit?name=new").path("rhythm_known").asBoolean(true))
                .isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"-1", "1e300", "\"3600\"", "null"})
    void anUnusablePauseIsAnUnknownOne(String pause) {
        console.status("{\"unit\":\"a\",\"channel\":\"x\",\"usual_pause_s\":" + pause + "}");
        console.advance(Duration.ofMinutes(2));

        assertThat(state()).isEqualTo("stale");
        assertThat(json("api/overview").at("/feed/rhythm_known").asBoolean(true))
                .isFalse();
    }

    private void hear(String unit, String channel, double usualPauseSeconds) {
        console.status(Fixtures.sensor(unit, channel)
                .put("usual_pause_s", usualPauseSeconds)
                .toString());
    }

    private String state() {
        return json("healthz").path("state").asText();
    }

    private List<String> staleUnits() {
        return json("api/fleet?attention=true").findValuesAsText("unit");
    }

    private String metrics() {
        return Fixtures.get(console.address(), "metrics").body();
    }

    private JsonNode json(String route) {
        return Fixtures.json(console.address(), route);
    }
}
