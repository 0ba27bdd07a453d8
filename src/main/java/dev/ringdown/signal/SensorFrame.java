package dev.ringdown.signal;

import dev.ringdown.api.Internal;
import org.jspecify.annotations.Nullable;

/** A frame with its sensor and its origin: what decoders and file readers give. */
@Internal
public record SensorFrame(
        Sensor sensor, Frame frame, Origin origin, @Nullable String measuredIn) {
    /** For samples whose message or file does not say what they are measured in. */
    public SensorFrame(Sensor sensor, Frame frame, Origin origin) {
        this(sensor, frame, origin, null);
    }
}
