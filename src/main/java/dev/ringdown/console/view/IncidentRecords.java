package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** The latest message of each incident, within a budget of memory. Those that ended longest ago go first. */
final class IncidentRecords {
    private record Kept(String unit, boolean firing, byte[] bytes) {}

    private static final int ENDED_KEPT = 1_000;

    private final long budgetBytes;
    private final Map<String, Kept> open = new LinkedHashMap<>();
    private final Map<String, Kept> ended = new LinkedHashMap<>();
    private long usedBytes;

    IncidentRecords(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    /** False for a message that is no incident. */
    boolean apply(ObjectNode message, byte[] bytes) {
        String id = Json.name(message, "id");
        Kept kept =
                new Kept(Json.name(message, "unit"), Json.code(message, "state").equals("firing"), bytes);
        if (id.isEmpty() || kept.unit().isEmpty() || !message.path("episodes").isArray()) {
            return false;
        }
        forget(open, id);
        forget(ended, id);
        (kept.firing() ? open : ended).put(id, kept);
        usedBytes += bytes.length;
        while (usedBytes > budgetBytes || ended.size() > ENDED_KEPT) {
            Map<String, Kept> from = ended.isEmpty() ? open : ended;
            forget(from, from.keySet().iterator().next());
        }
        return true;
    }

    private void forget(Map<String, Kept> from, String id) {
        Kept gone = from.remove(id);
        usedBytes -= gone == null ? 0 : gone.bytes().length;
    }

    /** The episodes of a unit that go on, and are only listed under their cause. */
    Stream<JsonNode> symptomsOf(String unit) {
        return open.values().stream()
                .filter(kept -> kept.unit().equals(unit))
                .flatMap(kept -> Json.read(kept.bytes()).path("episodes").valueStream())
                .filter(episode ->
                        episode.has("symptom_of") && Json.code(episode, "state").equals("firing"));
    }
}
