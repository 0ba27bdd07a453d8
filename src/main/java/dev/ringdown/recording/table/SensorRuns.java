package dev.ringdown.recording.table;

import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.io.Remarks;
import dev.ringdown.recording.layout.Columns;
import dev.ringdown.recording.layout.Row;
import dev.ringdown.recording.layout.SensorLabels;
import dev.ringdown.recording.layout.TableHead;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Deals the rows of a long table out to a run for each sensor. */
final class SensorRuns {
    private static final int MAX_SENSORS = 1024;
    private static final int LISTED_IN_MESSAGE = 20;

    /** Begins the run of the sensor that appears in this place, counted from 1. */
    interface Opener {
        Run open(List<Columns.Channel> channels, int place) throws RecordingException;
    }

    private final SensorLabels labels;
    private final List<Columns.Channel> values;
    private final List<String> wanted;
    private final Remarks remarks;
    private final Opener opener;
    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Run> runs = new LinkedHashMap<>();

    /** With no sensor wanted by name, all are read. */
    SensorRuns(SensorLabels labels, List<Columns.Channel> values, List<String> wanted, Remarks remarks, Opener opener) {
        this.labels = labels;
        this.values = values;
        this.wanted = wanted;
        this.remarks = remarks;
        this.opener = opener;
    }

    /** The channels of the sensors in the first rows. */
    List<Columns.Channel> announced(TableHead head) {
        if (!labels.certain()) {
            return values;
        }
        return head.data().stream()
                .filter(row -> !head.mayBeSetting(row))
                .map(labels::sensor)
                .distinct()
                .filter(sensor -> !sensor.isEmpty() && isWanted(sensor))
                .flatMap(sensor -> channels(sensor).stream())
                .toList();
    }

    private boolean isWanted(String sensor) {
        return wanted.isEmpty() || wanted.stream().anyMatch(sensor::equalsIgnoreCase);
    }

    private List<Columns.Channel> channels(String sensor) {
        return values.stream()
                .map(value -> new Columns.Channel(
                        value.column(),
                        values.size() == 1 ? sensor : sensor + "/" + value.name(),
                        value.mayHoldNotes(),
                        value.measuredIn()))
                .toList();
    }

    void take(Row row, boolean cutOff) throws RecordingException {
        String sensor = labels.sensor(row);
        long line = row.line().number();
        if (sensor.isEmpty() && labels.certain()) {
            remarks.reject(
                    line, "invalid_row", "The row names no sensor.", row.line().text());
            return;
        }
        String key = sensor.isEmpty() && !seen.isEmpty() ? seen.iterator().next() : sensor;
        if (seen.add(key)) {
            if (seen.size() > MAX_SENSORS) {
                throw new RecordingException(
                        remarks.file(),
                        "line " + line + " names more than " + MAX_SENSORS + " sensors in "
                                + labels.columns().get(0).describe() + "; split the file");
            }
            if (!labels.certain() && seen.size() == 2) {
                remarks.warn(
                        line,
                        "another sensor, '" + key + "', begins here; the channels of '"
                                + seen.iterator().next() + "' are named by their headings alone");
            }
            if (isWanted(key)) {
                runs.put(key, opener.open(labels.certain() || seen.size() > 1 ? channels(key) : values, seen.size()));
            }
        }
        Run run = runs.get(key);
        if (run != null) {
            run.take(row, cutOff);
        }
    }

    Collection<Run> runs() {
        return runs.values();
    }

    void requireAllFound() throws RecordingException {
        for (String name : wanted) {
            if (seen.stream().noneMatch(name::equalsIgnoreCase)) {
                throw new RecordingException(
                        remarks.file(),
                        "there is no column or sensor '" + name + "'; the sensors are "
                                + seen.stream().limit(LISTED_IN_MESSAGE).collect(Collectors.joining(", ")));
            }
        }
    }
}
