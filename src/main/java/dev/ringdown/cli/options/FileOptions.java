package dev.ringdown.cli.options;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.recording.DateOrder;
import dev.ringdown.recording.Notation;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.TimeScale;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options of every command that reads recordings. */
@Internal
public final class FileOptions {
    @Option(
            names = "--column",
            paramLabel = "NAME|NUMBER",
            description = "A column to read, counted from 1; repeatable (default: every numeric column but time).")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--time-column",
            paramLabel = "NAME|NUMBER",
            description = "The column of times (default: found by its heading or its shape).")
    private @Nullable String timeColumn;

    @Option(
            names = "--time-unit",
            paramLabel = "s|ms|us|ns|min|h",
            converter = Scales.class,
            description = "The unit of the times (default: what their heading says, or else seconds).")
    private @Nullable TimeScale timeScale;

    @Option(
            names = "--rate",
            paramLabel = "HZ",
            converter = Numbers.Positive.class,
            description = "Samples a second. It overrides a time column, and a rate that the file states.")
    private @Nullable Double rateHz;

    @Option(
            names = "--unit",
            paramLabel = "NAME",
            description = "The unit that was measured (default: the file's name without its extension).")
    private @Nullable String unit;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            converter = Orders.class,
            description = "Whether 03/04/2024 has the day or the month first (default: what the dates show).")
    private @Nullable DateOrder dateOrder;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            converter = Marks.class,
            description = "The decimal mark, where 1,234 leaves it in doubt (default: what the numbers show).")
    private @Nullable Notation notation;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            converter = Charsets.class,
            description = "The code page of text that is not Unicode, such as windows-1251 (default: windows-1252).")
    private @Nullable Charset charset;

    @Mixin
    private MappingOption mapping = new MappingOption();

    public ReadOptions readOptions() {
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
                .withDateOrder(dateOrder)
                .withNotation(notation)
                .withCharset(charset)
                .withMappings(mapping.mappings())
                .withUnit(unit);
    }

    static final class Orders implements ITypeConverter<DateOrder> {
        @Override
        public DateOrder convert(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "dmy" -> DateOrder.DAY_FIRST;
                case "mdy" -> DateOrder.MONTH_FIRST;
                default -> throw new TypeConversionException("'" + text + "' is not one of: dmy, mdy");
            };
        }
    }

    static final class Marks implements ITypeConverter<Notation> {
        @Override
        public Notation convert(String text) {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case "point", "." -> Notation.DECIMAL_POINT;
                case "comma", "," -> Notation.DECIMAL_COMMA;
                default -> throw new TypeConversionException("'" + text + "' is not one of: point, comma");
            };
        }
    }

    static final class Charsets implements ITypeConverter<Charset> {
        @Override
        public Charset convert(String text) {
            try {
                return Charset.forName(text);
            } catch (IllegalArgumentException unknown) {
                throw new TypeConversionException("'" + text + "' is not an encoding, such as windows-1251 or GBK");
            }
        }
    }

    static final class Scales implements ITypeConverter<TimeScale> {
        @Override
        public TimeScale convert(String text) {
            return TimeScale.named(text)
                    .orElseThrow(() ->
                            new TypeConversionException("'" + text + "' is not one of: ps, ns, us, ms, s, min, h, d"));
        }
    }
}
