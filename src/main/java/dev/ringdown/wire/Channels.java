package dev.ringdown.wire;

import java.util.Set;

/** The channel names that have a fixed meaning. */
public final class Channels {
    private static final Set<String> CONDITIONS = Set.of(
            "temperature_c", "humidity_pct", "fan_rpm", "airflow_cfm", "room_temperature_c", "room_humidity_pct");

    private Channels() {}

    /** Whether the channel is a slow reading of the surroundings, in which no oscillation is sought. */
    public static boolean isCondition(String channel) {
        return CONDITIONS.contains(channel);
    }
}
