package dev.ringdown.recording.arrays;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.RecordingException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file of named arrays holds, within the limits that all such formats share. */
@Internal
public final class Variables {
    private static final int MAX_BYTES = 1 << 30;
    private static final int MAX_DEPTH = 16;
    private static final int MAX_VARIABLES = 1_000_000;
    private static final int MAX_RATES = 10_000;
    private static final int MAX_COLUMNS = 4096;
    private static final int LISTED = 30;

    /** Anything shorter is a setting: no ring-down is that short. */
    private static final int FEWEST_SAMPLES = 12;

    /** No sound file needs this many times its own size in memory. */
    private static final int GREATEST_OVERHEAD = 64;

    private static final Pattern ELEMENT = Pattern.compile("_\\d+");

    private static final Pattern QUANTITY =
            Pattern.compile("(?i)(\\d++(?:\\.\\d*+)?(?:e[-+]?\\d++)?) ?(k?Hz|[munµ]?s|)");

    /** A part of the reading of a file. */
    public interface Step {
        void run() throws IOException;
    }

    /** A place in a cell array, counted down its columns. A list of cells has one row, whichever way it runs. */
    record Cell(String array, int index, int rows) {
        boolean isInLineWith(Cell other) {
            return index % rows == other.index % rows || index / rows == other.index / rows;
        }
    }

    /** Time runs along a matrix's longer side. */
    private record Sides(int length, int width) {}

    final String file;
    final List<Clock> rates = new ArrayList<>();
    final List<String> faults = new ArrayList<>();
    private final List<List<Series>> arrays = new ArrayList<>();
    private final Map<String, Cell> cells = new HashMap<>();
    private final Map<String, String> units = new HashMap<>();
    private final Map<String, Integer> scatteredScalars = new LinkedHashMap<>();
    private final List<String> contents = new ArrayList<>();
    private final List<String> unread = new ArrayList<>();
    private final List<String> tooShort = new ArrayList<>();
    private long bytes;

    public Variables(String file) {
        this.file = file;
    }

    /** Damage costs only this part. Libraries meet it with any exception, and ask for what a false size implies. */
    public void attempt(String part, Step step) throws RecordingException {
        try {
            step.run();
        } catch (RecordingException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            fault(part + " is damaged or cut off");
        } catch (StackOverflowError e) {
            throw tooDeep();
        } catch (OutOfMemoryError e) {
            boolean large = bytes > Runtime.getRuntime().maxMemory() / GREATEST_OVERHEAD;
            fault(part + (large ? "" : " states a false size, or")
                    + " does not fit in memory; raise -Xmx in JAVA_OPTS");
        }
    }

    public void fault(String text) {
        if (faults.size() < LISTED) {
            faults.add(text);
        }
    }

    /** Counts an array's stated size before it is unpacked. If it is too large, it is noted as skipped. */
    public boolean tryReserve(String name, long size) throws RecordingException {
        if (isTooLarge(size)) {
            skip(name, "beyond the limit of 1 GiB of arrays");
            return false;
        }
        bytes += size;
        return true;
    }

    private boolean isTooLarge(long size) {
        return size < 0 || size > MAX_BYTES - bytes;
    }

    /** Counts bytes without which the reading cannot go on. */
    public void reserve(long size) throws RecordingException {
        if (isTooLarge(size)) {
            throw refusal("its arrays state more than the limit of 1 GiB; save fewer or shorter ones");
        }
        bytes += size;
    }

    public void requireDepth(int depth) throws RecordingException {
        if (depth > MAX_DEPTH) {
            throw tooDeep();
        }
    }

    private RecordingException tooDeep() {
        return refusal("its variables are nested deeper than the limit of " + MAX_DEPTH);
    }

    private RecordingException refusal(String problem) {
        return new RecordingException(file, problem);
    }

    /** Notes a variable that holds no samples, such as a text, for the list in an error. */
    public void mention(String name, String kind) throws RecordingException {
        if (contents.size() == MAX_VARIABLES) {
            throw refusal("it holds more than the limit of " + MAX_VARIABLES + " variables");
        }
        contents.add(label(name, kind));
    }

    /** Notes a variable that may hold samples but is not read, for a warning. */
    public void skip(String name, String kind) throws RecordingException {
        mention(name, kind);
        unread.add(label(name, kind));
    }

    /** As {@link #skip(String, String)}, but a single value is only a setting. */
    public void skip(String name, String kind, int[] shape) throws RecordingException {
        if (Arrays.stream(shape).allMatch(side -> side == 1)
                || Arrays.stream(shape).anyMatch(side -> side == 0)) {
            mention(name, kind);
        } else {
            skip(name, kind);
        }
    }

    private static String label(String name, String kind) {
        return "'" + name + "' (" + kind + ")";
    }

    /** Names an element of a cell array, and notes its place. */
    public String nameCell(String array, int[] shape, int index) {
        String name = array + "_" + (index + 1);
        cells.put(
                name,
                new Cell(
                        array,
                        index,
                        Arrays.stream(shape).filter(side -> side > 1).count() > 1 ? shape[0] : 1));
        return name;
    }

    @Nullable
    Cell cell(Series series) {
        return cells.get(series.variable());
    }

    /** Whether real numbers of this shape are worth unpacking. If they are not, the variable is noted as skipped. */
    public boolean accepts(String name, int[] shape) throws RecordingException {
        Sides sides = sides(shape);
        if (sides == null) {
            skip(name, text(shape) + ": more than two dimensions", shape);
        } else if (sides.width > MAX_COLUMNS) {
            skip(name, text(shape) + ": more than the limit of " + MAX_COLUMNS + " columns");
        }
        return sides != null && sides.width <= MAX_COLUMNS;
    }

    private static @Nullable Sides sides(int[] shape) {
        int[] sides = Arrays.stream(shape).filter(side -> side != 1).sorted().toArray();
        return switch (sides.length) {
            case 0 -> new Sides(1, 1);
            case 1 -> new Sides(sides[0], 1);
            case 2 -> new Sides(sides[1], sides[0]);
            default -> null;
        };
    }

    private static String text(int[] shape) {
        return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining("x"));
    }

    /** Adds real numbers. */
    public void add(String name, int[] shape, boolean columnMajor, Values values) throws RecordingException {
        Sides sides = sides(shape);
        if (!accepts(name, shape) || sides == null) {
            return;
        }
        mention(name, sides.length == 1 ? "scalar" : text(shape));
        if (sides.length == 0 || sides.width <= 0) {
            return;
        }
        if (sides.length == 1) {
            addSetting(name, values.at(0));
            scatteredScalars.merge(ELEMENT.matcher(name).replaceAll("_*"), 1, Integer::sum);
        } else if (isRepeatedRate(name, sides, values)) {
            addSetting(name, values.at(0));
        } else if (sides.length < FEWEST_SAMPLES) {
            tooShort.add(label(name, text(shape) + ": too short"));
        } else {
            int first =
                    Arrays.stream(shape).filter(side -> side != 1).findFirst().orElseThrow();
            boolean contiguous = columnMajor == (first == sides.length);
            List<Series> columns = new ArrayList<>();
            for (int column = 0; column < sides.width; column++) {
                int start = contiguous ? column * sides.length : column;
                int stride = contiguous ? 1 : sides.width;
                columns.add(new Series(
                        name, column, sides.width, sides.length, values.indexed(row -> start + row * stride)));
            }
            arrays.add(columns);
        }
    }

    /** Recorders save a rate for each channel, and mostly they are all the same. */
    private static boolean isRepeatedRate(String name, Sides sides, Values values) {
        return sides.width == 1
                && Clock.of(name, values.at(0), "")
                        .filter(clock -> clock.trust == Clock.Trust.NAMED)
                        .isPresent()
                && IntStream.range(1, sides.length).allMatch(index -> values.at(index) == values.at(0));
    }

    /** Notes the unit that the file states for a variable which is yet to be added: "ms", or "days since 2026-01-01". */
    public void stateUnit(String name, String unit) {
        units.put(name, unit.strip().split(" ", 2)[0]);
    }

    /** Empty if the file states none. */
    String unit(String name) {
        return units.getOrDefault(name, "");
    }

    /** Adds a text, which is kept if it is a rate or an interval, such as "12.8 kHz". */
    public void addSetting(String name, String text) throws RecordingException {
        Matcher quantity = QUANTITY.matcher(text.strip());
        if (quantity.matches()) {
            stateUnit(name, quantity.group(2));
            addSetting(name, Double.parseDouble(quantity.group(1)));
        }
    }

    /** Adds a single number, which is kept if it is named as a rate or an interval. */
    public void addSetting(String name, double value) throws RecordingException {
        Clock.of(name, value, unit(name)).ifPresent(rates::add);
        if (rates.size() > MAX_RATES) {
            throw refusal("it holds more than the limit of " + MAX_RATES + " rates");
        }
    }

    /** The columns, in the file's order. If there are too many, the widest matrices are skipped. Call it once. */
    List<Series> series(boolean keepSquares) {
        Set<String> skipped = new HashSet<>();
        int count = 0;
        for (List<Series> array :
                arrays.stream().sorted(Comparator.comparingInt(List::size)).toList()) {
            Series first = array.get(0);
            boolean square = first.width() == first.length() && count > 0 && !keepSquares;
            if (square || count + array.size() > MAX_COLUMNS) {
                skipped.add(first.variable());
                unread.add(label(
                        first.variable(),
                        square
                                ? "square, so that neither side is time"
                                : "beyond the limit of " + MAX_COLUMNS + " columns"));
            } else {
                count += array.size();
            }
        }
        arrays.removeIf(array -> skipped.contains(array.get(0).variable()));
        return arrays.stream().flatMap(List::stream).toList();
    }

    /** The warning, if one is due, that lists what was not read. */
    List<String> unreadWarnings() {
        Stream<String> scattered = scatteredScalars.entrySet().stream()
                .filter(each -> each.getValue() >= FEWEST_SAMPLES)
                .map(each -> label(each.getKey(), each.getValue() + " single numbers, not a vector"));
        List<String> all = Stream.of(unread.stream(), scattered, tooShort.stream())
                .flatMap(each -> each)
                .toList();
        return all.isEmpty() ? List.of() : List.of("not read: " + listed(all));
    }

    static String listed(Collection<String> items) {
        return listed(items, LISTED);
    }

    static String listed(Collection<String> items, int most) {
        return items.stream().limit(most).collect(Collectors.joining(", "))
                + (items.size() > most ? " and " + (items.size() - most) + " more" : "");
    }

    /** An error that says what went wrong in reading, and what the file holds. */
    RecordingException unusable(String problem) {
        List<String> parts = new ArrayList<>(faults);
        parts.add(problem);
        if (!contents.isEmpty()) {
            parts.add("the file holds " + listed(contents));
        }
        return refusal(String.join("; ", parts));
    }
}
