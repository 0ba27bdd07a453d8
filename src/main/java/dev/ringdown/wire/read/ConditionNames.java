package dev.ringdown.wire.read;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Condition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The user's own names for conditions in line protocol. */
@Internal
public final class ConditionNames {
    private final Map<String, Condition> byName = new LinkedHashMap<>();

    /** @throws IllegalArgumentException if an entry is not {@code NAME=CONDITION} */
    public ConditionNames(List<String> entries) {
        for (String entry : entries) {
            int equals = entry.lastIndexOf('=');
            String name = entry.substring(0, Math.max(equals, 0)).strip();
            String channel = entry.substring(equals + 1).strip();
            Condition condition = Condition.of(channel);
            if (name.isEmpty() || condition == null || Condition.isProbe(channel)) {
                throw new IllegalArgumentException("'" + entry + "' is not NAME=CONDITION, with a condition of "
                        + Stream.of(Condition.values()).map(Condition::channel).toList());
            }
            Condition earlier = byName.put(name, condition);
            if (earlier != null && earlier != condition) {
                throw new IllegalArgumentException("'" + name + "' is given two conditions");
            }
        }
    }

    @Nullable
    Condition of(String name) {
        return byName.get(name);
    }
}
