package dev.ringdown.recording.layout;

import dev.ringdown.api.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The columns of a long table that say which sensor a row belongs to. A wide table has none.
 *
 * @param notSamples those columns, and others that only keep the books
 * @param late the columns that may tell sensors apart further down
 * @param certain false if the first rows show just one sensor, so that there may be no other
 */
@Internal
public record SensorLabels(List<Column> columns, List<Column> notSamples, boolean certain, LateLabels late) {
    public static final SensorLabels NONE =
            new SensorLabels(List.of(), List.of(), false, new LateLabels(List.of(), List.of()));

    private static final Pattern HOST =
            Pattern.compile("(host|server|agent host|machine|asset|equipment|station|slave) ?(name|id)?|tags");
    private static final String SOURCE =
            "(sensor|channel|kanal|capteur|device|node|tag|field|metric|variable|signal|axis|probe|topic|parameter)";
    private static final Pattern NAMED = Pattern.compile(SOURCE + " ?(name|type|id|no|nr|number)?|id");
    private static final Pattern NUMBERED = Pattern.compile(SOURCE + " ?(id|no|nr|number)");
    private static final Set<String> INFLUX_OWN = Set.of("", "result", "table", "_start", "_stop", "_time", "_value");

    /** A label comes back at least this often. */
    private static final int ROWS_PER_SENSOR = 2;

    public static SensorLabels of(TableHead head, List<Column> times) {
        List<Column> others = head.columns().stream()
                .filter(column -> !times.contains(column))
                .toList();
        List<String> names = others.stream().map(SensorLabels::name).toList();
        if (names.containsAll(List.of("_field", "_value"))) {
            return new SensorLabels(
                    others.stream()
                            .filter(column -> !INFLUX_OWN.contains(name(column)))
                            .toList(),
                    others.stream()
                            .filter(column -> !name(column).equals("_value"))
                            .toList(),
                    true,
                    new LateLabels(
                            others.stream()
                                    .filter(column -> name(column).equals("result") && isConstant(column))
                                    .toList(),
                            times));
        }
        List<Column> candidates = others.stream()
                .filter(column -> isLabel(column, times))
                .sorted(Comparator.comparing(column -> !says(NAMED, column)))
                .toList();
        if (others.stream().noneMatch(column -> column.isNumeric() && !candidates.contains(column))) {
            return NONE;
        }
        // A column of units takes turns too, but tells no further sensors apart.
        List<Column> labels = new ArrayList<>();
        int sensors = 1;
        for (Column column : candidates) {
            labels.add(column);
            int with = distinct(labels);
            if (with == sensors && !says(NAMED, column)) {
                labels.remove(labels.size() - 1);
            }
            sensors = with;
        }
        List<Column> late = others.stream()
                .filter(column -> !labels.contains(column) && isConstant(column))
                .filter(column -> namesHost(column) || (column.shape().equals(Shape.TEXT) && !times.isEmpty()))
                .toList();
        // InfluxDB numbers its series in a column of their own.
        Stream<Column> seriesNumbers =
                others.stream().filter(column -> name(column).equals("table") && names.contains("result"));
        List<Column> notSamples = Stream.of(candidates.stream(), late.stream(), seriesNumbers)
                .flatMap(each -> each)
                .toList();
        return new SensorLabels(labels, notSamples, sensors > 1, new LateLabels(late, times));
    }

    /** Whether any row may belong to another sensor than the first does. */
    public boolean mayNameSensors() {
        return !columns.isEmpty() || !late.columns().isEmpty();
    }

    static boolean namesHost(Column column) {
        return says(HOST, column) && (column.shape().equals(Shape.TEXT) || column.holdsWholeNumbers());
    }

    private static boolean isConstant(Column column) {
        return !column.isEmpty() && column.cells().stream().distinct().count() == 1;
    }

    private static String name(Column column) {
        return column.heading().name().toLowerCase(Locale.ROOT);
    }

    private static boolean says(Pattern pattern, Column column) {
        return pattern.matcher(String.join(" ", column.heading().essence())).matches();
    }

    private static boolean isLabel(Column column, List<Column> times) {
        boolean text = column.shape().equals(Shape.TEXT);
        if (!text && !namesHost(column) && !(says(NAMED, column) && column.holdsWholeNumbers())) {
            return false;
        }
        List<String> cells = column.cells();
        int kinds = new HashSet<>(cells).size();
        if (ROWS_PER_SENSOR * kinds > cells.size()
                || cells.stream().filter(String::isEmpty).count() > cells.size() / 10) {
            return false;
        }
        if (says(text ? NAMED : NUMBERED, column)
                || (kinds > 1 && ((text && namesHost(column)) || restartsTime(column, times)))) {
            return true;
        }
        long inTurn = IntStream.range(kinds, cells.size())
                .filter(i -> cells.get(i).equals(cells.get(i - kinds))
                        && !cells.get(i).equals(cells.get(i - 1)))
                .count();
        return inTurn > Column.ORDERLY_SHARE * (cells.size() - kinds) || sharesTimes(column, times);
    }

    /** Whether the time goes back wherever the label changes, as when one sensor's rows follow another's. */
    private static boolean restartsTime(Column column, List<Column> times) {
        List<String> cells = column.cells();
        return !times.isEmpty()
                && IntStream.range(1, cells.size())
                        .filter(i -> !cells.get(i).equals(cells.get(i - 1)))
                        .allMatch(i -> times.get(0)
                                .falls(
                                        times.get(0).cells().get(i - 1),
                                        times.get(0).cells().get(i)));
    }

    /** Whether the column tells apart the rows that have one time, as a few labels over many stamps do. */
    private static boolean sharesTimes(Column column, List<Column> times) {
        if (times.isEmpty()) {
            return false;
        }
        List<Column> both = new ArrayList<>(times);
        both.add(column);
        int rows = column.cells().size();
        int stamps = distinct(times);
        return rows - stamps > 3 && 10 * (rows - distinct(both)) < rows - stamps && distinct(List.of(column)) < stamps;
    }

    private static int distinct(List<Column> columns) {
        return IntStream.range(0, columns.get(0).cells().size())
                .mapToObj(i -> columns.stream().map(each -> each.cells().get(i)).toList())
                .collect(Collectors.toSet())
                .size();
    }

    /** The name of the row's sensor, or empty. A bare number gets its heading in front. */
    public String sensor(Row row) {
        return columns.stream()
                .filter(column -> !row.cell(column.index()).isEmpty())
                .map(column -> label(column, row))
                .collect(Collectors.joining("/"));
    }

    static String label(Column column, Row row) {
        return (column.isNumeric() ? column.heading().name() + "_" : "") + row.cell(column.index());
    }
}
