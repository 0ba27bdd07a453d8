package dev.ringdown.health.story;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Severity;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A unit's episodes that overlap in time, and how they have gone together.
 *
 * @param since the first evidence of any of its episodes
 * @param episodesDropped how many ended episodes have made room for later ones
 * @param steps each change of its severity, which is the worst of its announced episodes
 */
@Internal
public record Incident(
        String id, Timestamp since, List<Course> episodes, int episodesDropped, List<Step> steps, Handling handling) {
    private static final int MOST_EPISODES = 40;

    private static final Comparator<Course> LEADING_FIRST = Comparator.comparing(
                    (Course course) -> !course.isAnnounced())
            .thenComparing(course -> !course.present().isFiring())
            .thenComparing(course -> Causes.rank(course.present()))
            .thenComparing(course -> course.worst().severity(), Comparator.reverseOrder())
            .thenComparing(Course::raisedAt);

    static Incident empty(String id, Timestamp since) {
        return new Incident(id, since, List.of(), 0, List.of(), Handling.NONE);
    }

    Optional<Course> episode(@Nullable String episodeId) {
        return episodes.stream().filter(course -> course.id().equals(episodeId)).findFirst();
    }

    Incident with(Course course, Timestamp at) {
        List<Course> all = new ArrayList<>(episodes);
        int place = episode(course.id()).map(all::indexOf).orElse(-1);
        if (place < 0) {
            all.add(course);
        } else {
            all.set(place, course);
        }
        int before = all.size();
        if (before > MOST_EPISODES) {
            all.stream()
                    .skip(1)
                    .filter(each -> !each.present().isFiring())
                    .findFirst()
                    .ifPresent(all::remove);
        }
        Severity severity = all.stream()
                .filter(each -> each.isAnnounced() && each.present().isFiring())
                .map(each -> each.present().severity())
                .max(Comparator.naturalOrder())
                .orElse(null);
        Timestamp first =
                course.present().since().compareTo(since) < 0 ? course.present().since() : since;
        // An episode whose start was never seen, as after an upgrade, still had a severity.
        List<Step> known = steps.isEmpty() ? List.of(course.steps().get(0)) : steps;
        Severity was = known.get(known.size() - 1).severity();
        boolean worse = severity != null && (was == null || severity.compareTo(was) > 0);
        return new Incident(
                id,
                first,
                List.copyOf(all),
                episodesDropped + before - all.size(),
                Step.add(known, at, severity),
                worse ? handling.afterWorsening() : handling);
    }

    Incident with(Action action) {
        return new Incident(id, since, episodes, episodesDropped, steps, handling.with(action));
    }

    /** Null once it has ended. */
    public @Nullable Severity severity() {
        return steps.get(steps.size() - 1).severity();
    }

    boolean hasOpenEpisodes() {
        return episodes.stream().anyMatch(course -> course.present().isFiring());
    }

    /** The episode that says most comes first. */
    public List<Course> leadingFirst() {
        return episodes.stream().sorted(LEADING_FIRST).toList();
    }

    public String unit() {
        return episodes.get(0).present().sensor().unit();
    }
}
