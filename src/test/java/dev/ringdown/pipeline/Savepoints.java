package dev.ringdown.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Moves savepoints between a job's state directory and the source tree. */
final class Savepoints {
    static final Path STORED = Path.of("src", "test", "savepoints");

    private Savepoints() {}

    /** The savepoints that lie directly in a folder. */
    static List<Path> in(Path folder) throws IOException {
        return list(folder).stream()
                .filter(entry -> Files.exists(entry.resolve("_metadata")))
                .toList();
    }

    /** Makes a state directory from which a job resumes with a copy of this savepoint. */
    static Path stateDirWith(Path savepoint, Path folder) throws IOException {
        Path copy = Files.createDirectories(folder.resolve("state").resolve("savepoint"));
        for (Path file : list(savepoint)) {
            Files.copy(file, copy.resolve(file.getFileName()));
        }
        return folder.resolve("state");
    }

    /** Stores the savepoint that a stopped job left, in a new folder under the name that -Dsavepoint gives. */
    static Path store(Path stateDir, Path parent) throws IOException {
        Path savepoint = list(stateDir).stream()
                .filter(entry -> entry.getFileName().toString().startsWith("savepoint-"))
                .findFirst()
                .orElseThrow();
        Path stored = Files.createDirectory(Files.createDirectories(parent).resolve(System.getProperty("savepoint")));
        // Flink labels the state that it keeps inline with a path that it never opens.
        String machinePath = stateDir.toString();
        for (Path file : list(savepoint)) {
            String bytes = Files.readString(file, ISO_8859_1).replace(machinePath, "_".repeat(machinePath.length()));
            Files.writeString(stored.resolve(file.getFileName()), bytes, ISO_8859_1);
        }
        return stored;
    }

    private static List<Path> list(Path directory) throws IOException {
        try (Stream<Path> entries = Files.list(directory)) {
            return entries.sorted().toList();
        }
    }
}
