package dev.ringdown.cli.options;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.wire.mapping.Mappings;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that reads sensors' payloads. */
@Internal
public final class MappingOption {
    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description =
                    "Where JSON payloads of other layouts keep their unit, time, rate and values; see docs/mappings.md.")
    private @Nullable Path file;

    public Mappings mappings() {
        if (file == null) {
            return Mappings.NONE;
        }
        try {
            return Mappings.read(file);
        } catch (IllegalArgumentException e) {
            throw new UsageException(file + ", " + e.getMessage(), e);
        } catch (IOException e) {
            throw new UsageException("--mapping: cannot read " + file, e);
        }
    }
}
