package dev.ringdown.recording.layout;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.io.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A table's first lines, divided into the preamble, the headings and the first rows of data. */
@Internal
public final class TableHead {
    static final int MAX_COLUMNS = 4096;

    /** R quotes its row names, though they are whole numbers, and no other number. */
    private static final Pattern QUOTED_ROW_NAME =
            Pattern.compile("\"\\d+\"(?=.*[,;\\s]-?\\d[-+\\d.eE]*+(?:[,;\\s]|$))");

    /** The last rows of the head show best what a row of data is like. */
    private static final int SAMPLE_ROWS = 200;

    /** So few rows of numbers above the headings are settings. */
    private static final int MAX_ROWS_OF_SETTINGS = 3;

    private final String file;
    private final Separator separator;
    private final int usualWidth;
    private final List<Shape> usualShapes;
    private final boolean labelled;
    private final boolean quotesRowNames;
    private final HeaderRows header;
    private final List<Line> preamble;
    private final List<Row> data;
    private final List<Column> columns = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean firstIsUnheaded;

    public TableHead(String file, List<Line> lines, Separator separator, ReadOptions options)
            throws RecordingException {
        this.file = file;
        this.separator = separator;
        List<Row> rows = rows(lines);
        List<Row> valued = rows.stream().filter(TableHead::hasValue).toList();
        if (valued.isEmpty()) {
            throw problem(lines.isEmpty() ? "the file is empty" : "found no rows of plain numbers in its first lines");
        }
        List<Row> sample = valued.subList(Math.max(0, valued.size() - SAMPLE_ROWS), valued.size());
        usualWidth = Math.min(MAX_COLUMNS, commonestWidth(sample));
        usualShapes = IntStream.range(0, usualWidth)
                .mapToObj(column -> usualShape(sample, column))
                .toList();
        labelled = 2 * sample.stream().filter(TableHead::beginsWithText).count() > sample.size();
        long first = firstDataLine(rows, valued.get(0));
        List<Line> above = lines.stream().filter(line -> line.number() < first).toList();
        quotesRowNames = sample.stream()
                .allMatch(row -> QUOTED_ROW_NAME.matcher(row.line().text()).lookingAt());
        header = HeaderRows.among(above, separator, usualWidth, neededWidth() - (quotesRowNames ? 1 : 0));
        // Lines between the headings and the first sound row are data too, if they hold any.
        data = rows.stream()
                .filter(row -> row.line().number() >= first
                        || (header.lastLine() > 0 && row.line().number() > header.lastLine() && isDamagedData(row)))
                .toList();
        long firstRow = data.get(0).line().number();
        preamble = above.stream().filter(line -> line.number() < firstRow).toList();
        findColumns(options);
        if (header.names() == null && !preamble.isEmpty()) {
            warnIfTooFewHeadings(separator.split(preamble.get(preamble.size() - 1)));
        }
    }

    private void warnIfTooFewHeadings(Row row) {
        if (row.filledWidth() < neededWidth() && HeaderRows.mayBeTooFewNames(row, separator)) {
            warn("line " + row.line().number() + " is not taken for headings, since it has " + row.filledWidth()
                    + " cells and the rows have " + neededWidth() + "; to use it, give each column one heading");
        }
    }

    private List<Row> rows(List<Line> lines) throws RecordingException {
        List<Row> rows = new ArrayList<>();
        for (Line line : lines) {
            Row row = separator.split(line);
            if (!line.isComment() && row.filledWidth() > MAX_COLUMNS) {
                throw problem("line " + line.number() + " has " + row.filledWidth() + " columns; the limit is "
                        + MAX_COLUMNS + ", and each sample needs a row of its own");
            }
            if (!line.isComment() && row.filledWidth() > 0) {
                rows.add(row);
            }
        }
        return rows;
    }

    static boolean hasValue(Row row) {
        return row.cells().stream().anyMatch(cell -> Shape.of(cell).isValue());
    }

    private static int commonestWidth(List<Row> rows) {
        Map<Integer, Long> counts = rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
                .orElseThrow()
                .getKey();
    }

    /** Missing, unless most rows have a value of one shape there. */
    private static Shape usualShape(List<Row> rows, int column) {
        List<Shape> shapes =
                rows.stream().map(row -> Shape.of(row.cell(column))).toList();
        Shape shape = Shape.commonest(shapes);
        return shape.isValue() && 2 * Collections.frequency(shapes, shape) > rows.size() ? shape : Shape.MISSING;
    }

    private int neededWidth() {
        return IntStream.range(0, usualWidth)
                        .filter(column -> usualShapes.get(column).isValue())
                        .max()
                        .orElse(0)
                + 1;
    }

    /** Drops rows such as "Samples 8192 8192", which fit the table but stand above a line of text over its data. */
    private List<Row> belowNamedSettings(List<Row> rows) {
        int lastText = 0;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            if (!hasValue(row)) {
                lastText = i;
            } else if (!beginsWithText(row) && isData(row)) {
                return rows.subList(lastText, rows.size());
            }
        }
        return rows;
    }

    private long firstDataLine(List<Row> rows, Row fallback) {
        List<Row> first = belowNamedSettings(rows).stream()
                .filter(this::isData)
                .limit(MAX_ROWS_OF_SETTINGS + 1L)
                .toList();
        if (first.isEmpty()) {
            return fallback.line().number();
        }
        for (int i = 1; i < first.size(); i++) {
            if (hasTimeHeadingAbove(rows, first.get(i)) && !hasTimeHeadingAbove(rows, first.get(0))) {
                return first.get(i).line().number();
            }
        }
        return first.get(0).line().number();
    }

    private static boolean hasTimeHeadingAbove(List<Row> rows, Row below) {
        return rows.stream()
                .takeWhile(row -> row.line().number() < below.line().number())
                .filter(row -> !hasValue(row))
                .anyMatch(row -> row.cells().stream().map(Heading::of).anyMatch(Heading::mayBeTime));
    }

    /** Whether the row is unlike the data, or begins with a name where the data has none. */
    public boolean mayBeSetting(Row row) {
        return !isData(row) || (!labelled && beginsWithText(row));
    }

    private static boolean beginsWithText(Row row) {
        return Shape.of(row.cell(0)).equals(Shape.TEXT);
    }

    private boolean isData(Row row) {
        if (overflows(row, usualWidth) || row.cells().size() < neededWidth()) {
            return false;
        }
        boolean any = false;
        for (int column = 0; column < usualWidth; column++) {
            Shape shape = Shape.of(row.cell(column));
            Shape usual = usualShapes.get(column);
            if (usual.isValue() && !shape.equals(usual) && !shape.equals(Shape.MISSING)) {
                return false;
            }
            any |= usual.isValue() && shape.isValue();
        }
        return any;
    }

    private boolean isDamagedData(Row row) {
        return row.cells().size() == usualWidth && (usualWidth == 1 || hasValue(row));
    }

    /** Whether a value follows the row's last column. Notes beside a table begin with text or an empty cell. */
    public static boolean overflows(Row row, int width) {
        return row.cells().size() > width && Shape.of(row.cell(width)).isValue();
    }

    private void findColumns(ReadOptions options) throws RecordingException {
        Set<String> settings =
                preamble.stream().map(line -> separator.split(line).cell(0)).collect(Collectors.toSet());
        List<Column> unheaded = ColumnFormats.of(
                file,
                data.stream()
                        .filter(row -> hasValue(row) && (!mayBeSetting(row) || !settings.contains(row.cell(0))))
                        .toList(),
                Math.min(MAX_COLUMNS, Math.max(usualWidth, header.width())),
                options);
        int shift = header.names() == null ? 0 : new HeadingAlignment(this, header, unheaded).shift(neededWidth());
        firstIsUnheaded = shift > 0
                || (quotesRowNames
                        && header.names() != null
                        && header.heading(0).name().isEmpty());
        for (Column column : unheaded) {
            Heading heading = header.heading(column.index() - shift);
            String label = column.shape().label();
            columns.add(new Column(
                    column.index(),
                    new Heading(
                            heading.name().isEmpty() && !label.isEmpty()
                                    ? label.substring(0, label.length() - 1).strip()
                                    : heading.name(),
                            column.shape().unit().isEmpty()
                                    ? heading.unit()
                                    : column.shape().unit()),
                    column.shape(),
                    column.notation(),
                    column.cells()));
        }
    }

    /** Shows the columns from their last row to their first, for a table that is sorted newest first. */
    public void reverseColumns() {
        columns.replaceAll(Column::reversed);
    }

    /** Whether this is a first column of row names, which the headings leave out. */
    public boolean namesRows(Column column) {
        return column.index() == 0 && firstIsUnheaded && column.holdsWholeNumbers();
    }

    boolean quotesRowNames() {
        return quotesRowNames;
    }

    /** Whether the column's whole numbers are headed as an index is, where others have names. */
    public boolean mayNumberRows(Column column) {
        return header.names() != null && column.heading().mayCountRows() && column.holdsWholeNumbers();
    }

    public RecordingException problem(String text) {
        return new RecordingException(file, text);
    }

    /** Notes a doubt that the user should hear of. */
    public void warn(String text) {
        String warning = file + ": " + text;
        if (!warnings.contains(warning)) {
            warnings.add(warning);
        }
    }

    public List<String> warnings() {
        return warnings;
    }

    public Separator separator() {
        return separator;
    }

    /** All lines above the data, with the headings. */
    List<Line> preamble() {
        return preamble;
    }

    public List<Row> data() {
        return data;
    }

    public List<Column> columns() {
        return columns;
    }

    /** The number of cells in most rows. */
    public int usualWidth() {
        return usualWidth;
    }
}
