package dev.ringdown.wire.mapping;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a payload beside its bytes.
 *
 * @param topic the MQTT topic, or the Kafka record's key; empty if there is none
 * @param time when it was received; null in a file
 */
@Internal
public record Arrival(String topic, @Nullable Timestamp time) {
    public static final Arrival UNKNOWN = new Arrival("", null);

    /** Where a line's payload begins: after a topic and a space, as {@code mosquitto_sub -v} prints it, or else at 0. */
    public static int payloadAt(byte[] line) {
        for (int i = 0; i < line.length; i++) {
            if (line[i] == '{' || line[i] == '[') {
                return i > 1 && line[i - 1] == ' ' && line[0] != ' ' ? i : 0;
            }
        }
        return 0;
    }
}
