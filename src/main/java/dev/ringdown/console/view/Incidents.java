package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Episodes gathered into their incidents. One that names no incident is an incident by itself. */
@Internal
public final class Incidents {
    private static final int EPISODES_LISTED = 20;

    private static final Comparator<Episode> WORST_EPISODE = Comparator.<Episode, Boolean>comparing(
                    episode -> !episode.firing())
            .thenComparing(episode -> episode.subject().cause().isEmpty())
            .thenComparing(Episode::severity)
            .thenComparingLong(Episode::startedMs);

    private record Key(String unit, String id) {
        static Key of(Episode episode) {
            return new Key(episode.subject().unit(), episode.incident().isEmpty() ? episode.id() : episode.incident());
        }
    }

    /** Its episodes are worst first. */
    private record Incident(Key key, List<Episode> episodes, long startedMs, long updatedMs) {
        static Incident of(Key key, Collection<Episode> episodes) {
            return new Incident(
                    key,
                    episodes.stream().sorted(WORST_EPISODE).toList(),
                    episodes.stream().mapToLong(Episode::startedMs).min().orElseThrow(),
                    episodes.stream().mapToLong(Episode::updatedMs).max().orElseThrow());
        }

        boolean firing() {
            return episodes.get(0).firing();
        }

        Level level() {
            return Level.worst(episodes.stream().filter(Episode::firing).map(Episode::severity));
        }

        ObjectNode json() {
            ObjectNode json = Json.object()
                    .put("id", key.id())
                    .put("unit", key.unit())
                    .put("level", level().code())
                    .put("started_ms", startedMs)
                    .put("updated_ms", updatedMs)
                    .put("episodes_total", episodes.size());
            json.putArray("episodes")
                    .addAll(episodes.stream()
                            .limit(EPISODES_LISTED)
                            .map(Episode::json)
                            .toList());
            return json;
        }
    }

    private Incidents() {}

    /** Of an episode that is given twice, as after a restart of the job, the first counts. */
    public static ObjectNode json(Stream<Episode> episodes, int limit) {
        Map<Key, Map<String, Episode>> grouped = episodes.collect(Collectors.groupingBy(
                Key::of,
                LinkedHashMap::new,
                Collectors.toMap(Episode::id, episode -> episode, (first, again) -> first, LinkedHashMap::new)));
        List<Incident> all = grouped.entrySet().stream()
                .map(entry -> Incident.of(entry.getKey(), entry.getValue().values()))
                .toList();
        List<Incident> active = all.stream()
                .filter(Incident::firing)
                .sorted(Comparator.comparing(Incident::level).thenComparingLong(incident -> -incident.startedMs()))
                .toList();
        Stream<Incident> recent = all.stream()
                .filter(incident -> !incident.firing())
                .sorted(Comparator.comparingLong(incident -> -incident.updatedMs()));
        ObjectNode json = Json.object().put("active_total", active.size());
        json.set("active", list(active.stream(), limit));
        json.set("recent", list(recent, limit));
        return json;
    }

    private static ArrayNode list(Stream<Incident> incidents, int limit) {
        return Json.array().addAll(incidents.limit(limit).map(Incident::json).toList());
    }
}
