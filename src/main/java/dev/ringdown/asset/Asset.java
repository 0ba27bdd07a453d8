package dev.ringdown.asset;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorPattern;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is said of a machine. Whatever is null or empty was not said.
 *
 * @param limits by the names that {@code --limit} takes
 * @param together the channels that share a clock
 */
@Internal
public record Asset(
        @Nullable AssetKind kind,
        @Nullable Double speedRpm,
        @Nullable IsoGroup iso,
        @Nullable List<Bearing> bearings,
        List<Channel> channels,
        Map<String, Double> limits,
        @Nullable List<String> together)
        implements Serializable {

    public static final Asset NOTHING = new Asset(null, null, null, null, List.of(), Map.of(), null);

    /**
     * What is said of the channels that match a pattern.
     *
     * @param scale a sample times this is in {@code measuredIn}
     * @param readsRms whether a sample is the sensor's own overall value, and no part of a waveform
     */
    public record Channel(
            String pattern,
            @Nullable MotionUnit measuredIn,
            @Nullable Double scale,
            @Nullable Boolean readsRms) implements Serializable {}

    public Asset {
        bearings = bearings == null ? null : List.copyOf(bearings);
        channels = List.copyOf(channels);
        limits = Map.copyOf(limits);
        together = together == null ? null : List.copyOf(together);
    }

    /** This, with whatever a later entry says in place of it, key by key. */
    public Asset overriddenBy(Asset later) {
        Map<String, Double> bothLimits = new HashMap<>(limits);
        bothLimits.putAll(later.limits);
        return new Asset(
                either(later.kind, kind),
                either(later.speedRpm, speedRpm),
                either(later.iso, iso),
                either(later.bearings, bearings),
                Stream.concat(channels.stream(), later.channels.stream()).toList(),
                bothLimits,
                either(later.together, together));
    }

    /** For one channel of the machine. A condition, such as a temperature, has a unit of its own and is never scaled. */
    public Description describe(String channel, boolean condition) {
        MotionUnit unit = null;
        Double scale = null;
        Boolean readsRms = null;
        for (Channel said : condition ? List.<Channel>of() : channels) {
            if (new SensorPattern("*:" + said.pattern()).matches(new Sensor("unit", channel))) {
                unit = either(said.measuredIn(), unit);
                scale = either(said.scale(), scale);
                readsRms = either(said.readsRms(), readsRms);
            }
        }
        return new Description(
                kind,
                speedRpm,
                iso,
                bearings == null ? List.of() : bearings,
                limits,
                unit == null ? null : unit.code(),
                scale == null ? 1 : scale,
                Boolean.TRUE.equals(readsRms));
    }

    private static <T> @Nullable T either(@Nullable T first, @Nullable T otherwise) {
        return first != null ? first : otherwise;
    }
}
