package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** One page of the fleet, by cabinet and in order of need: anomalies, then the soonest forecast, then silence. */
@Internal
public final class FleetListing {
    private record Cabinet(
            String name,
            String sortKey,
            List<UnitRow> units,
            long critical,
            long warning,
            double criticalInSeconds,
            boolean anyStale) {
        static Cabinet of(String name, List<UnitRow> units, long nowMs) {
            return new Cabinet(
                    name,
                    UnitView.naturalOrder(name),
                    units,
                    count(units, Level.CRITICAL),
                    count(units, Level.WARNING),
                    units.stream().mapToDouble(UnitRow::criticalInSeconds).min().orElseThrow(),
                    units.stream().anyMatch(unit -> unit.isStale(nowMs)));
        }

        private static long count(List<UnitRow> units, Level level) {
            return units.stream().filter(unit -> unit.level() == level).count();
        }
    }

    private static final Comparator<Cabinet> WORST_CABINET = Comparator.<Cabinet>comparingLong(
                    cabinet -> -cabinet.critical())
            .thenComparingLong(cabinet -> -cabinet.warning())
            .thenComparingDouble(Cabinet::criticalInSeconds)
            .thenComparing(cabinet -> !cabinet.anyStale())
            .thenComparing(Cabinet::sortKey)
            .thenComparing(Cabinet::name);
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private FleetListing() {}

    /** The offset and the limit count units, so a cabinet may go on in the next page. */
    public static ObjectNode page(Snapshot fleet, String query, int offset, int limit) {
        return page(fleet, query, false, offset, limit);
    }

    /** With {@code onlyAttention}, it leaves out the units that have no anomaly, no forecast and fresh data. */
    public static ObjectNode page(Snapshot fleet, String query, boolean onlyAttention, int offset, int limit) {
        long nowMs = fleet.nowMs();
        Comparator<UnitRow> worstUnit = Comparator.comparing(UnitRow::level)
                .thenComparingDouble(UnitRow::criticalInSeconds)
                .thenComparing(unit -> !unit.isStale(nowMs))
                .thenComparing(UnitRow::sortKey)
                .thenComparing(UnitRow::unit);
        List<String> words = SPACES.splitAsStream(query.strip().toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
        List<Cabinet> cabinets =
                fleet.units().stream().collect(Collectors.groupingBy(UnitRow::cabinet)).entrySet().stream()
                        .map(entry -> Cabinet.of(entry.getKey(), entry.getValue(), nowMs))
                        .sorted(WORST_CABINET)
                        .toList();
        ObjectNode json = Json.object().put("offset", offset).put("limit", limit);
        ArrayNode listed = json.putArray("cabinets");
        long passed = 0;
        for (Cabinet cabinet : cabinets) {
            List<UnitRow> matching = cabinet.units().stream()
                    .filter(unit -> unit.matches(words, nowMs) && (!onlyAttention || unit.needsAttention(nowMs)))
                    .toList();
            long from = Math.max(0, offset - passed);
            long until = Math.min(matching.size(), (long) offset + limit - passed);
            if (from < until) {
                ArrayNode units = heading(listed.addObject(), cabinet).putArray("units");
                matching.stream()
                        .sorted(worstUnit)
                        .limit(until)
                        .skip(from)
                        .forEach(unit -> units.add(unit.json(nowMs)));
            }
            passed += matching.size();
        }
        return json.put("total", passed);
    }

    private static ObjectNode heading(ObjectNode json, Cabinet cabinet) {
        List<UnitRow> units = cabinet.units();
        json.put("name", cabinet.name())
                .put("level", Level.worst(units.stream().map(UnitRow::level)).code());
        json.set("levels", Level.counts(UnitRow.levels(units)));
        units.stream().filter(unit -> unit.isRoom()).forEach(room -> {
            Json.putIfKnown(json, "room_temperature_c", room.value("room_temperature_c"));
            Json.putIfKnown(json, "room_humidity_pct", room.value("room_humidity_pct"));
        });
        units.stream()
                .flatMap(unit -> unit.doorSafe().stream())
                .reduce(Boolean::logicalAnd)
                .ifPresent(safe -> json.put("door_safe", safe));
        return json;
    }
}
