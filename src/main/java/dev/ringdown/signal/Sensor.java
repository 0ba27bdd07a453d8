package dev.ringdown.signal;

/** One channel of one unit. A unit may be named {@code cabinet/unit}. */
public record Sensor(String unit, String channel) {
    public static final String DEFAULT_CHANNEL = "vibration";
}
