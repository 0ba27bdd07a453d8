package dev.ringdown.recording.layout;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.RecordingException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which of a table's columns are channels, and names them. */
@Internal
public final class Columns {
    /**
     * A column of samples.
     *
     * @param mayHoldNotes whether it began empty and nobody asked for it, so that text in it is no error
     */
    public record Channel(
            Column column,
            String name,
            boolean mayHoldNotes,
            @Nullable String measuredIn) {}

    private static final int LISTED_IN_MESSAGE = 20;

    /** Such as "(1.5)" or "1.5-": too like a number to be passed over as a note. */
    private static final Pattern ODD_NUMBER = Pattern.compile("\\(\\d[\\d.,]*\\)|\\d[\\d.,]*-|[$€£] ?-?\\d[\\d.,]*");

    private final TableHead head;
    private final ReadOptions options;

    /** LabVIEW gives the units among its settings, each above its column. */
    private final List<String> labViewUnits;

    private final List<String> names = new ArrayList<>();

    public Columns(TableHead head, ReadOptions options) {
        this.head = head;
        this.options = options;
        labViewUnits = head.preamble().stream()
                .filter(line -> line.text().startsWith("Y_Unit_Label"))
                .map(line -> head.separator().split(line.text()))
                .findFirst()
                .orElse(List.of());
        // Two columns under one name would be taken for one sensor, so the later gets its number too.
        Set<String> taken = new HashSet<>();
        for (Column column : head.columns()) {
            int number = column.index() + 1;
            String name = column.heading().name().isEmpty()
                    ? "column_" + number
                    : column.heading().name();
            while (!taken.add(name)) {
                name += "_" + number;
            }
            names.add(name);
        }
    }

    /** The columns to read as samples, given those that hold the time and those that label the rows. */
    public List<Channel> channels(List<Column> times, List<Column> labels) throws RecordingException {
        Set<Integer> indices = new LinkedHashSet<>();
        for (String chosen : options.columns()) {
            Column column = find(chosen);
            if (times.stream().anyMatch(time -> time.index() == column.index())) {
                throw head.problem(
                        column.describe() + " is read as the time; if it is not, give --time-column or --rate HZ");
            }
            if (!column.isNumeric() && !column.isEmpty()) {
                throw head.problem(column.describe() + " does not hold plain numbers");
            }
            indices.add(column.index());
        }
        boolean byDefault = indices.isEmpty();
        for (Column column : head.columns()) {
            if (byDefault && !labels.contains(column) && isChannelByDefault(column, times)) {
                indices.add(column.index());
            }
            if (byDefault || indices.contains(column.index())) {
                refuseOddNumbers(column);
            }
        }
        if (indices.isEmpty()
                || (byDefault
                        && indices.stream().allMatch(i -> head.columns().get(i).isEmpty()))) {
            throw head.problem(
                    "no column but the time holds plain numbers; if the file has no time column, give --rate HZ");
        }
        return indices.stream()
                .map(head.columns()::get)
                .map(column -> new Channel(
                        column, names.get(column.index()), byDefault && column.isEmpty(), measuredIn(column)))
                .toList();
    }

    private @Nullable String measuredIn(Column column) {
        Heading heading = column.heading();
        String stated = heading.unit().isEmpty()
                ? labViewUnits.stream().skip(column.index()).findFirst().orElse("")
                : heading.unit();
        return UnitLabel.of(heading.name(), stated, head::warn);
    }

    /** To drop every negative number, or every one in another unit, would leave a signal that looks sound. */
    private void refuseOddNumbers(Column column) throws RecordingException {
        List<String> odd = column.cells().stream()
                .filter(cell -> ODD_NUMBER.matcher(cell).matches()
                        || (column.isNumeric()
                                && Double.isNaN(column.value(cell))
                                && !Shape.of(cell).unit().isEmpty()))
                .toList();
        if (odd.size() > 2 && 10 * odd.size() > column.cells().size() && !isBesideData(column)) {
            throw head.problem("'" + odd.get(0) + "' in " + column.describe()
                    + " is not a plain number; save the column in one unit, with minus signs in front,"
                    + " or choose others with --column");
        }
    }

    private boolean isChannelByDefault(Column column, List<Column> times) {
        Heading heading = column.heading();
        boolean alone = head.columns().stream().filter(Column::isNumeric).count() == 1 && column.isNumeric();
        if (times.stream()
                        .anyMatch(time ->
                                time.index() == column.index() || time.cells().equals(column.cells()))
                || heading.saysTime()
                || (!alone
                        && (heading.mayBeTime() || heading.mentionsTime())
                        && !heading.mayBeDistance()
                        && column.steps().areRegular())
                || (!alone && (heading.mayCountRows() || column.index() == 0) && column.countsRows())
                || head.namesRows(column)
                || isBesideData(column)) {
            return false;
        }
        return column.isNumeric()
                || (column.isEmpty()
                        && !heading.name().isEmpty()
                        && !heading.mayBeTime()
                        && !Shape.of(heading.unit()).isValue()
                        && column.index() < head.usualWidth());
    }

    /** Settings beside the data fill only the top of a column, with their names to the left. */
    private boolean isBesideData(Column column) {
        List<String> cells = column.cells();
        return column.index() > 0
                && !column.isEmpty()
                && head.columns().get(column.index() - 1).shape().equals(Shape.TEXT)
                && cells.subList(cells.size() / 2, cells.size()).stream().allMatch(String::isEmpty);
    }

    public boolean has(String nameOrNumber) {
        try {
            find(nameOrNumber);
            return true;
        } catch (RecordingException none) {
            return false;
        }
    }

    public Column find(String nameOrNumber) throws RecordingException {
        String wanted = nameOrNumber.strip();
        if (wanted.matches("[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= names.size()) {
            return head.columns().get(Integer.parseInt(wanted) - 1);
        }
        if (names.contains(wanted)) {
            return head.columns().get(names.indexOf(wanted));
        }
        // The unit in a heading, and its case, need not be typed.
        List<Column> alike = head.columns().stream()
                .filter(column -> names.get(column.index()).equalsIgnoreCase(wanted)
                        || names.get(column.index())
                                .replaceFirst(" ?([(\\[]|/ ).*", "")
                                .equalsIgnoreCase(wanted))
                .toList();
        if (alike.size() == 1) {
            return alike.get(0);
        }
        String listed = head.columns().stream()
                .limit(LISTED_IN_MESSAGE)
                .map(column -> column.describe().substring("column ".length()))
                .collect(Collectors.joining(", "));
        throw head.problem("there is no column '" + wanted + "'; the columns are " + listed
                + (names.size() > LISTED_IN_MESSAGE ? " and " + (names.size() - LISTED_IN_MESSAGE) + " more" : ""));
    }
}
