package dev.ringdown.recording.table;

import dev.ringdown.recording.Recording;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.io.Lines;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tables that stand one below another, each with its own headings, as in InfluxDB's exports. Most files hold one. */
final class StackedTables implements Recording {
    /** Judges one table's layout from its first lines. */
    interface Opener {
        Recording open(Lines lines, SensorChoice choice) throws IOException;
    }

    private final TableBreaks breaks;
    private final Opener opener;
    private final SensorChoice choice = new SensorChoice();
    private final Queue<Item> warnings = new ArrayDeque<>();
    private final Set<Sensor> ofEarlierTables = new HashSet<>();
    private final Map<Sensor, Sensor> ofThisTable = new HashMap<>();
    private final String description;
    private final List<Sensor> announced;
    private @Nullable Recording table;
    private int number = 1;

    private StackedTables(TableBreaks breaks, Opener opener) throws IOException {
        this.breaks = breaks;
        this.opener = opener;
        Recording first = openFirst();
        table = first;
        description = first.description();
        announced = first.announcedSensors();
    }

    /** The lines are closed with the recording, or at once if no table can be used. */
    static Recording open(Lines lines, Opener opener) throws IOException {
        try {
            return new StackedTables(new TableBreaks(lines), opener);
        } catch (IOException | RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    private Recording openFirst() throws IOException {
        try {
            return opener.open(breaks.table(), choice);
        } catch (RecordingException problem) {
            if (!breaks.expectsAnother()) {
                throw problem;
            }
            skip(problem, "the first table");
            Recording later = openNext();
            if (later == null) {
                throw problem;
            }
            return later;
        }
    }

    private @Nullable Recording openNext() throws IOException {
        ofEarlierTables.addAll(ofThisTable.values());
        ofThisTable.clear();
        for (long line = breaks.skipToNextTable(); line > 0; line = breaks.skipToNextTable()) {
            number++;
            try {
                Recording next = opener.open(breaks.table(), choice);
                warnings.add(new Warning(
                        breaks.file() + ":" + line + ": table " + number + " begins here: " + next.description()));
                return next;
            } catch (RecordingException problem) {
                skip(problem, "the table at line " + line);
            }
        }
        return null;
    }

    private void skip(RecordingException problem, String which) throws RecordingException {
        if (problem.getCause() instanceof IOException) {
            throw problem; // The file's bytes are at fault, not this table's layout.
        }
        warnings.add(new Warning(problem.getMessage() + "; " + which + " was skipped"));
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Sensor> announcedSensors() {
        return announced;
    }

    @Override
    public @Nullable Item next() throws IOException {
        while (warnings.isEmpty() && table != null) {
            Item item = table.next();
            if (item != null) {
                return item instanceof Samples samples ? keptApart(samples) : item;
            }
            table.close();
            table = openNext();
        }
        if (warnings.isEmpty()) {
            choice.requireAllFound(breaks.file());
        }
        return warnings.poll();
    }

    /** Two tables' channels of one name may be different sensors, so the later gets its table's number. */
    private Samples keptApart(Samples samples) {
        SensorFrame frame = samples.frame();
        Sensor sensor = ofThisTable.computeIfAbsent(frame.sensor(), own -> {
            if (!ofEarlierTables.contains(own)) {
                return own;
            }
            String channel = own.channel() + "_table_" + number;
            warnings.add(new Warning(breaks.file() + ": an earlier table has '" + own.channel()
                    + "' too, so this one is named '" + channel + "'"));
            return new Sensor(own.unit(), channel);
        });
        return sensor.equals(frame.sensor())
                ? samples
                : new Samples(new SensorFrame(sensor, frame.frame(), frame.origin(), frame.measuredIn()));
    }

    @Override
    public void close() throws IOException {
        try (breaks) {
            if (table != null) {
                table.close();
            }
        }
    }
}
