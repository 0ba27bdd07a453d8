package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ringdown.api.Internal;
import java.util.List;

/** How strongly a sensor vibrates, by its latest status. What is not known is NaN, and an unknown zone is empty. */
@Internal
public record Severity(
        double velocityMmPerSecond, String zone, double accelerationRms, double accelerationPeak, double crestFactor) {
    public static final List<String> ZONES = List.of("A", "B", "C", "D");

    static final Severity UNKNOWN = of(Json.object());

    static Severity of(JsonNode vibration) {
        String zone = Json.name(vibration, "iso_zone");
        return new Severity(
                Json.number(vibration, "velocity_rms_mm_s"),
                ZONES.contains(zone) ? zone : "",
                Json.number(vibration, "acceleration_rms_m_s2"),
                Json.number(vibration, "acceleration_peak_m_s2"),
                Json.number(vibration, "crest_factor"));
    }
}
