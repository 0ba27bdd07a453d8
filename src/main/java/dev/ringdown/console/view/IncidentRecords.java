package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The latest message of each incident, within a budget of memory. Those that ended longest ago go first. */
final class IncidentRecords {

    /**
     * A message, with the few fields that are needed without parsing it again.
     *
     * @param asideUntilMs until when it is shelved; for ever if it is closed
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Kept(
            String id,
            String unit,
            Level level,
            boolean closed,
            long asideUntilMs,
            long firstMs,
            long updatedMs,
            byte[] bytes) {
        boolean isOpen() {
            return level != Level.OK && !closed;
        }
    }

    private static final int ENDED_KEPT = 1_000;

    private final long budgetBytes;
    private final Map<String, Kept> firing = new LinkedHashMap<>();
    private final Map<String, Kept> ended = new LinkedHashMap<>();
    private long usedBytes;

    IncidentRecords(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    /** False for a message that is no incident. */
    boolean apply(ObjectNode message, byte[] bytes, long timeMs) {
        String id = Json.name(message, "id");
        String unit = Json.name(message, "unit");
        if (id.isEmpty() || unit.isEmpty() || !message.path("episodes").path(0).isObject()) {
            return false;
        }
        Level level = !Json.code(message, "state").equals("firing") ? Level.OK : Level.of(message);
        boolean closed = message.path("closed").asBoolean();
        Kept before = forget(firing.containsKey(id) ? firing : ended, id);
        (level == Level.OK ? ended : firing)
                .put(
                        id,
                        new Kept(
                                id,
                                unit,
                                level,
                                closed,
                                closed ? Long.MAX_VALUE : shelvedUntilMs(message),
                                before == null ? timeMs : before.firstMs(),
                                timeMs,
                                bytes));
        usedBytes += bytes.length;
        while (usedBytes > budgetBytes || ended.size() > ENDED_KEPT) {
            Map<String, Kept> from = ended.isEmpty() ? firing : ended;
            forget(from, from.keySet().iterator().next());
        }
        return true;
    }

    private static long shelvedUntilMs(ObjectNode message) {
        try {
            return message.has("shelved_until")
                    ? Instant.parse(message.path("shelved_until").asText()).toEpochMilli()
                    : 0;
        } catch (DateTimeException | ArithmeticException unreadable) {
            return 0;
        }
    }

    private @Nullable Kept forget(Map<String, Kept> from, String id) {
        Kept gone = from.remove(id);
        usedBytes -= gone == null ? 0 : gone.bytes().length;
        return gone;
    }

    /** Whether an operator has shelved or closed the episode's incident. An episode that is worse than that is news. */
    boolean isSetAside(Episode episode, long nowMs) {
        Kept kept = firing.get(episode.incident());
        return kept != null && nowMs < kept.asideUntilMs() && episode.severity().compareTo(kept.level()) >= 0;
    }

    List<Kept> all() {
        return Stream.concat(firing.values().stream(), ended.values().stream()).toList();
    }
}
