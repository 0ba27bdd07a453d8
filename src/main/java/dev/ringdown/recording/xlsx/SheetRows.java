package dev.ringdown.recording.xlsx;

import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.table.CellRows;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** A worksheet's rows as text. A formula gives the value that was saved with it. */
final class SheetRows implements CellRows {
    private final String file;
    private final ExcelDates dates;
    private final Stream<Row> stream;
    private final Iterator<Row> rows;
    private long rowNumber;

    SheetRows(String file, Sheet sheet, boolean from1904) throws RecordingException {
        this.file = file;
        dates = new ExcelDates(from1904);
        stream = WorkbookFile.guarded(file, sheet::openStream);
        rows = stream.iterator();
    }

    @Override
    public @Nullable List<String> next() throws IOException {
        return WorkbookFile.guarded(file, rows::hasNext) ? WorkbookFile.guarded(file, this::readRow) : null;
    }

    @Override
    public long rowNumber() {
        return rowNumber;
    }

    private List<String> readRow() {
        Row row = rows.next();
        rowNumber = Math.max(rowNumber + 1, row.getRowNum());
        List<String> cells = new ArrayList<>(row.getCellCount());
        row.forEach(cell -> cells.add(text(cell)));
        return cells;
    }

    private String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            return dates.text(number, cell.getDataFormatId(), cell.getDataFormatString());
        }
        return ExcelDates.ofIso(cell.getText().strip(), cell.getDataFormatString());
    }

    @Override
    public void close() {
        stream.close();
    }
}
