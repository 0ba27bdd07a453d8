package dev.ringdown.cli;

import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.TimeScale;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads recordings. */
final class FileOptions {
    @Option(
            names = "--column",
            paramLabel = "NAME|NUMBER",
            description = "A column to read, counted from 1; repeatable (default: every numeric column but time).")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--time-column",
            paramLabel = "NAME|NUMBER",
            description = "The column of times (default: the one headed as time, or else the first).")
    private @Nullable String timeColumn;

    @Option(
            names = "--time-unit",
            paramLabel = "s|ms|us|ns",
            converter = Scales.class,
            description = "The unit of the times (default: what their heading says, or else seconds).")
    private @Nullable TimeScale timeScale;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = Numbers.Positive.class,
            description = "Samples a second, for a file with no time column.")
    private @Nullable Double rateHz;

    @Option(
            names = "--unit",
            paramLabel = "NAME",
            description = "The unit that was measured (default: the file's name without its extension).")
    private @Nullable String unit;

    ReadOptions readOptions() {
        if (rateHz != null && (timeColumn != null || timeScale != null)) {
            throw new UsageException(
                    "--rate is for a file with no time column; leave out --time-column and --time-unit");
        }
        if (unit != null && unit.isBlank()) {
            throw new UsageException("--unit must not be blank");
        }
        return ReadOptions.defaults()
                .withColumns(columns)
                .withTimeColumn(timeColumn)
                .withTimeScale(timeScale)
                .withRateHz(rateHz)
                .withUnit(unit);
    }

    static final class Scales implements ITypeConverter<TimeScale> {
        @Override
        public TimeScale convert(String text) {
            return TimeScale.named(text)
                    .orElseThrow(() -> new TypeConversionException("'" + text + "' is not one of: s, ms, us, ns"));
        }
    }
}
