package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import dev.ringdown.wire.Channels;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What the output topics say of the fleet, within a budget of memory. Any thread may use it. */
@Internal
public final class FleetView {
    /** Several times the job's largest message, a status with its ring-down. */
    private static final int MAX_MESSAGE_BYTES = 64 << 10;

    private static final int MAX_TREND_BYTES = 1 << 20;

    /** Room for over 30,000 sensors with full histories. */
    private static final long MAX_BUDGET_BYTES = 1L << 30;

    private static final int ANOMALIES_OF_A_UNIT = 100;

    private static final int MOST_RETIRED = 100_000;

    /** A sensor's last estimates may be written a moment after its retirement. */
    private static final long RETIRING_MS = 2_000;

    private final LongSupplier clockMs;
    private final Duration staleAfter;
    private final long budgetBytes;
    private final Map<String, UnitView> units = new HashMap<>();
    private final Set<SensorView> longestUnheardFirst = new LinkedHashSet<>();
    private final Episodes episodes;
    private final IncidentRecords incidents;
    private final Map<List<String>, Long> retiredAtMs = new LinkedHashMap<>();
    private final Rejections rejections = new Rejections();

    private FeedState connection = FeedState.CONNECTING;
    private boolean anomaliesLoaded;
    private long usedBytes;
    private long lastMessageMs;
    private long malformed;
    private long dropped;

    /** The budget is for sensors. Active anomalies get half as much again, so that no flood of names displaces them. */
    public FleetView(LongSupplier clockMs, Duration staleAfter, long budgetBytes) {
        this.clockMs = clockMs;
        this.staleAfter = staleAfter;
        this.budgetBytes = budgetBytes;
        episodes = new Episodes(budgetBytes / 2);
        incidents = new IncidentRecords(budgetBytes / 2);
    }

    public static long defaultBudgetBytes() {
        return Math.min(MAX_BUDGET_BYTES, Runtime.getRuntime().maxMemory() / 3);
    }

    /** Takes a record with its Kafka timestamp. One that cannot be read is counted and skipped. */
    public void accept(Feed feed, byte[] bytes, long timestampMs) {
        int mostBytes = feed == Feed.TRENDS || feed == Feed.INCIDENTS || feed == Feed.MODES
                ? MAX_TREND_BYTES
                : MAX_MESSAGE_BYTES;
        ObjectNode message = bytes.length > mostBytes ? Json.object() : Json.read(bytes);
        PackedJson trend = feed == Feed.TRENDS && message.path("series").isArray() ? new PackedJson(bytes) : null;
        long nowMs = clockMs.getAsLong();
        long timeMs = timestampMs > 0 ? Math.min(timestampMs, nowMs) : nowMs;
        synchronized (this) {
            boolean understood = switch (feed) {
                case ANOMALIES -> anomaly(message, timeMs);
                case STATUS ->
                    message.has("retired")
                            ? retire(message, timeMs)
                            : updateSensor(
                                    message,
                                    timeMs,
                                    !message.has("after_command"),
                                    sensor -> sensor.setStatus(message, bytes, timeMs));
                case ESTIMATES ->
                    !Double.isNaN(Json.number(message, "start_s"))
                            && updateSensor(
                                    message,
                                    timeMs,
                                    true,
                                    sensor -> sensor.historyFor(message).add(message));
                case TRENDS -> trend != null && updateSensor(message, timeMs, false, sensor -> sensor.setTrend(trend));
                case INCIDENTS -> incident(message, bytes, timeMs);
                // A unit's modes are kept with the first of their sensors, so that they count against the budget.
                case MODES ->
                    message.path("modes").isArray()
                            && updateSensor(
                                    message.put(
                                            "channel",
                                            message.path("channels")
                                                    .path(0)
                                                    .asText(message.path("missing")
                                                            .path(0)
                                                            .asText())),
                                    timeMs,
                                    false,
                                    sensor -> sensor.setModes(new PackedJson(bytes)));
                case REJECTED -> rejection(message, bytes, timeMs);
            };
            malformed += understood ? 0 : 1;
        }
    }

    public synchronized void setConnection(FeedState state) {
        connection = state;
    }

    public synchronized void markAnomaliesLoaded() {
        anomaliesLoaded = true;
    }

    /** Until then, an episode that seems active may have ended long ago. */
    public synchronized boolean anomaliesLoaded() {
        return anomaliesLoaded;
    }

    public synchronized FeedState state() {
        long quietMs = clockMs.getAsLong() - lastMessageMs;
        // The first test spares a busy fleet the walk over its sensors.
        boolean stale =
                quietMs > staleAfter.toMillis() && quietMs > allowedQuiet().toMillis();
        return connection == FeedState.LIVE && stale ? FeedState.STALE : connection;
    }

    public synchronized Snapshot snapshot() {
        return new Snapshot(
                clockMs.getAsLong(),
                state(),
                lastMessageMs,
                allowedQuiet(),
                malformed,
                dropped,
                units.values().stream().map(UnitView::row).toList(),
                episodes.active(),
                rejections.mostFirst());
    }

    public synchronized List<Episode> active() {
        return episodes.active();
    }

    public synchronized List<Episode> ended() {
        return episodes.ended();
    }

    public Stream<Episode> resolved() {
        return ended().stream().filter(episode -> !episode.firing());
    }

    /** The active episodes, then the resolved ones, as of one moment. */
    public synchronized Stream<Episode> episodes() {
        return Stream.concat(active().stream(), resolved());
    }

    /** Those of one unit, or with an empty name all. */
    public synchronized Incidents incidents(String unit) {
        Predicate<String> wanted = name -> unit.isEmpty() || name.equals(unit);
        return new Incidents(
                episodes().filter(episode -> wanted.test(episode.subject().unit())),
                incidents.all().stream().filter(kept -> wanted.test(kept.unit())));
    }

    /** Whether its incident is shelved or closed, so that it must not be forwarded. */
    public synchronized boolean isSetAside(Episode episode) {
        return incidents.isSetAside(episode, clockMs.getAsLong());
    }

    public Optional<ObjectNode> trendsJson(String name) {
        List<PackedJson> trends;
        synchronized (this) {
            UnitView unit = units.get(name);
            if (unit == null) {
                return Optional.empty();
            }
            trends = unit.sensors().stream()
                    .flatMap(sensor -> Stream.ofNullable(sensor.trend()))
                    .toList();
        }
        ObjectNode json = Json.object().put("unit", name);
        json.putArray("sensors").addAll(trends.stream().map(PackedJson::read).toList());
        return Optional.of(json);
    }

    public synchronized boolean knows(String unit) {
        return units.containsKey(unit);
    }

    public synchronized Optional<ObjectNode> unitJson(String name) {
        UnitView unit = units.get(name);
        if (unit == null) {
            return Optional.empty();
        }
        long nowMs = clockMs.getAsLong();
        ObjectNode json = unit.row().json(nowMs);
        ArrayNode heard = json.putArray("heard");
        for (UnitRow.Reading reading : unit.row().readings()) {
            heard.add(reading.rhythm().json(nowMs).put("channel", reading.channel()));
        }
        json.set("active", Episode.worstFirst(unit.active(), ANOMALIES_OF_A_UNIT));
        json.set(
                "recent",
                Episode.newestFirst(
                        resolved().filter(episode -> episode.subject().unit().equals(name)), ANOMALIES_OF_A_UNIT));

        ArrayNode conditions = json.putArray("conditions");
        ArrayNode waveforms = json.putArray("waveforms");
        for (SensorView sensor : unit.sensors()) {
            if (Channels.isCondition(sensor.channel())) {
                ObjectNode condition = sensor.conditionJson();
                conditions.add(condition);
                if (condition.path("door").isObject()) {
                    json.set("door", condition.path("door"));
                }
            } else {
                waveforms.add(sensor.waveformJson());
            }
        }
        unit.sensors().stream()
                .flatMap(sensor -> sensor.modesJson().stream())
                .max(Comparator.comparingDouble(modes -> Json.number(modes, "end_s")))
                .ifPresent(modes -> json.set("structure", modes));
        UnitView cabinet = units.get(UnitView.cabinetOf(name));
        if (cabinet != null) {
            cabinet.sensors().stream()
                    .filter(sensor -> UnitRow.isRoom(sensor.channel()))
                    .forEach(sensor -> conditions.add(sensor.conditionJson()));
        }
        return Optional.of(json);
    }

    private Duration allowedQuiet() {
        return Rhythm.allowedTogether(
                units.values().stream().flatMap(unit -> unit.row().rhythms()), lastMessageMs, staleAfter);
    }

    private UnitView newUnit(String name) {
        return new UnitView(name, staleAfter);
    }

    private boolean anomaly(ObjectNode message, long timeMs) {
        Optional<Episode> change = Episode.read(message, timeMs);
        change.ifPresent(episode -> {
            Episode.Subject subject = episode.subject();
            dropped += episodes.apply(episode) ? 0 : 1;
            units.computeIfAbsent(subject.unit(), this::newUnit).setActive(subject, episodes.active(subject));
            units.computeIfPresent(subject.unit(), (name, unit) -> unit.isEmpty() ? null : unit);
            lastMessageMs = Math.max(lastMessageMs, timeMs);
        });
        return change.isPresent();
    }

    private boolean incident(ObjectNode message, byte[] bytes, long timeMs) {
        if (!incidents.apply(message, bytes, timeMs)) {
            return false;
        }
        for (JsonNode each : message.path("episodes")) {
            if (each instanceof ObjectNode episode && !episode.has("symptom_of")) {
                episode.remove(List.of("readings", "changes", "worst"));
                episode.put("schema", 1)
                        .put("unit", Json.name(message, "unit"))
                        .put("incident", Json.name(message, "id"));
                if (Episode.read(episode, timeMs).filter(episodes::isNews).isPresent()) {
                    anomaly(episode, timeMs);
                }
            }
        }
        return true;
    }

    /** The topics are read side by side, so a retired sensor's older messages may still come. */
    private boolean retire(ObjectNode message, long timeMs) {
        List<String> name = List.of(Json.name(message, "unit"), Json.name(message, "channel"));
        retiredAtMs.put(name, timeMs + RETIRING_MS);
        if (retiredAtMs.size() > MOST_RETIRED) {
            retiredAtMs.remove(retiredAtMs.keySet().iterator().next());
        }
        Stream.ofNullable(units.get(name.get(0)))
                .flatMap(unit -> unit.sensors().stream())
                .filter(sensor -> sensor.channel().equals(name.get(1)))
                .findFirst()
                .ifPresent(this::forget);
        return !name.contains("");
    }

    private boolean rejection(ObjectNode message, byte[] bytes, long timeMs) {
        String reason = Json.code(message, "reason");
        if (!reason.isEmpty()) {
            rejections.add(reason, bytes, timeMs);
        }
        return !reason.isEmpty();
    }

    /** @param heard whether the message shows that the sensor has sent something */
    private boolean updateSensor(ObjectNode message, long timeMs, boolean heard, Consumer<SensorView> change) {
        String unit = Json.name(message, "unit");
        String channel = Json.name(message, "channel");
        if (unit.isEmpty() || channel.isEmpty()) {
            return false;
        }
        if (!retiredAtMs.isEmpty() && timeMs <= retiredAtMs.getOrDefault(List.of(unit, channel), 0L)) {
            return true;
        }
        // Where this is all that is known of the sensor, its own clock says when it last sent, if that is a date.
        double ownSeconds = Json.number(message, "at_s");
        long heardMs = heard || !(ownSeconds > 1e9) ? timeMs : Math.min(timeMs, (long) (1000 * ownSeconds));
        SensorView sensor = units.computeIfAbsent(unit, this::newUnit).update(channel, heardMs, heard);
        if (longestUnheardFirst.remove(sensor)) {
            usedBytes -= sensor.bytes();
        }
        change.accept(sensor);
        longestUnheardFirst.add(sensor);
        usedBytes += sensor.bytes();
        lastMessageMs = Math.max(lastMessageMs, timeMs);
        while (usedBytes > budgetBytes) {
            dropped++;
            forget(longestUnheardFirst.iterator().next());
        }
        return true;
    }

    private void forget(SensorView sensor) {
        longestUnheardFirst.remove(sensor);
        usedBytes -= sensor.bytes();
        units.computeIfPresent(sensor.unit(), (name, unit) -> {
            unit.forget(sensor.channel());
            return unit.isEmpty() ? null : unit;
        });
    }
}
