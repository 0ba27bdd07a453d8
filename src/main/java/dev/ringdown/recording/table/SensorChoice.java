package dev.ringdown.recording.table;

import dev.ringdown.recording.RecordingException;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The sensors that the user named. Each must turn up in one of a file's tables. */
final class SensorChoice {
    private static final int LISTED_IN_MESSAGE = 20;

    private final Set<String> wanted = new LinkedHashSet<>();
    private final Set<String> found = new HashSet<>();
    private final Set<String> listed = new LinkedHashSet<>();

    void want(List<String> names) {
        wanted.addAll(names);
    }

    void see(String sensor) {
        wanted.stream().filter(sensor::equalsIgnoreCase).forEach(found::add);
        if (listed.size() < LISTED_IN_MESSAGE) {
            listed.add(sensor);
        }
    }

    void requireAllFound(String file) throws RecordingException {
        for (String name : wanted) {
            if (!found.contains(name)) {
                throw new RecordingException(
                        file,
                        "there is no column or sensor '" + name + "'; the sensors are " + String.join(", ", listed));
            }
        }
    }
}
