package dev.ringdown.health.trend;

import dev.ringdown.api.Internal;
import dev.ringdown.health.AnomalyType;
import java.util.Optional;

/** What a trend follows. State holds these names, so they cannot change. */
@Internal
public enum Measure {
    RINGDOWN_FREQUENCY("ringdown", "frequency_hz"),
    RINGDOWN_DAMPING("ringdown", "damping_ratio"),
    AMBIENT_FREQUENCY("ambient", "frequency_hz"),
    AMBIENT_DAMPING("ambient", "damping_ratio"),
    TONE_AMPLITUDE("steady", "amplitude"),
    LEVEL("level", "level_rms"),
    VELOCITY("velocity", "velocity_rms_mm_s"),
    IMPACTS("impacts", "impact_rms"),
    SHAFT_VELOCITY("shaft", "shaft_velocity_mm_s");

    private final String kind;
    private final String quantity;

    Measure(String kind, String quantity) {
        this.kind = kind;
        this.quantity = quantity;
    }

    public String kind() {
        return kind;
    }

    public String quantity() {
        return quantity;
    }

    /** Empty for a falling level, which is no fault. */
    Optional<AnomalyType> anomaly(boolean rising) {
        return switch (this) {
            case RINGDOWN_FREQUENCY, AMBIENT_FREQUENCY -> Optional.of(AnomalyType.FREQUENCY_SHIFT);
            case RINGDOWN_DAMPING, AMBIENT_DAMPING ->
                Optional.of(rising ? AnomalyType.DAMPING_RISE : AnomalyType.DAMPING_DROP);
            case TONE_AMPLITUDE -> Optional.of(AnomalyType.AMPLITUDE_CHANGE);
            case VELOCITY -> rising ? Optional.of(AnomalyType.VIBRATION_SEVERITY) : Optional.empty();
            case IMPACTS, SHAFT_VELOCITY -> Optional.empty();
            case LEVEL -> rising ? Optional.of(AnomalyType.LEVEL_RISE) : Optional.empty();
        };
    }
}
