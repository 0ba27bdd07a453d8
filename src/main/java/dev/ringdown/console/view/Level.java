package dev.ringdown.console.view;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ringdown.api.Internal;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How bad things are, worst first. */
@Internal
public enum Level {
    CRITICAL,
    WARNING,
    OK;

    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The severity that a message gives. */
    static Level of(JsonNode message) {
        return Json.code(message, "severity").equals("critical") ? CRITICAL : WARNING;
    }

    static Level worst(Stream<Level> levels) {
        return levels.min(Comparator.naturalOrder()).orElse(OK);
    }

    static ObjectNode counts(Stream<Level> levels) {
        Map<Level, Long> counts = levels.collect(Collectors.groupingBy(level -> level, Collectors.counting()));
        ObjectNode json = Json.object();
        for (Level level : values()) {
            json.put(level.code(), counts.getOrDefault(level, 0L));
        }
        return json;
    }
}
