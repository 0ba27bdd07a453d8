package dev.ringdown.cli.options;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.terminal.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads a password from a file. */
@Internal
public final class Secrets {
    private Secrets() {}

    /** A refusal names the setting and the file, and never the content. */
    public static String read(Path path, String setting) {
        try {
            // Editors and echo end a file with a line break, which is no part of the secret.
            return Files.readString(path).replaceFirst("\r?\n\\z", "");
        } catch (IOException e) {
            throw new UsageException(setting + ": cannot read " + path, e);
        }
    }
}
