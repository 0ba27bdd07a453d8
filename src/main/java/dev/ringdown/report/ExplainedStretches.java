package dev.ringdown.report;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Explanation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one channel's stretches were taken for, in the order in which they were decided. Its memory is bounded. */
@Internal
public final class ExplainedStretches {
    static final int MOST_LISTED = 200;

    /** How often a verdict was given. */
    public record Tally(String takenFor, String reason, long stretches) {}

    private final List<ExplainedStretch> listed = new ArrayList<>();

    /** The estimator has a few dozen reasons, which bounds this. */
    private final Map<List<String>, Tally> unlisted = new LinkedHashMap<>();

    private @Nullable ExplainedStretch latest;

    public void add(Explanation next) {
        if (latest != null && latest.isContinuedBy(next)) {
            latest.extend(next);
            return;
        }
        latest = new ExplainedStretch(next);
        if (listed.size() < MOST_LISTED) {
            listed.add(latest);
        } else {
            unlisted.merge(
                    List.of(next.takenFor(), next.reason()),
                    new Tally(next.takenFor(), next.reason(), 1),
                    (sum, one) -> new Tally(sum.takenFor(), sum.reason(), sum.stretches() + 1));
        }
    }

    /** The first stretches, in order of their starts. */
    public List<ExplainedStretch> listed() {
        return listed.stream()
                .sorted(Comparator.comparing(ExplainedStretch::start))
                .toList();
    }

    /** The stretches for which the list had no room. */
    public List<Tally> unlisted() {
        return List.copyOf(unlisted.values());
    }
}
