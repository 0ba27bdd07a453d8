package dev.ringdown.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import dev.ringdown.recording.Visits;
import dev.ringdown.signal.Sensor;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** What a replay found, read back from its files: each unit's incidents and forecasts. */
@Internal
public final class ReplayResults {
    static final ObjectMapper JSON = new ObjectMapper();

    /** The message is that of its worst severity, and says what changed and what to inspect. */
    public record Episode(
            String channel,
            String type,
            boolean critical,
            boolean open,
            String since,
            double sinceSeconds,
            double lastSeconds,
            String message) {
        Episode then(Episode next) {
            boolean worst = next.open && (next.critical || !critical);
            return new Episode(
                    channel,
                    type,
                    worst ? next.critical : critical,
                    next.open,
                    since,
                    sinceSeconds,
                    next.lastSeconds,
                    worst ? next.message : message);
        }
    }

    /** A unit's episodes that overlap, the earliest first. */
    public record Incident(String when, boolean critical, boolean open, List<Episode> episodes) {}

    /** A status's own field, and the same in words. */
    public record Forecast(String channel, JsonNode trend, String text) {}

    /** A channel's last velocity and acceleration, in the status's own fields. */
    public record Vibration(String channel, String when, JsonNode status) {}

    /** The channels that are still learning have no baseline to be judged by. */
    public record Unit(
            String name,
            List<Incident> incidents,
            List<Forecast> forecasts,
            List<String> learning,
            List<Vibration> vibrations) {
        /** 0 for an open critical incident, then an open warning, a forecast, an incident that ended, and nothing. */
        int rank() {
            if (incidents.stream().anyMatch(Incident::open)) {
                return incidents.stream().anyMatch(incident -> incident.open && incident.critical) ? 0 : 1;
            }
            return !forecasts.isEmpty() ? 2 : !incidents.isEmpty() ? 3 : 4;
        }
    }

    private final Path directory;
    private final Visits visits;
    private final ReplayClock clock;
    private final Map<String, Unit> units = new TreeMap<>();

    public ReplayResults(Path directory, Visits visits) throws IOException {
        this.directory = directory;
        this.visits = visits;
        clock = new ReplayClock(visits);
        readIncidents();
        readStatus();
    }

    /** Those that need attention come first. */
    public List<Unit> units() {
        return units.values().stream()
                .sorted(Comparator.comparingInt(Unit::rank))
                .toList();
    }

    /** Writes one page that works offline. */
    public void writePage(Path target, String title) throws IOException {
        Files.writeString(
                target, Page.REPLAY.html(ReplayData.json(title, units(), directory.resolve("trends.jsonl"), visits)));
    }

    private void readIncidents() throws IOException {
        Map<List<String>, Map<String, Episode>> incidents = new HashMap<>();
        forEach(directory.resolve("anomalies.jsonl"), (anomaly, line) -> {
            String id = anomaly.path("id").asText();
            Episode episode = new Episode(
                    anomaly.path("channel").asText(),
                    anomaly.path("type").asText(),
                    anomaly.path("severity").asText().equals("critical"),
                    anomaly.path("state").asText().equals("firing"),
                    clock.at(anomaly.path("since_s").asDouble()),
                    anomaly.path("since_s").asDouble(),
                    anomaly.path("at_s").asDouble(),
                    anomaly.path("message").asText());
            incidents
                    .computeIfAbsent(
                            List.of(
                                    anomaly.path("unit").asText(),
                                    anomaly.path("incident").asText(id)),
                            key -> new TreeMap<>())
                    .merge(id, episode, Episode::then);
        });
        incidents.forEach(
                (key, episodes) -> unit(key.get(0)).incidents.add(incident(new ArrayList<>(episodes.values()))));
        units.values()
                .forEach(unit -> unit.incidents.sort(
                        Comparator.comparingDouble(incident -> incident.episodes.get(0).sinceSeconds)));
    }

    private Incident incident(List<Episode> episodes) {
        episodes.sort(Comparator.comparingDouble(Episode::sinceSeconds));
        boolean open = episodes.stream().anyMatch(Episode::open);
        double last = episodes.stream().mapToDouble(Episode::lastSeconds).max().orElseThrow();
        String when = "from " + clock.measured(episodes.get(0).sinceSeconds)
                + (open ? ", still open" : " to " + clock.measured(last));
        return new Incident(when, episodes.stream().anyMatch(Episode::critical), open, episodes);
    }

    private void readStatus() throws IOException {
        record Latest(JsonNode forecast, boolean learning, JsonNode severity) {}
        Map<Sensor, Latest> latest =
                new TreeMap<>(Comparator.comparing(Sensor::unit).thenComparing(Sensor::channel));
        forEach(directory.resolve("status.jsonl"), (status, line) -> {
            List<JsonNode> learnt = status.path("baselines").findValues("learnt");
            latest.put(
                    sensor(status),
                    new Latest(
                            status.path("forecast"),
                            !learnt.isEmpty() && learnt.stream().noneMatch(JsonNode::asBoolean),
                            severity(status)));
        });
        latest.forEach((sensor, status) -> {
            Unit unit = unit(sensor.unit());
            if (status.forecast.has("critical_at_s")) {
                unit.forecasts.add(forecast(sensor.channel(), status.forecast));
            }
            JsonNode end = status.severity.path("vibration").path("end_s");
            if (end.isNumber()) {
                unit.vibrations.add(new Vibration(sensor.channel(), clock.at(end.asDouble()), status.severity));
            }
            if (status.learning) {
                unit.learning.add(sensor.channel());
            }
        });
    }

    private static JsonNode severity(JsonNode status) {
        ObjectNode kept = JSON.createObjectNode();
        Stream.of("vibration", "iso_20816", "zone_limits_mm_s")
                .filter(status::has)
                .forEach(field -> kept.set(field, status.get(field)));
        return kept;
    }

    private Forecast forecast(String channel, JsonNode forecast) {
        double critical = forecast.path("critical_at_s").asDouble();
        String range = clock.at(forecast.path("earliest_s").asDouble(critical))
                + (forecast.has("latest_s")
                        ? " to " + clock.at(forecast.path("latest_s").asDouble())
                        : " at the earliest, perhaps never");
        return new Forecast(
                channel,
                forecast,
                forecast.path("type").asText().replace('_', ' ') + " would turn critical at about " + clock.at(critical)
                        + " (" + range + ")");
    }

    private Unit unit(String name) {
        return units.computeIfAbsent(
                name,
                key -> new Unit(name, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>()));
    }

    static Sensor sensor(JsonNode message) {
        return new Sensor(message.path("unit").asText(), message.path("channel").asText());
    }

    /** Gives each message with the number of its line. */
    static void forEach(Path file, ObjIntConsumer<JsonNode> action) throws IOException {
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            int number = 0;
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                action.accept(JSON.readTree(line), number++);
            }
        }
    }
}
