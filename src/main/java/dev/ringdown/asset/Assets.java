package dev.ringdown.asset;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorPattern;
import java.io.Serializable;
import java.util.List;

/** The descriptions of a fleet, in the order of the file. */
@Internal
public record Assets(List<Entry> entries) implements Serializable {
    public static final Assets NONE = new Assets(List.of());

    /** What is said of the units that match a pattern. */
    public record Entry(SensorPattern match, Asset asset) implements Serializable {}

    public Assets {
        entries = List.copyOf(entries);
    }

    /** All that is said of a sensor's unit. A later entry overrides an earlier one. */
    public Asset of(Sensor sensor) {
        Asset all = Asset.NOTHING;
        for (Entry entry : entries) {
            all = entry.match().matches(sensor) ? all.overriddenBy(entry.asset()) : all;
        }
        return all;
    }
}
