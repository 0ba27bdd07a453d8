package dev.ringdown.console.view;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The anomalies that are firing, and the latest that ended. */
final class Episodes {
    private static final int ENDED_KEPT = 1_000;

    /** The names, the entries and the unit that an episode keeps alive, beyond its message. */
    private static final int OVERHEAD_BYTES = 1_024;

    private final long budgetBytes;
    private final Map<Episode.Subject, Episode> active = new LinkedHashMap<>();
    private final Deque<Episode> ended = new ArrayDeque<>();
    private long usedBytes;

    Episodes(long budgetBytes) {
        this.budgetBytes = budgetBytes;
    }

    /** False if a new episode found no room. */
    boolean apply(Episode change) {
        Episode before = active.get(change.subject());
        boolean continues = before != null && before.id().equals(change.id());
        Episode after = before != null && continues ? change.during(before.startedMs(), change.updatedMs()) : change;
        if (!after.firing()) {
            if (continues) {
                active.remove(after.subject());
                usedBytes -= bytes(before);
            }
            if (before != null && continues && !before.incident().equals(after.incident())) {
                // Its alert was sent without the incident, and a console that restarts must end that one.
                end(before.during(before.startedMs(), after.updatedMs()));
            }
            end(after);
            return true;
        }
        if (before == null && usedBytes + bytes(after) > budgetBytes) {
            return false;
        }
        if (before != null
                && (before.severity() != after.severity() || !before.incident().equals(after.incident()))) {
            end(before.during(before.startedMs(), after.updatedMs()));
        }
        active.put(after.subject(), after);
        usedBytes += bytes(after) - bytes(before);
        return true;
    }

    /** Whether an incident's record says something that the anomalies topic has not, as after its retention. */
    boolean isNews(Episode recorded) {
        Episode known = active.get(recorded.subject());
        return recorded.firing()
                ? known == null && ended.stream().noneMatch(each -> each.id().equals(recorded.id()) && !each.firing())
                : known != null && known.id().equals(recorded.id());
    }

    @Nullable
    Episode active(Episode.Subject subject) {
        return active.get(subject);
    }

    List<Episode> active() {
        return List.copyOf(active.values());
    }

    /** The resolved episodes, and (still firing) the stages that a new severity or incident ended. Newest first. */
    List<Episode> ended() {
        return List.copyOf(ended);
    }

    private void end(Episode episode) {
        // Its incident's record may have ended it a moment before.
        if (!episode.firing() && ended.stream().anyMatch(each -> each.id().equals(episode.id()) && !each.firing())) {
            return;
        }
        ended.addFirst(episode);
        if (ended.size() > ENDED_KEPT) {
            ended.removeLast();
        }
    }

    private static long bytes(@Nullable Episode episode) {
        return episode == null ? 0 : OVERHEAD_BYTES + 2L * episode.source().length();
    }
}
