package dev.ringdown.recording.arrays;

import dev.ringdown.recording.table.CellRows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Series of one length as a table, so that their times are judged as any table's are. */
final class SeriesRows implements CellRows {
    private final List<String> headings;
    private final List<Series> columns;
    private int given = -1;

    SeriesRows(List<String> headings, List<Series> columns) {
        this.headings = headings;
        this.columns = columns;
    }

    @Override
    public @Nullable List<String> next() {
        if (given == columns.get(0).length()) {
            return null;
        }
        int row = given++;
        return row < 0
                ? headings
                : columns.stream().map(column -> column.values().text(row)).toList();
    }

    @Override
    public long rowNumber() {
        return given + 1L;
    }

    @Override
    public void close() {}
}
