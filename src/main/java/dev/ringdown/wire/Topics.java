package dev.ringdown.wire;

import dev.ringdown.api.Internal;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;

/** The names of the topics: the prefix, a dot, and what the topic holds. */
@Internal
public record Topics(String prefix) implements Serializable {
    public static final String DEFAULT_PREFIX = "ringdown";

    /** Kafka's own alphabet, with room left under its 249 characters for the longest ending. */
    private static final Pattern LEGAL_PREFIX = Pattern.compile("[A-Za-z0-9._-]{1,200}");

    public Topics {
        if (!LEGAL_PREFIX.matcher(prefix).matches()) {
            throw new IllegalArgumentException("a topic prefix must be 1 to 200 letters, digits, '.', '_' or '-'");
        }
    }

    public String samples() {
        return prefix + ".samples";
    }

    public String estimates() {
        return prefix + ".estimates";
    }

    public String summaries() {
        return prefix + ".summaries";
    }

    public String anomalies() {
        return prefix + ".anomalies";
    }

    public String rejected() {
        return prefix + ".rejected";
    }

    public String status() {
        return prefix + ".status";
    }

    public String trends() {
        return prefix + ".trends";
    }

    public String incidents() {
        return prefix + ".incidents";
    }

    public String modes() {
        return prefix + ".modes";
    }

    public List<String> all() {
        return List.of(
                samples(), estimates(), summaries(), anomalies(), rejected(), status(), trends(), incidents(), modes());
    }

    /** Whether only the latest message of each key matters in the topic. */
    public boolean isCompacted(String topic) {
        return List.of(summaries(), status(), trends(), incidents(), modes()).contains(topic);
    }
}
