package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The incidents to show: the job's own records, and for a job that writes none, its episodes gathered by incident. */
@Internal
public final class Incidents {

    private static final int EPISODES_LISTED = 20;

    private static final Comparator<Episode> WORST_EPISODE = Comparator.<Episode, Boolean>comparing(
                    episode -> !episode.firing())
            .thenComparing(Episode::severity)
            .thenComparingLong(Episode::startedMs);

    private record Key(String unit, String id) {
        static Key of(Episode episode) {
            return new Key(episode.subject().unit(), episode.incident().isEmpty() ? episode.id() : episode.incident());
        }
    }

    /** It is parsed only if it is shown. */
    private record Listed(Level level, boolean open, long startedMs, long updatedMs, Supplier<ObjectNode> fields) {
        ObjectNode json() {
            return fields.get()
                    .put("level", level.code())
                    .put("started_ms", startedMs)
                    .put("updated_ms", updatedMs);
        }
    }

    private final Map<Key, Listed> all = new LinkedHashMap<>();

    /** Of an episode that is given twice, as after a restart of the job, the first counts. */
    Incidents(Stream<Episode> episodes, Stream<IncidentRecords.Kept> records) {
        episodes.collect(Collectors.groupingBy(
                        Key::of,
                        LinkedHashMap::new,
                        Collectors.toMap(Episode::id, episode -> episode, (first, again) -> first, LinkedHashMap::new)))
                .forEach((key, own) -> all.put(
                        key,
                        gathered(
                                key, own.values().stream().sorted(WORST_EPISODE).toList())));
        records.forEach(kept -> all.compute(new Key(kept.unit(), kept.id()), (key, gathered) -> {
            long startedMs = gathered == null ? kept.firstMs() : Math.min(kept.firstMs(), gathered.startedMs());
            return new Listed(
                    kept.level(), kept.isOpen(), startedMs, kept.updatedMs(), () -> recorded(kept, startedMs));
        }));
    }

    public static ObjectNode json(Stream<Episode> episodes, int limit) {
        return new Incidents(episodes, Stream.empty()).json(limit);
    }

    private static Listed gathered(Key key, List<Episode> episodes) {
        Level level = Level.worst(episodes.stream().filter(Episode::firing).map(Episode::severity));
        return new Listed(
                level,
                level != Level.OK,
                episodes.stream().mapToLong(Episode::startedMs).min().orElseThrow(),
                episodes.stream().mapToLong(Episode::updatedMs).max().orElseThrow(),
                () -> {
                    ObjectNode json = Json.object()
                            .put("id", key.id())
                            .put("unit", key.unit())
                            .put("episodes_total", episodes.size());
                    json.putArray("episodes")
                            .addAll(episodes.stream()
                                    .limit(EPISODES_LISTED)
                                    .map(Episode::json)
                                    .toList());
                    return json;
                });
    }

    /** Its episodes get the fields that those of the anomalies topic have. */
    private static ObjectNode recorded(IncidentRecords.Kept kept, long startedMs) {
        ObjectNode json = Json.read(kept.bytes());
        for (JsonNode episode : json.path("episodes")) {
            if (episode instanceof ObjectNode fields) {
                fields.put("unit", kept.unit())
                        .put("incident", kept.id())
                        .put("cabinet", UnitView.cabinetOf(kept.unit()))
                        .put("started_ms", startedMs)
                        .put("updated_ms", kept.updatedMs());
            }
        }
        return json;
    }

    public ObjectNode json(int limit) {
        List<Listed> active = all.values().stream()
                .filter(Listed::open)
                .sorted(Comparator.comparing(Listed::level).thenComparingLong(incident -> -incident.startedMs()))
                .toList();
        Stream<Listed> recent = all.values().stream()
                .filter(incident -> !incident.open())
                .sorted(Comparator.comparing(Listed::level).thenComparingLong(incident -> -incident.updatedMs()));
        ObjectNode json = Json.object().put("active_total", active.size());
        json.putArray("active")
                .addAll(active.stream().limit(limit).map(Listed::json).toList());
        json.putArray("recent").addAll(recent.limit(limit).map(Listed::json).toList());
        return json;
    }

    /** Gives each unit of a page of the fleet the episode that leads its worst incident. */
    public ObjectNode addLeads(ObjectNode page) {
        Map<String, Listed> worst = new HashMap<>();
        all.forEach((key, incident) ->
                worst.merge(key.unit(), incident, BinaryOperator.minBy(Comparator.comparing(Listed::level))));
        page.path("cabinets")
                .forEach(cabinet -> cabinet.path("units").forEach(unit -> {
                    Listed incident = worst.get(unit.path("unit").asText());
                    if (incident != null
                            && incident.level() != Level.OK
                            && incident.json().path("episodes").get(0) instanceof ObjectNode lead) {
                        ((ObjectNode) unit)
                                .set(
                                        "lead",
                                        lead.retain("type", "cause", "channel", "value", "expected", "measured_in"));
                    }
                }));
        return page;
    }
}
