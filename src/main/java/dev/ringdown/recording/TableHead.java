package dev.ringdown.recording;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table's first lines, divided into the preamble, which is dropped, the headings and the first rows of data. */
final class TableHead {
    private static final Pattern BRACKETED = Pattern.compile("\\(.*\\)|\\[.*]");

    /** Headings above space-separated numbers are often divided otherwise, since they hold spaces themselves. */
    private static final List<Pattern> BETWEEN_HEADINGS = List.of(
            Pattern.compile("\\s*[,;]\\s*"), Pattern.compile("\\s{2,}|\\t"), Pattern.compile("\\s++(?![(\\[])"));

    private final String file;
    private final Dialect dialect;
    private final int usualWidth;
    private final int[] usualNumbers;
    private final List<Row> data;
    private @Nullable Row names;
    private @Nullable Row units;

    TableHead(String file, List<Line> lines, Dialect dialect) throws RecordingException {
        this.file = file;
        this.dialect = dialect;
        List<Row> rows = lines.stream()
                .filter(line -> !line.isComment())
                .map(dialect::split)
                .toList();
        List<Row> numeric = rows.stream()
                .filter(row -> row.cells().stream().anyMatch(dialect.notation()::isNumber))
                .toList();
        if (numeric.isEmpty()) {
            throw new RecordingException(
                    file,
                    lines.isEmpty()
                            ? "the file is empty"
                            : "found no rows of plain numbers; delimited text, or sample messages in a .jsonl file,"
                                    + " is expected");
        }
        usualWidth = commonestWidth(numeric);
        usualNumbers = IntStream.range(0, usualWidth)
                .filter(column -> 2 * numbersIn(numeric, column) > numeric.size())
                .toArray();
        Row first = numeric.stream().filter(this::isData).findFirst().orElse(numeric.get(0));
        findHeadings(lines.stream()
                .filter(line -> line.number() < first.line().number())
                .toList());
        Row lastHeading = units == null ? names : units;
        long firstLine =
                lastHeading == null ? first.line().number() : lastHeading.line().number() + 1;
        data = rows.stream().filter(row -> row.line().number() >= firstLine).toList();
    }

    String file() {
        return file;
    }

    Notation notation() {
        return dialect.notation();
    }

    List<Row> data() {
        return data;
    }

    /** The number of cells in most rows. */
    int usualWidth() {
        return usualWidth;
    }

    int width() {
        return names == null ? usualWidth : Math.max(usualWidth, names.filledWidth());
    }

    Heading heading(int column) {
        return new Heading(names == null ? "" : names.cell(column), units == null ? "" : units.cell(column));
    }

    /** Files that were joined end to end repeat their headings. */
    boolean repeatsHeadings(Row row) {
        return (names != null && names.cells().equals(row.cells()))
                || (units != null && units.cells().equals(row.cells()));
    }

    /** Whether the column's first rows hold more numbers than text. */
    boolean isNumeric(int column) {
        return 2 * numbersIn(data, column)
                > data.stream()
                        .filter(row -> !Notation.isMissing(row.cell(column)))
                        .count();
    }

    boolean isEmpty(int column) {
        return data.stream().allMatch(row -> Notation.isMissing(row.cell(column)));
    }

    private long numbersIn(List<Row> rows, int column) {
        return rows.stream()
                .filter(row -> notation().isNumber(row.cell(column)))
                .count();
    }

    private static int commonestWidth(List<Row> rows) {
        Map<Integer, Long> counts = rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), TreeMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry::getKey))
                .orElseThrow()
                .getKey();
    }

    private boolean isData(Row row) {
        return row.filledWidth() <= usualWidth
                && row.cells().size() >= numericWidth()
                && IntStream.of(usualNumbers)
                        .mapToObj(row::cell)
                        .allMatch(cell -> notation().isNumber(cell) || Notation.isMissing(cell));
    }

    private int numericWidth() {
        return usualNumbers.length == 0 ? 1 : usualNumbers[usualNumbers.length - 1] + 1;
    }

    private void findHeadings(List<Line> preamble) throws RecordingException {
        List<Row> candidates = new ArrayList<>();
        for (Line line : preamble) {
            Row row = splitHeadings(line);
            if (mayBeHeadings(row)) {
                candidates.add(row);
            }
        }
        if (candidates.size() > 1 && isUnits(candidates.get(candidates.size() - 1))) {
            units = candidates.remove(candidates.size() - 1);
        }
        // The last line that names a time, or else the last: settings above a table can look like headings too.
        names = candidates.stream()
                .max(Comparator.comparing(this::namesTimeAmongWords)
                        .thenComparing(row -> row.line().number()))
                .orElse(null);
        if (names == null && !preamble.isEmpty()) {
            Row last = splitHeadings(preamble.get(preamble.size() - 1));
            if (!last.line().isComment() && namesTimeAmongWords(last)) {
                throw new RecordingException(
                        file,
                        "line " + last.line().number() + " has " + last.filledWidth() + " headings, but the rows have "
                                + usualWidth + " cells; give each column one heading");
            }
        }
    }

    private Row splitHeadings(Line line) {
        String text = line.isComment() ? line.text().replaceFirst("^\\s*#+\\s*", "") : line.text();
        if (line.isComment()
                && dialect.separator().split(line.text()).get(0).equals("#")
                && dialect.separator() != Separator.SPACES) {
            // "#" alone in a cell heads a column of row numbers.
            text = line.text();
        }
        if (dialect.separator() == Separator.SPACES && !text.contains("\"")) {
            for (Pattern between : BETWEEN_HEADINGS) {
                List<String> cells = List.of(between.split(text.strip(), -1));
                if (cells.size() == usualWidth) {
                    return new Row(line, cells);
                }
            }
        }
        return new Row(line, dialect.separator().split(text));
    }

    private boolean mayBeHeadings(Row row) {
        boolean wordsAreCells = dialect.separator() == Separator.SPACES;
        if (row.filledWidth() < numericWidth() || notation().isNumber(row.cell(0))) {
            return false;
        }
        if (row.filledWidth() > usualWidth) {
            return !wordsAreCells && !row.line().isComment() && namesTime(row);
        }
        // NumPy writes headings as a comment; a comment in prose is not headings.
        return !row.line().isComment()
                || namesTime(row)
                || (usualWidth > 1 && !wordsAreCells && row.cells().stream().noneMatch(cell -> cell.contains(" ")));
    }

    private static boolean namesTime(Row row) {
        return row.cells().stream().map(Heading::of).anyMatch(Heading::mayBeTime);
    }

    /** "Time,12:30:00" is a setting, not headings. */
    private boolean namesTimeAmongWords(Row row) {
        return namesTime(row) && row.cells().stream().noneMatch(cell -> cell.matches("[-+]?\\d[\\d\\W]*"));
    }

    private static boolean isUnits(Row row) {
        List<String> cells =
                row.cells().stream().filter(cell -> !cell.isEmpty()).toList();
        return cells.stream().allMatch(BRACKETED.asMatchPredicate())
                || cells.stream()
                        .anyMatch(cell -> TimeScale.named(cell).isPresent()
                                || (cell.length() <= "min".length()
                                        && Heading.of(cell).hasOtherTimeUnit()));
    }
}
