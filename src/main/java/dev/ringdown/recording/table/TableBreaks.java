package dev.ringdown.recording.table;

import dev.ringdown.recording.io.Line;
import dev.ringdown.recording.io.Lines;
import dev.ringdown.recording.layout.Heading;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Divides lines where other headings stand below a table. It gives one table's lines at a time. */
final class TableBreaks implements Closeable {
    /** Fewer rows under a heading may be settings above the real table. */
    private static final int FEWEST_ROWS = 12;

    private static final String SEPARATORS = ",;\t|";
    private static final Pattern BETWEEN_CELLS = Pattern.compile("[" + SEPARATORS + "]");

    private final Lines lines;
    private List<String> headings = List.of();
    private int rows;
    private @Nullable Line nextHeadings;
    private boolean atBreak;

    TableBreaks(Lines lines) {
        this.lines = lines;
    }

    /** The lines up to the next break. Closing them closes nothing. */
    Lines table() {
        atBreak = false;
        return new Lines() {
            @Override
            public String file() {
                return lines.file();
            }

            @Override
            public @Nullable Line next() throws IOException {
                return nextInTable();
            }

            @Override
            public void close() {}
        };
    }

    /** Skips what is left of this table. Gives the line at which another begins, or 0. */
    long skipToNextTable() throws IOException {
        Line line = nextInTable();
        while (line != null) {
            line = nextInTable();
        }
        return nextHeadings == null ? 0 : nextHeadings.number();
    }

    /** Whether another table is known or likely to follow, so that it is worth reading on for. */
    boolean expectsAnother() {
        return atBreak || isInflux();
    }

    private @Nullable Line nextInTable() throws IOException {
        if (atBreak) {
            return null;
        }
        Line line = nextHeadings;
        nextHeadings = null;
        if (line != null) {
            return line;
        }
        line = lines.next();
        if (line == null || line.isComment() || line.cut()) {
            return line;
        }
        if (hasNumber(line.text())) {
            rows += rows < FEWEST_ROWS
                            && !headings.isEmpty()
                            && (isInflux() || cells(line).size() == headings.size())
                    ? 1
                    : 0;
            return line;
        }
        List<String> cells = cells(line);
        // Flux repeats its headings only where the types or tags change.
        if (!areHeadings(cells) || (cells.equals(headings) && !cells.contains("_time"))) {
            return line;
        }
        atBreak = rows >= (isInflux() ? 1 : FEWEST_ROWS);
        nextHeadings = atBreak ? line : null;
        headings = cells;
        rows = 0;
        return atBreak ? null : line;
    }

    private boolean isInflux() {
        return headings.contains("_time") || (headings.indexOf("name") == 0 && headings.contains("time"));
    }

    private static boolean areHeadings(List<String> cells) {
        return cells.stream().filter(cell -> !cell.isEmpty()).count() > 1
                && !cells.get(0).endsWith(":")
                && cells.stream().anyMatch(cell -> new Heading(cell, "").saysTime());
    }

    /** Whether a cell begins with a digit, after any quote, sign or point. It runs on every line, so it splits nothing. */
    private static boolean hasNumber(String text) {
        boolean atStart = true;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (atStart && Character.isDigit(c)) {
                return true;
            }
            atStart = SEPARATORS.indexOf(c) >= 0 || (atStart && !Character.isLetter(c));
        }
        return false;
    }

    private static List<String> cells(Line line) {
        return Stream.of(BETWEEN_CELLS.split(line.text().replace("\"", ""), -1))
                .map(String::strip)
                .toList();
    }

    String file() {
        return lines.file();
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
