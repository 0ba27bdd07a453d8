package dev.ringdown.recording.layout;

import dev.ringdown.api.Internal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Columns that hold one label throughout a table's first rows. Further down, another label is another sensor if the
 * column names hosts or the time goes back with it. Otherwise it is a state or a note.
 */
@Internal
public record LateLabels(List<Column> columns, List<Column> times) {
    /** The row's labels that differ from those of the first rows, or empty. */
    public String of(Row row) {
        return changed(row).map(column -> SensorLabels.label(column, row)).collect(Collectors.joining("/"));
    }

    /** Whether a row whose labels are new begins another sensor. */
    public boolean beginsSensor(Row previous, Row row) {
        return changed(row)
                        .anyMatch(column -> SensorLabels.namesHost(column)
                                && !row.cell(column.index()).equals(previous.cell(column.index())))
                || times.stream()
                        .limit(1)
                        .anyMatch(time -> time.falls(previous.cell(time.index()), row.cell(time.index())));
    }

    private Stream<Column> changed(Row row) {
        return columns.stream().filter(column -> {
            String cell = row.cell(column.index());
            return !cell.isEmpty() && !cell.equals(column.cells().get(0));
        });
    }
}
