package dev.ringdown.console.view;

import dev.ringdown.api.Internal;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A unit's sensors and active anomalies. */
@Internal
public final class UnitView {
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    private final String unit;
    private final String sortKey;
    private final Duration leastAllowed;
    private final Map<String, SensorView> sensors = new TreeMap<>();
    private final Map<Episode.Subject, Episode> active = new LinkedHashMap<>();
    private long lastSeenMs;
    private @Nullable UnitRow row;

    /** @param leastAllowed the shortest silence that makes data stale */
    UnitView(String unit, Duration leastAllowed) {
        this.leastAllowed = leastAllowed;
        this.unit = unit;
        sortKey = naturalOrder(unit);
    }

    /** What stands before the last slash; empty without one. */
    public static String cabinetOf(String unit) {
        return unit.substring(0, Math.max(0, unit.lastIndexOf('/')));
    }

    /** A key by which cabinet-2 comes before cabinet-10: each number is led by its length. */
    static String naturalOrder(String name) {
        return DIGITS.matcher(name.toLowerCase(Locale.ROOT))
                .replaceAll(digits -> "0" + (char) ('a' + digits.group().length()) + digits.group());
    }

    /** The sensor that a message of this time is about to change. */
    SensorView update(String channel, long timeMs, boolean heard) {
        row = null;
        boolean counts = heard || !sensors.containsKey(channel);
        SensorView sensor = sensors.computeIfAbsent(channel, name -> new SensorView(unit, name));
        if (counts) {
            lastSeenMs = Math.max(lastSeenMs, timeMs);
            sensor.heardAt(timeMs);
        }
        return sensor;
    }

    void forget(String channel) {
        row = null;
        sensors.remove(channel);
    }

    /** An anomaly is no sign of life, since it may report silence. It dates only a unit that has no other. */
    void setActive(Episode.Subject subject, @Nullable Episode episode) {
        row = null;
        if (episode == null) {
            active.remove(subject);
        } else {
            active.put(subject, episode);
            lastSeenMs = lastSeenMs == 0 ? episode.updatedMs() : lastSeenMs;
        }
    }

    boolean isEmpty() {
        return sensors.isEmpty() && active.isEmpty();
    }

    Collection<SensorView> sensors() {
        return sensors.values();
    }

    Collection<Episode> active() {
        return active.values();
    }

    UnitRow row() {
        if (row == null) {
            List<UnitRow.Reading> readings = sensors.values().stream()
                    .map(sensor -> sensor.reading(leastAllowed))
                    .toList();
            row = new UnitRow(
                    unit,
                    sortKey,
                    Level.worst(active.values().stream().map(Episode::severity)),
                    active.keySet().stream()
                            .map(Episode.Subject::type)
                            .distinct()
                            .toList(),
                    lastSeenMs,
                    Rhythm.allowedTogether(readings.stream().map(UnitRow.Reading::rhythm), lastSeenMs, leastAllowed),
                    sensors.values().stream()
                            .mapToDouble(SensorView::criticalInSeconds)
                            .filter(Double::isFinite)
                            .min()
                            .orElse(Double.POSITIVE_INFINITY),
                    readings,
                    active.keySet().stream().map(Episode.Subject::cause).collect(Collectors.joining(" ")));
        }
        return row;
    }
}
