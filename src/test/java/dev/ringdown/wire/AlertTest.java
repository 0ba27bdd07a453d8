package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.Schemas;
import dev.ringdown.asset.Description;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.health.story.Alert;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import org.junit.jupiter.api.Test;

class AlertTest {
    private static Anomaly anomaly(AnomalyType type) {
        Timestamp at = Timestamp.ofSeconds(2);
        return new Anomaly(new Sensor("p", "x"), type, AnomalyState.FIRING, Severity.WARNING, at, at, 2, 1, "Look.");
    }

    private static String inG(AnomalyType type) {
        String json = new String(AnomalyJson.encode(Alert.of(anomaly(type), Description.NONE.withLabel("g"))), UTF_8);
        Schemas.assertFits("anomaly", json);
        return json;
    }

    @Test
    void onlyAnAmplitudeHasItsSensorsUnit() {
        assertThat(inG(AnomalyType.LEVEL_RISE)).contains("\"measured_in\":\"g\"");
        assertThat(inG(AnomalyType.VIBRATION_SEVERITY)).contains("\"measured_in\":\"mm/s\"");
        assertThat(inG(AnomalyType.FREQUENCY_SHIFT)).doesNotContain("measured_in");
    }

    @Test
    void theReleasedMethodsAgreeWithAnAlert() {
        Anomaly anomaly = anomaly(AnomalyType.LEVEL_RISE);
        byte[] json = AnomalyJson.encode(Alert.of(anomaly).inIncident("i"));

        assertThat(AnomalyJson.withIncident(AnomalyJson.encode(anomaly), "i")).isEqualTo(json);
        assertThat(AnomalyJson.heading(json))
                .isEqualTo(
                        new AnomalyJson.Heading(anomaly.id(), "x", "level_rise", true, anomaly.since(), anomaly.at()));
    }
}
