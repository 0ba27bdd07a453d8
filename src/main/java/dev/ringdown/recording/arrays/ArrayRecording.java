package dev.ringdown.recording.arrays;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.TimeScale;
import dev.ringdown.recording.io.ChannelChoice;
import dev.ringdown.recording.layout.Heading;
import dev.ringdown.recording.table.TableRecording;
import dev.ringdown.recording.table.TableSequence;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Named arrays as channels. Those that share their times are read together, as one table. */
@Internal
public final class ArrayRecording {
    /** The description names this many clocks, and this many channels of each. */
    private static final int DESCRIBED = 6;

    private final Variables variables;
    private final String format;
    private final ReadOptions options;
    private final String unit;
    private final Set<String> warnings = new LinkedHashSet<>();

    private ArrayRecording(Variables variables, String format, ReadOptions options, String unit) {
        this.variables = variables;
        this.format = format;
        this.options = options;
        this.unit = unit;
    }

    public static Recording open(Variables variables, String format, ReadOptions options, String unit)
            throws IOException {
        return new ArrayRecording(variables, format, options, unit).tables();
    }

    private Recording tables() throws IOException {
        Grouping grouping = new Grouping(variables, options);
        warnings.addAll(variables.faults);
        if (options.columns().isEmpty()) {
            warnings.addAll(variables.unreadWarnings());
        }
        warnings.addAll(grouping.warnings());
        List<TableSequence.Table> tables = new ArrayList<>();
        List<String> parts = new ArrayList<>(List.of(format));
        for (Map.Entry<Grouping.Timing, List<Series>> group : grouping.groups.entrySet()) {
            TableSequence.Table table = table(group.getKey(), group.getValue());
            tables.add(table);
            if (tables.size() <= DESCRIBED) {
                String channels = grouping.groups.size() == 1 ? "" : names(group.getValue()) + ": ";
                parts.add(channels + describe(group.getKey().clock(), table));
            }
        }
        if (tables.size() > DESCRIBED) {
            parts.add("and " + (tables.size() - DESCRIBED) + " more");
        }
        return new TableSequence(
                variables.file,
                tables,
                String.join("; ", parts),
                warnings.stream()
                        .map(warning -> variables.file + ": " + warning)
                        .toList(),
                List::of,
                () -> {});
    }

    private static String names(List<Series> channels) {
        return Variables.listed(channels.stream().map(Series::name).toList(), DESCRIBED);
    }

    /** The table says which unit it took for a vector's times, but knows the vector only as its first column. */
    private String describe(Clock clock, TableSequence.Table table) throws IOException {
        if (clock.time == null) {
            return ChannelChoice.hertz(clock.hz) + " from '" + clock.name + "'"
                    + (options.rateHz() == null ? " (--rate)" : "");
        }
        try (Recording rows = table.open()) {
            String timing = rows.description().substring(format.length()).replaceFirst("^; ", "");
            return String.join("'" + clock.name + "'", timing.split("column 1 '[^']*'", 2));
        }
    }

    private TableSequence.Table table(Grouping.Timing timing, List<Series> channels) {
        List<Series> columns = new ArrayList<>(channels);
        List<String> headings =
                new ArrayList<>(channels.stream().map(Series::name).toList());
        Series time = timing.clock().time;
        TimeScale scale = null;
        if (time != null) {
            headings.add(0, heading(time));
            scale = time.values().areTimes() ? TimeScale.SECONDS : knownScale(time, timing);
            columns.add(0, time);
        }
        ReadOptions own = options.withRateHz(time == null ? timing.clock().hz : null)
                .withTimeScale(scale)
                .withTimeColumn(time == null ? null : "1")
                .withColumns(IntStream.rangeClosed(time == null ? 1 : 2, columns.size())
                        .mapToObj(Integer::toString)
                        .toList());
        return () -> TableRecording.ofCells(new SeriesRows(headings, columns), variables.file, format, own, unit);
    }

    private @Nullable TimeScale knownScale(Series time, Grouping.Timing timing) {
        return Optional.ofNullable(options.timeScale())
                .or(() -> TimeScale.named(variables.unit(time.variable())))
                .or(new Heading(heading(time), "")::timeScale)
                .orElse(timing.scale());
    }

    /** A heading's words give the unit, so the d of {@code d.t}, {@code d_t} or a matrix d must not pass for days. */
    private String heading(Series time) {
        boolean named = time.isTime() || (options.timeColumn() != null && time.width() == 1);
        return named ? Names.leaf(time.name()).replaceFirst("^[dh]_", "") : "time";
    }
}
