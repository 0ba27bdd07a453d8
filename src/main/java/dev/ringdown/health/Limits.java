package dev.ringdown.health;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Description;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorPattern;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The limits of a whole fleet. It is immutable. Of the settings that match a sensor, the last one counts. */
@Internal
public final class Limits implements Serializable {
    private static final long serialVersionUID = 1L;

    private record Setting(@Nullable SensorPattern sensors, Limit limit, double value) implements Serializable {}

    private final Setting[] settings;

    private final @Nullable AssetKind kind;

    private Limits(@Nullable AssetKind kind, Setting... settings) {
        this.kind = kind;
        this.settings = settings;
    }

    /** For one described sensor: these settings, over its description's own limits, over the defaults of its kind. */
    @Internal
    public Limits describedAs(Description description) {
        if (description.kind() == null && description.limits().isEmpty()) {
            return this;
        }
        List<Setting> all = new ArrayList<>();
        defaultsOf(description.kind()).forEach((limit, value) -> all.add(new Setting(null, limit, value)));
        description.limits().forEach((name, value) -> all.add(new Setting(null, Limit.named(name), value)));
        all.addAll(Arrays.asList(settings));
        return new Limits(description.kind(), all.toArray(Setting[]::new));
    }

    /**
     * A rotating machine's housing normally runs at 60 to 70 °C, and its grease ages fast above 80 °C. A structure has no
     * limit of temperature. Only electronics mind the humidity.
     */
    private static Map<Limit, Double> defaultsOf(@Nullable AssetKind kind) {
        if (kind == null || kind == AssetKind.RACK) {
            return Map.of();
        }
        return Map.of(
                Limit.TEMPERATURE_WARNING_C,
                kind.rotates() ? 80.0 : 2000,
                Limit.TEMPERATURE_CRITICAL_C,
                kind.rotates() ? 95.0 : 2000,
                Limit.HUMIDITY_LOW_PCT,
                0.0,
                Limit.HUMIDITY_HIGH_PCT,
                100.0);
    }

    /** Null unless these are the limits of a sensor whose machine's kind was described. */
    @Internal
    public @Nullable AssetKind kind() {
        return kind;
    }

    public static Limits defaults() {
        return new Limits(null);
    }

    /**
     * Gives these limits with one more setting.
     *
     * @param sensors null for the whole fleet, which any pattern overrides
     * @throws IllegalArgumentException if the value is out of the limit's range
     */
    public Limits with(@Nullable SensorPattern sensors, Limit limit, double value) {
        limit.check(value);
        Setting[] more = Arrays.copyOf(settings, settings.length + 1);
        more[settings.length] = new Setting(sensors, limit, value);
        Arrays.sort(more, Comparator.comparing(setting -> setting.sensors() != null));
        return new Limits(kind, more);
    }

    /** NaN for a limit that has no default and was not set. */
    public double of(Sensor sensor, Limit limit) {
        for (int i = settings.length - 1; i >= 0; i--) {
            SensorPattern sensors = settings[i].sensors();
            if (settings[i].limit() == limit && (sensors == null || sensors.matches(sensor))) {
                return settings[i].value();
            }
        }
        return limit.byDefault();
    }

    /** Where a temperature first raises an anomaly, at whichever level. */
    public double highTemperature(Sensor sensor) {
        return Math.min(of(sensor, Limit.TEMPERATURE_WARNING_C), of(sensor, Limit.TEMPERATURE_CRITICAL_C));
    }

    OscillationLimits oscillation(Sensor sensor) {
        return new OscillationLimits(
                of(sensor, Limit.DAMPING_CHANGE_PCT) / 100,
                of(sensor, Limit.FREQUENCY_CHANGE_PCT) / 100,
                of(sensor, Limit.AMPLITUDE_CHANGE_PCT) / 100,
                of(sensor, Limit.LEVEL_RISE_PCT) / 100,
                of(sensor, Limit.LEARN_FOR_S));
    }
}
