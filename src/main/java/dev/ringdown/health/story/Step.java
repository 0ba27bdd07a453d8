package dev.ringdown.health.story;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Severity;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A change of severity. A null severity is an end. */
@Internal
public record Step(Timestamp at, @Nullable Severity severity) {
    private static final int MOST = 32;

    /** Adds a step if it changes the severity. A long list keeps its first step and its latest ones. */
    static List<Step> add(List<Step> steps, Timestamp at, @Nullable Severity severity) {
        if (severity == (steps.isEmpty() ? null : steps.get(steps.size() - 1).severity())) {
            return steps;
        }
        List<Step> more = new ArrayList<>(steps);
        more.add(new Step(at, severity));
        if (more.size() > MOST) {
            more.remove(1);
        }
        return List.copyOf(more);
    }
}
