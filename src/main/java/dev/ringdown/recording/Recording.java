package dev.ringdown.recording;

import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Rejection;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A file of samples, read piece by piece in bounded memory. Not thread-safe. */
public interface Recording extends Closeable {
    /** One piece of a file. */
    sealed interface Item {}

    /** Samples of one sensor. */
    record Samples(SensorFrame frame) implements Item {}

    /** A row, cell or message that could not be used. The rest of the file still is. */
    record Rejected(Rejection rejection) implements Item {}

    /** Something that the user should know, though nothing was lost. The text names the file and the line. */
    record Warning(String text) implements Item {}

    /**
     * Opens sample messages (.jsonl or .ndjson), to which the options do not apply, or else delimited text.
     *
     * @throws RecordingException if the file is missing, or nothing in it can be used as the options ask
     */
    static Recording open(Path file, ReadOptions options) throws IOException {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".jsonl") || name.endsWith(".ndjson")) {
            return new MessageRecording(TextLines.ofMessages(file));
        }
        TextLines lines = TextLines.ofText(file);
        try {
            return new TableRecording(lines, options, options.unitOf(file));
        } catch (IOException | RuntimeException e) {
            lines.close();
            throw e;
        }
    }

    /** One line, without the file's name, on how the file is read and what was assumed. */
    default String description() {
        return "sample messages";
    }

    /** The sensors that the file announces before its samples. Some may turn out to have none. */
    default List<Sensor> announcedSensors() {
        return List.of();
    }

    /** The next piece, or null at the end. Each sensor's samples come in the file's order. */
    @Nullable
    Item next() throws IOException;
}
