package dev.ringdown.recording.table;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.Recording;
import dev.ringdown.signal.Sensor;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Several tables of one file, read one after another. Only one is open at a time. */
@Internal
public final class TableSequence implements Recording {
    /** Opens a table when its turn comes. */
    public interface Table {
        Recording open() throws IOException;
    }

    private final String file;
    private final Queue<Table> unread;
    private final Queue<String> warnings;
    private final Supplier<List<String>> faults;
    private final Closeable source;
    private final String description;
    private Recording table;
    private int faultsTold;

    /**
     * Opens the first table.
     *
     * @param warnings given before the samples
     * @param faults what has been found damaged so far, without the file's name; given after the samples
     * @param source closed with the recording
     */
    public TableSequence(
            String file,
            List<Table> tables,
            String description,
            List<String> warnings,
            Supplier<List<String>> faults,
            Closeable source)
            throws IOException {
        this.file = file;
        this.description = description;
        this.warnings = new ArrayDeque<>(warnings);
        this.faults = faults;
        this.source = source;
        unread = new ArrayDeque<>(tables);
        table = unread.remove().open();
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Sensor> announcedSensors() {
        return table.announcedSensors();
    }

    @Override
    public @Nullable Item next() throws IOException {
        Item item = warnings.isEmpty() ? table.next() : new Warning(warnings.remove());
        while (item == null && !unread.isEmpty()) {
            table.close();
            table = unread.remove().open();
            item = table.next();
        }
        if (item == null && faultsTold < faults.get().size()) {
            return new Warning(file + ": " + faults.get().get(faultsTold++));
        }
        return item;
    }

    @Override
    public void close() throws IOException {
        try (source) {
            table.close();
        }
    }
}
