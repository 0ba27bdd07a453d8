package dev.ringdown.recording.table;

import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.io.Remarks;
import dev.ringdown.recording.layout.Columns;
import dev.ringdown.recording.layout.Row;
import dev.ringdown.recording.layout.SensorLabels;
import dev.ringdown.recording.layout.TableHead;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Deals the rows of a long table out to a run for each sensor. */
final class SensorRuns {
    private static final int MAX_SENSORS = 1024;

    /** Begins the run of the sensor that appears in this place, counted from 1. */
    interface Opener {
        Run open(List<Columns.Channel> channels, int place) throws RecordingException;
    }

    private final int width;
    private final SensorLabels labels;
    private final List<Columns.Channel> values;
    private final List<String> wanted;
    private final SensorChoice choice;
    private final Remarks remarks;
    private final Opener opener;
    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Run> runs = new LinkedHashMap<>();
    private final Set<String> lateLabels = new HashSet<>(Set.of(""));
    private String lateLabel = "";
    private @Nullable Row previous;

    /** With no sensor wanted by name, all are read. */
    SensorRuns(
            int width,
            SensorLabels labels,
            List<Columns.Channel> values,
            List<String> wanted,
            SensorChoice choice,
            Remarks remarks,
            Opener opener) {
        this.width = width;
        this.labels = labels;
        this.values = values;
        this.wanted = wanted;
        this.choice = choice;
        choice.want(wanted);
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
        followLateLabels(row, cutOff);
        String named = sensor.isEmpty() && !seen.isEmpty() ? seen.iterator().next() : sensor;
        String key = named + (named.isEmpty() || lateLabel.isEmpty() ? "" : "/") + lateLabel;
        if (seen.add(key)) {
            choice.see(key);
            if (seen.size() > MAX_SENSORS) {
                throw new RecordingException(
                        remarks.file(),
                        "line " + line + " names more than " + MAX_SENSORS + " sensors"
                                + (labels.columns().isEmpty()
                                        ? ""
                                        : " in " + labels.columns().get(0).describe()) + "; split the file");
            }
            if (!labels.certain() && seen.size() == 2) {
                remarks.warn(
                        line,
                        "another sensor, '" + key + "', begins here; the channels of "
                                + (labels.columns().isEmpty()
                                        ? "the first"
                                        : "'" + seen.iterator().next() + "'") + " are named by their headings alone");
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

    private void followLateLabels(Row row, boolean cutOff) {
        // A damaged row's cells may stand in the wrong columns.
        if (cutOff || labels.late().columns().isEmpty() || row.cells().size() != width) {
            return;
        }
        String label = labels.late().of(row);
        if (lateLabels.contains(label) || (previous != null && labels.late().beginsSensor(previous, row))) {
            lateLabels.add(label);
            lateLabel = label;
        }
        previous = row;
    }

    Collection<Run> runs() {
        return runs.values();
    }
}
