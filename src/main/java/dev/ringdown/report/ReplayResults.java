package dev.ringdown.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import dev.ringdown.recording.Visits;
import dev.ringdown.signal.Timestamp;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ObjIntConsumer;
import java.util.stream.Stream;

/** What a replay or a period showed, read from files of the job's messages: each unit's state, incidents and trends. */
@Internal
public final class ReplayResults {

    static final ObjectMapper JSON = new ObjectMapper();

    /** A level that has grown this much is worth saying, though no rule could judge it. */
    private static final double NOTABLE_GROWTH = 1.5;

    /** The type is the cause, where one is named. A symptom is explained by another episode. */
    public record Episode(
            String channel,
            String type,
            boolean critical,
            boolean open,
            String since,
            double sinceSeconds,
            double lastSeconds,
            String message,
            boolean symptom) {}

    /** A unit's episodes that overlap, the leading one first, with what operators did and the job's own record. */
    public record Incident(
            String when, boolean critical, boolean open, List<Episode> episodes, List<String> notes, JsonNode record) {}

    /** A status's own field, and the same in words. */
    public record Forecast(String channel, JsonNode trend, String text) {}

    /** A channel's last status in the period. */
    public record Latest(String channel, String when, JsonNode status) {}

    /** From the worst. */
    public enum Standing {
        CRITICAL("Critical"),
        WARNING("Warning"),
        STOPPED("Data stopped"),
        HEADING_FOR_A_LIMIT("Heading for a limit"),
        RISING("Rising, too few readings to judge"),
        RECOVERED("Recovered"),
        UNJUDGED("Too few readings to judge"),
        WELL("No incidents"),
        RETIRED("Retired");

        private final String words;

        Standing(String words) {
            this.words = words;
        }

        public String words() {
            return words;
        }
    }

    /**
     * One machine.
     *
     * @param zone that of its worst channel at the end; empty, and the velocities NaN, where they are not known
     * @param trend how the level went on the channel where it grew most
     * @param doubts a sentence for each sensor that stopped, was retired or had too few readings
     */
    public record Unit(
            String name,
            Standing standing,
            String zone,
            double velocity,
            double highestVelocity,
            String trend,
            List<Incident> incidents,
            List<Forecast> forecasts,
            List<String> doubts,
            List<Latest> latest) {}

    private final Path directory;
    private final Visits visits;
    private final Period period;
    private final ReplayClock clock;
    private final Map<String, Map<String, Incident>> incidents = new TreeMap<>();
    private final Map<String, Map<String, ReportedSensor>> sensors = new TreeMap<>();
    private final List<Unit> units;

    public ReplayResults(Path directory, Visits visits) throws IOException {
        this(directory, visits, Period.ALL);
    }

    public ReplayResults(Path directory, Visits visits, Period period) throws IOException {
        this.directory = directory;
        this.visits = visits;
        this.period = period;
        clock = new ReplayClock(visits);
        forEach(directory.resolve("incidents.jsonl"), (record, line) -> take(record));
        forEach(
                directory.resolve("status.jsonl"),
                (status, line) -> sensor(status).takeStatus((ObjectNode) status));
        forEach(
                directory.resolve("trends.jsonl"),
                (trend, line) -> sensor(trend).takeTrend(trend, period));
        incidents.keySet().forEach(unit -> sensors.computeIfAbsent(unit, first -> new TreeMap<>()));
        double end = sensors.values().stream()
                .mapToDouble(ReplayResults::lastSeconds)
                .max()
                .orElse(0);
        units = sensors.keySet().stream()
                .map(name -> unit(name, period.isBounded() ? period.untilSeconds() : end))
                .sorted(Comparator.comparing(Unit::standing).thenComparing(Unit::zone, Comparator.reverseOrder()))
                .toList();
    }

    /** Those that need attention come first. */
    public List<Unit> units() {
        return units;
    }

    public String periodInWords() {
        return clock.at(period.fromSeconds()) + " to " + clock.at(period.untilSeconds());
    }

    /** Writes one page that works offline. */
    public void writePage(Path target, String title) throws IOException {
        Files.writeString(
                target,
                Page.REPLAY.html(ReplayData.json(title, units, directory.resolve("trends.jsonl"), visits, period)));
    }

    private void take(JsonNode record) {
        Incident incident = new ReportedIncidents(clock).of(record);
        Map<String, Incident> own =
                incidents.computeIfAbsent(record.path("unit").asText(), first -> new HashMap<>());
        own.remove(record.path("id").asText());
        if (period.overlaps(
                record.path("since_s").asDouble(),
                incident.open() ? Double.POSITIVE_INFINITY : record.path("at_s").asDouble())) {
            own.put(record.path("id").asText(), incident);
        }
    }

    private ReportedSensor sensor(JsonNode message) {
        return sensors.computeIfAbsent(message.path("unit").asText(), first -> new TreeMap<>())
                .computeIfAbsent(message.path("channel").asText(), first -> new ReportedSensor());
    }

    private static double lastSeconds(Map<String, ReportedSensor> channels) {
        return channels.values().stream()
                .mapToDouble(ReportedSensor::lastSeconds)
                .max()
                .orElse(0);
    }

    private Unit unit(String name, double fleetEndSeconds) {
        Map<String, ReportedSensor> channels = sensors.getOrDefault(name, Map.of());
        List<Incident> own = incidents.getOrDefault(name, Map.of()).values().stream()
                .sorted(Comparator.comparingDouble(
                        incident -> incident.record().path("since_s").asDouble()))
                .toList();
        // Recordings that count from their own start do not share a clock.
        double end = Timestamp.ofSeconds(lastSeconds(channels)).isAbsolute() ? fleetEndSeconds : lastSeconds(channels);
        Set<Standing> found = EnumSet.of(
                !channels.isEmpty() && channels.values().stream().allMatch(ReportedSensor::isRetired)
                        ? Standing.RETIRED
                        : Standing.WELL);
        own.forEach(incident -> found.add(
                !incident.open() ? Standing.RECOVERED : incident.critical() ? Standing.CRITICAL : Standing.WARNING));
        List<Forecast> forecasts = new ArrayList<>();
        List<String> doubts = new ArrayList<>();
        List<Latest> latest = new ArrayList<>();
        channels.forEach((channel, sensor) -> {
            doubt(sensor, end, found).ifPresent(doubt -> doubts.add(channel + ": " + doubt));
            // A live sensor's last status may be a moment past the period's end.
            if (!sensor.isRetired() && sensor.lastSeconds() <= period.untilSeconds() + 60) {
                latest.add(new Latest(channel, clock.at(sensor.lastSeconds()), sensor.status));
                if (sensor.status.path("forecast").has("critical_at_s")) {
                    forecasts.add(forecast(channel, sensor.status.path("forecast")));
                    found.add(Standing.HEADING_FOR_A_LIMIT);
                }
            }
        });
        List<ReportedSensor.Movement> velocities = channels.values().stream()
                .flatMap(sensor -> Stream.ofNullable(sensor.velocity))
                .toList();
        return new Unit(
                name,
                Collections.min(found),
                channels.values().stream()
                        .map(ReportedSensor::zone)
                        .max(Comparator.naturalOrder())
                        .orElse(""),
                velocities.stream()
                        .mapToDouble(ReportedSensor.Movement::last)
                        .max()
                        .orElse(Double.NaN),
                velocities.stream()
                        .mapToDouble(ReportedSensor.Movement::highest)
                        .max()
                        .orElse(Double.NaN),
                channels.values().stream()
                        .max(Comparator.comparingDouble(ReportedSensor::growth))
                        .map(ReportedSensor::trend)
                        .orElse(""),
                own,
                forecasts,
                doubts,
                latest);
    }

    /** Adds to what was {@code found} of the unit. */
    private Optional<String> doubt(ReportedSensor sensor, double endSeconds, Set<Standing> found) {
        JsonNode learning = sensor.status.path("learning");
        if (sensor.isRetired()) {
            return Optional.of(ReportedIncidents.note(sensor.status.path("retired")));
        } else if (sensor.hasStoppedBy(endSeconds)) {
            found.add(Standing.STOPPED);
            return Optional.of("its data stops at " + clock.measured(sensor.lastSeconds())
                    + ", so nothing is known of it after that.");
        } else if (learning.isObject()) {
            boolean rising = sensor.growth() >= NOTABLE_GROWTH;
            found.add(rising ? Standing.RISING : Standing.UNJUDGED);
            return Optional.of(
                    "too few readings to judge: " + learning.path("readings").asInt() + " of the "
                            + learning.path("needed").asInt() + " that a baseline takes."
                            + (rising ? " Meanwhile it has risen: " + sensor.trend() + "." : ""));
        }
        return Optional.empty();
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
