package dev.ringdown.recording.layout;

import dev.ringdown.recording.RecordingException;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Lines a row of headings up with the columns, where there is one too few or too many. */
final class HeadingAlignment {
    /** Steps within this factor of each other are those of a clock. */
    private static final double EVEN = 1.05;

    private final TableHead table;
    private final HeaderRows header;
    private final List<Column> unheaded;

    HeadingAlignment(TableHead table, HeaderRows header, List<Column> unheaded) {
        this.table = table;
        this.header = header;
        this.unheaded = unheaded;
    }

    /** How far right of their own place the headings belong. The rows need {@code width} columns. */
    int shift(int width) throws RecordingException {
        int time = IntStream.range(0, Math.min(header.width(), unheaded.size()))
                .filter(column -> header.heading(column).mayBeTime())
                .findFirst()
                .orElse(-1);
        int lacking = width - header.width();
        if (lacking <= 0) {
            boolean oneTooMany = header.width() == table.usualWidth() + 1 && time > 0;
            return oneTooMany && !rises(time) && rises(time - 1) ? -1 : 0;
        }
        Row names = Objects.requireNonNull(header.names());
        if (HeaderRows.leavesBlanks(names, table.usualWidth())) {
            table.warn("line " + names.line().number() + " has no headings after column " + header.width()
                    + "; the columns there are named by number, unless --column picks others");
            return 0;
        }
        String mismatch = "line " + names.line().number() + " has " + header.width() + " headings, but the rows have "
                + width + " cells; ";
        if (lacking > 1 || (table.separator() == Separator.COMMA && holdsOnlyWholeNumbers() && !rises(time + 1))) {
            throw table.problem(mismatch + "give each column one heading, and quote any decimal commas");
        }
        // R gives row names no heading, and a date and a time may share one.
        boolean firstIsUnheaded = unheaded.get(0).shape().equals(Shape.DATE)
                || hasRowNames(time)
                || (rises(time + 1) && (unheaded.get(0).countsRows() || !rises(time)));
        table.warn(mismatch + "the " + (firstIsUnheaded ? "first" : "last") + " is taken to have none");
        return firstIsUnheaded ? 1 : 0;
    }

    /** R quotes its row names and no numbers. Unquoted, they are whole numbers beside an even time. */
    private boolean hasRowNames(int time) {
        String row = table.data().get(table.data().size() - 1).line().text().strip();
        Column first = unheaded.get(0);
        return table.quotesRowNames()
                || (row.startsWith("\"") && !row.endsWith("\"") && (time != 0 || rises(1)))
                || (time >= 0
                        && first.holdsWholeNumbers()
                        && rises(time + 1)
                        && unheaded.get(time + 1).steps().areRegular(EVEN));
    }

    private boolean holdsOnlyWholeNumbers() {
        return unheaded.stream()
                .flatMap(column -> column.cells().stream())
                .noneMatch(cell -> cell.contains(".") || cell.contains(":"));
    }

    private boolean rises(int index) {
        return index >= 0
                && index < unheaded.size()
                && unheaded.get(index).steps().rise();
    }
}
