package dev.ringdown.recording;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides which of a table's columns is time, and which are channels. Indices count from 0. */
final class Columns {
    /**
     * A column of samples.
     *
     * @param mayHoldNotes whether it began empty and nobody asked for it, so that text in it is no error
     */
    record Channel(int index, String name, boolean mayHoldNotes) {}

    /** Stands for the time column of a table that is read at a given rate. */
    static final int NO_TIME = -1;

    private static final int LISTED_IN_MESSAGE = 20;

    private static final Pattern DRESSED_NUMBER =
            Pattern.compile("[-+(]?(\\d{1,3}([,. '\u202f]\\d{3}){1,6}|\\d+)([.,]\\d+)?\\D{0,8}");

    private final TableHead head;
    private final ReadOptions options;

    Columns(TableHead head, ReadOptions options) {
        this.head = head;
        this.options = options;
    }

    int time() throws RecordingException {
        String chosen = options.timeColumn();
        if (options.rateHz() != null) {
            return NO_TIME;
        }
        if (chosen != null) {
            return find(chosen);
        }
        List<Integer> headed = where(i -> head.heading(i).saysTime());
        if (headed.isEmpty()) {
            headed = where(i -> head.heading(i).mayBeTime()).stream().limit(1).toList();
        }
        List<Integer> numeric = headed.stream().filter(head::isNumeric).toList();
        if (numeric.size() > 1) {
            throw problem("more than one column holds times (" + list(numeric) + "); choose one with --time-column");
        }
        if (!headed.isEmpty()) {
            return numeric.isEmpty() ? headed.get(0) : numeric.get(0);
        }
        int first = where(i -> !head.isEmpty(i)).stream().findFirst().orElse(0);
        if (options.timeScale() == null && countsRows(first)) {
            throw problem("column " + describe(first) + " seems to count rows, not time;"
                    + " give --rate HZ, --time-column or --time-unit");
        }
        return first;
    }

    List<Channel> channels(int time) throws RecordingException {
        Set<Integer> indices = new LinkedHashSet<>();
        for (String chosen : options.columns()) {
            int index = find(chosen);
            if (index == time) {
                throw problem("column " + describe(index) + " is read as the time; if it is not, give --time-column"
                        + " or --rate HZ");
            }
            if (!head.isNumeric(index) && !head.isEmpty(index)) {
                throw problem("column " + describe(index) + " does not hold plain numbers");
            }
            indices.add(index);
        }
        boolean byDefault = indices.isEmpty();
        if (byDefault) {
            for (int index : where(i -> i != time && !head.isNumeric(i))) {
                refuseDressedNumbers(index);
            }
            indices.addAll(where(i -> i != time && isChannelByDefault(i)));
        }
        if (indices.isEmpty()) {
            throw problem("no column but the time holds plain numbers; if the file has no time column, give --rate HZ");
        }
        List<String> names = names();
        return indices.stream()
                .map(i -> new Channel(i, names.get(i), byDefault && head.isEmpty(i)))
                .toList();
    }

    /** The column as a message names it. */
    String describe(int index) {
        String name = head.heading(index).name();
        return (index + 1) + (name.isEmpty() ? "" : " '" + name + "'");
    }

    /** A column of text is skipped without a word, which would be wrong for one of "1,200.5" or "0.3 g". */
    private void refuseDressedNumbers(int index) throws RecordingException {
        List<Row> dressed = head.data().stream()
                .filter(row -> DRESSED_NUMBER.matcher(row.cell(index)).matches()
                        && !head.notation().isNumber(row.cell(index)))
                .toList();
        if (2 * dressed.size() >= head.data().size()) {
            Row row = dressed.get(0);
            throw problem("line " + row.line().number() + ": '" + row.cell(index) + "' in column " + describe(index)
                    + " is not a plain number; save it with no grouping or unit, or choose others with --column");
        }
    }

    private boolean isChannelByDefault(int index) {
        Heading heading = head.heading(index);
        if (heading.saysTime()
                || (index == 0 && options.rateHz() != null && head.width() > 1 && heading.mayBeTime())
                || (head.width() > 1 && heading.mayCountRows() && countsRows(index))) {
            return false;
        }
        return head.isNumeric(index) || (head.isEmpty(index) && !heading.name().isEmpty());
    }

    private boolean countsRows(int index) {
        double[] values = head.data().stream()
                .mapToDouble(row -> head.notation().value(row.cell(index)))
                .filter(Double::isFinite)
                .toArray();
        long stepsOfOne = IntStream.range(1, values.length)
                .filter(i -> values[i] - values[i - 1] == 1)
                .count();
        return values.length > 2 && stepsOfOne > TimeColumn.ORDERLY_SHARE * (values.length - 1);
    }

    /** Two columns under one name would be taken for one sensor, so the later gets its number too. */
    private List<String> names() {
        List<String> names = new ArrayList<>();
        Set<String> taken = new HashSet<>();
        for (int i = 0; i < head.width(); i++) {
            String name = head.heading(i).name().isEmpty()
                    ? "column_" + (i + 1)
                    : head.heading(i).name();
            while (!taken.add(name)) {
                name += "_" + (i + 1);
            }
            names.add(name);
        }
        return names;
    }

    private int find(String nameOrNumber) throws RecordingException {
        String wanted = nameOrNumber.strip();
        if (wanted.matches("[1-9]\\d{0,8}") && Integer.parseInt(wanted) <= head.width()) {
            return Integer.parseInt(wanted) - 1;
        }
        List<String> names = names();
        if (names.contains(wanted)) {
            return names.indexOf(wanted);
        }
        List<Integer> alike = where(i -> names.get(i).equalsIgnoreCase(wanted));
        if (alike.size() == 1) {
            return alike.get(0);
        }
        throw problem("there is no column '" + wanted + "'; the columns are " + list(where(i -> true)));
    }

    private List<Integer> where(IntPredicate test) {
        return IntStream.range(0, head.width()).filter(test).boxed().toList();
    }

    private String list(List<Integer> indices) {
        return indices.stream().limit(LISTED_IN_MESSAGE).map(this::describe).collect(Collectors.joining(", "))
                + (indices.size() > LISTED_IN_MESSAGE ? " and " + (indices.size() - LISTED_IN_MESSAGE) + " more" : "");
    }

    private RecordingException problem(String text) {
        return new RecordingException(head.file(), text);
    }
}
