package dev.ringdown.recording;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A file of samples, read piece by piece in bounded memory. Not thread-safe. */
@Internal
public interface Recording extends Closeable {
    /** Where a sensor is known to have ended, so that what is held for it can be let go. */
    enum Span {
        /** Where the next sensor begins. */
        TURN,
        /** At the end of the file. */
        FILE,
        /** Nowhere, since another file may continue it. */
        OPEN
    }

    /** One piece of a file. */
    sealed interface Item {}

    /** Samples of one sensor. */
    record Samples(SensorFrame frame) implements Item {}

    /** A new description of a unit, for the samples that follow it. */
    record Described(Decoded.Describe command) implements Item {}

    /** A row, cell or message that could not be used. The rest of the file still is. */
    record Rejected(Rejection rejection) implements Item {}

    /** Something that the user should know, though nothing was lost. The text names the file and the line. */
    record Warning(String text) implements Item {}

    /**
     * Opens a file, or standard input for "-", in the format that its content shows.
     *
     * @throws RecordingException if the file is missing, or nothing in it can be used as the options ask
     */
    static Recording open(Path file, ReadOptions options) throws IOException {
        return Source.of(file, options).open(options, bytes -> {});
    }

    /** One line, without the file's name, on how the file is read and what was assumed. */
    default String description() {
        return "sample messages";
    }

    /** The sensors that the file announces before its samples. Some may turn out to have none. */
    default List<Sensor> announcedSensors() {
        return List.of();
    }

    /** How far a sensor's samples reach. */
    default Span span() {
        return Span.FILE;
    }

    /** The next piece, or null at the end. Each sensor's samples come in the file's order. */
    @Nullable
    Item next() throws IOException;
}
