package dev.ringdown.recording.layout;

import dev.ringdown.recording.Notation;
import dev.ringdown.recording.TimeScale;
import dev.ringdown.recording.io.Line;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of names and of units above a table, if it has them. */
record HeaderRows(@Nullable Row names, @Nullable Row units) {
    /** Units, and perhaps a row of symbols or scales, lie between the names and the data. */
    private static final int MAX_ROWS = 3;

    private static final Pattern UNIT = Pattern.compile(
            "[(\\[].*[)\\]]|-|%|°.?|[mkuµμ]?(V|A|N|Pa|Hz|g|m)|cm|G|(?i:volts?|amperes?|rad|deg|rpm|unit|h+:mm.*)"
                    + "|\\p{L}{1,4}/s(ec)?(\\^?2|²|/s)?");

    /** Headings above space-separated numbers are often divided otherwise, since they hold spaces themselves. */
    private static final List<Pattern> BETWEEN_HEADINGS = List.of(
            Pattern.compile("\\s*+[,;]\\s*+"), Pattern.compile("\\s{2,}|\\t"), Pattern.compile("\\s++(?![(\\[])"));

    private static final Pattern AFTER_FIRST_HEADING = Pattern.compile("^([^,]*?)\\s++(?![(\\[])");

    /** CASSY gives the row of headings a key of its own. */
    private static final Pattern MARKER = Pattern.compile("^\\s*((#+|%|//)\\s*|DEF=)");

    /** Picks them from the lines above the data, whose rows have {@code width} cells, of which some are needed. */
    static HeaderRows among(List<Line> preamble, Separator separator, int width, int needed) {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < preamble.size(); i++) {
            Row row = split(preamble.get(i), separator, width);
            boolean near = i >= preamble.size() - MAX_ROWS;
            if (namesTime(row, width)
                    ? isWideEnough(row, needed, near)
                    : near && mayBeNames(row, separator, width, needed)) {
                rows.add(row);
            }
        }
        Row units = null;
        int last = rows.size() - 1;
        if (last > 0
                && isUnits(rows.get(last))
                && rows.get(last).line().number() - rows.get(last - 1).line().number() <= 2) {
            units = rows.remove(last);
        }
        // The last row that names a time, or else the last: settings above a table can look like headings too.
        long lastLine = rows.isEmpty() ? 0 : rows.get(rows.size() - 1).line().number();
        // Symbols may stand between the names and the units.
        boolean hasUnits = units != null;
        Row names = rows.stream()
                .filter(row -> lastLine - row.line().number() < MAX_ROWS)
                .max(Comparator.comparing((Row row) -> namesTime(row, width))
                        .thenComparing(row -> row.filledWidth() >= needed)
                        .thenComparing(row -> hasUnits
                                && row.cells().stream().map(Heading::of).anyMatch(Heading::saysTime))
                        .thenComparing(row -> row.line().number()))
                .orElse(null);
        return new HeaderRows(names, units);
    }

    private static Row split(Line line, Separator separator, int width) {
        String text = line.text();
        // "#" alone in a cell heads a column of row numbers.
        if (separator == Separator.SPACES || !separator.split(text).get(0).equals("#")) {
            text = MARKER.matcher(text).replaceFirst("");
        }
        if (separator == Separator.SPACES && !text.contains("\"") && text.length() < Notation.MAX_CHARS * width) {
            for (Pattern between : BETWEEN_HEADINGS) {
                List<String> cells = List.of(between.split(text.strip(), -1));
                if (cells.size() == width) {
                    return new Row(line, cells);
                }
            }
        }
        if (separator == Separator.SPACE_THEN_COMMAS && separator.split(text).size() == width - 1) {
            text = AFTER_FIRST_HEADING.matcher(text.strip()).replaceFirst("$1,");
        }
        if (line.text().startsWith("DEF=")) {
            text = text.replace("\"", "");
        }
        return new Row(line, separator.split(text));
    }

    /** A row that names the time may be short of headings only just above the data. */
    private static boolean isWideEnough(Row row, int needed, boolean near) {
        return row.filledWidth() >= needed
                || (near && row.filledWidth() > 1 && !row.line().isComment());
    }

    private static boolean mayBeNames(Row row, Separator separator, int width, int needed) {
        if ((row.filledWidth() < needed && !leavesBlanks(row, width))
                || Shape.of(row.cell(0)).isValue()
                || row.cell(0).endsWith(":")) {
            return false;
        }
        boolean wordsAreCells = separator == Separator.SPACES;
        if (row.line().isComment()) {
            // NumPy writes headings as a comment; a comment in prose is not headings.
            return width > 1
                    && !wordsAreCells
                    && row.filledWidth() <= width
                    && row.cells().stream().noneMatch(cell -> cell.contains(" "));
        }
        // Channels may be numbered, but "Sample rate,1000" is a setting.
        boolean setting = row.cells().stream()
                .limit(needed)
                .anyMatch(cell -> Shape.of(cell).isValue() && !cell.matches("\\d\\d?\\p{L}?"));
        return !setting && (row.filledWidth() <= width || (width > 1 && !wordsAreCells));
    }

    /** A spreadsheet writes an empty cell above each scratch column. One cell alone is a title. */
    static boolean leavesBlanks(Row row, int width) {
        return row.filledWidth() > 1
                && row.cells().size() >= width
                && !row.line().isComment();
    }

    /** Whether the row could be headings, if the table had no more columns than it has cells. */
    static boolean mayBeTooFewNames(Row row, Separator separator) {
        return separator != Separator.SPACES
                && row.filledWidth() > 1
                && !row.line().isComment()
                && mayBeNames(row, separator, row.filledWidth(), row.filledWidth());
    }

    /** "Time,12:30:00" is a setting, and a sentence about time is a comment. */
    private static boolean namesTime(Row row, int width) {
        List<String> cells = row.cells().stream().limit(width + 1L).toList();
        return cells.stream().map(Heading::of).anyMatch(Heading::mayBeTime)
                && !row.cell(0).endsWith(":")
                && (!row.line().isComment() || row.filledWidth() <= width)
                && cells.stream()
                        .limit(width)
                        .noneMatch(cell -> Shape.of(cell).isValue() && !cell.matches("\\d\\d?\\p{L}?"));
    }

    private static boolean isUnits(Row row) {
        List<String> cells =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        if (cells.stream().anyMatch(cell -> Heading.of(cell).saysTime() || cell.equals("t"))) {
            return false;
        }
        return cells.stream().anyMatch(cell -> TimeScale.named(cell).isPresent() || cell.equals("Sequence"))
                || 2 * cells.stream().filter(UNIT.asMatchPredicate()).count() >= cells.size();
    }

    /** The number of the lower row's line, or 0. */
    long lastLine() {
        Row last = units == null ? names : units;
        return last == null ? 0 : last.line().number();
    }

    Heading heading(int column) {
        return column < 0
                ? Heading.of("")
                : new Heading(names == null ? "" : names.cell(column), units == null ? "" : units.cell(column));
    }

    int width() {
        return names == null ? 0 : names.filledWidth();
    }
}
