package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/**
 * The whole fleet at one moment.
 *
 * @param lastMessageMs 0 before the first
 * @param staleAfter how long the whole fleet may stay quiet, by the rhythm of its sensors
 * @param malformed the records that were skipped as unreadable
 * @param dropped the sensors and anomalies for which there was no room
 */
@Internal
public record Snapshot(
        long nowMs,
        FeedState state,
        long lastMessageMs,
        Duration staleAfter,
        long malformed,
        long dropped,
        List<UnitRow> units,
        List<Episode> active,
        List<Rejections.Tally> rejections) {

    public Stream<Rhythm> rhythms() {
        return units.stream().flatMap(UnitRow::rhythms);
    }

    public int sensors() {
        return units.stream().mapToInt(unit -> unit.readings().size()).sum();
    }

    public ObjectNode overviewJson() {
        ObjectNode json = Json.object().put("now_ms", nowMs);
        ObjectNode feed = json.putObject("feed")
                .put("state", state.code())
                .put("stale_after_s", staleAfter.toSeconds())
                .put("rhythm_known", rhythms().anyMatch(Rhythm::isKnown))
                .put("malformed", malformed)
                .put("dropped", dropped);
        if (lastMessageMs > 0) {
            feed.put("last_message_ms", lastMessageMs).put("age_s", (nowMs - lastMessageMs) / 1e3);
        }
        json.put(
                "cabinets",
                units.stream()
                        .map(UnitRow::cabinet)
                        .filter(name -> !name.isEmpty())
                        .distinct()
                        .count());
        json.put("units", units.stream().filter(unit -> !unit.isRoom()).count())
                .put("sensors", sensors())
                .put("rejected", rejected());
        List<UnitRow> unraised = units.stream()
                .filter(unit -> unit.level() == Level.OK && !unit.isRoom())
                .toList();
        json.put(
                        "units_unheard",
                        unraised.stream()
                                .filter(unit -> unit.isPartlyUnheard(nowMs))
                                .count())
                .put(
                        "units_learning",
                        unraised.stream()
                                .filter(unit -> unit.isLearning() && !unit.isPartlyUnheard(nowMs))
                                .count());
        json.set("levels", Level.counts(UnitRow.levels(units)));
        json.set("active", Level.counts(active.stream().map(Episode::severity)).without(Level.OK.code()));
        return json;
    }

    public ObjectNode rejectionsJson() {
        ObjectNode json = Json.object().put("total", rejected());
        json.putArray("reasons")
                .addAll(rejections.stream().map(Rejections.Tally::json).toList());
        return json;
    }

    private long rejected() {
        return rejections.stream().mapToLong(Rejections.Tally::count).sum();
    }
}
