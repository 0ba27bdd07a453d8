package dev.ringdown.recording.layout;

import com.fasterxml.jackson.core.io.NumberInput;
import dev.ringdown.api.Internal;
import dev.ringdown.recording.Notation;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A column, as the table's first rows show it.
 *
 * @param index counted from 0
 * @param cells one for each of those rows
 */
@Internal
public record Column(int index, Heading heading, Shape shape, Notation notation, List<String> cells) {
    /** A clock may stumble on a few rows; a signal that is taken for one falls as often as it rises. */
    public static final double ORDERLY_SHARE = 0.8;

    /** SCPI instruments write 9.9E37 for a reading that is out of range, and 9.91E37 for none. */
    private static final double OVERRANGE = 9.9e37;

    private static final double NO_READING = 9.91e37;

    public boolean isNumeric() {
        return shape.kind() == Shape.Kind.NUMBER;
    }

    boolean isEmpty() {
        return shape.kind() == Shape.Kind.MISSING;
    }

    /** The row's number in plain digits, or null. */
    @Nullable
    public String number(String cell) {
        return notation.plain(shape.bare(cell));
    }

    /** The cell's value, or NaN unless it is a reading. */
    public double value(String cell) {
        String number = number(cell);
        double value = number == null ? Double.NaN : NumberInput.parseDouble(number, true);
        return Double.isFinite(value) && Math.abs(value) != OVERRANGE && value != NO_READING ? value : Double.NaN;
    }

    public double[] values() {
        return cells.stream().mapToDouble(this::value).filter(Double::isFinite).toArray();
    }

    /** Differences are taken in decimal, since a double cannot tell one nanosecond of a date from the next. */
    public Steps steps() {
        List<BigDecimal> times =
                cells.stream().map(this::exact).filter(Objects::nonNull).toList();
        return new Steps(IntStream.range(1, times.size())
                .mapToDouble(i -> times.get(i)
                        .subtract(times.get(i - 1), MathContext.DECIMAL64)
                        .doubleValue())
                .toArray());
    }

    /** Whether both cells are times or numbers, and the second is the smaller. */
    boolean falls(String from, String to) {
        BigDecimal earlier = exact(from);
        BigDecimal later = exact(to);
        return earlier != null && later != null && later.compareTo(earlier) < 0;
    }

    private @Nullable BigDecimal exact(String cell) {
        if (shape.kind() == Shape.Kind.CLOCK) {
            ClockText clock = ClockText.split(cell);
            return clock == null ? null : clock.time().toDecimal();
        }
        double value = value(cell);
        if (Double.isNaN(value)) {
            return null;
        }
        // A zero may carry any exponent at all.
        return value == 0 ? BigDecimal.ZERO : new BigDecimal(number(cell));
    }

    public boolean holdsWholeNumbers() {
        return isNumeric() && Arrays.stream(values()).allMatch(value -> value == Math.rint(value));
    }

    /** The column with its last row first. */
    public Column reversed() {
        List<String> backwards = new ArrayList<>(cells);
        Collections.reverse(backwards);
        return new Column(index, heading, shape, notation, backwards);
    }

    public boolean countsRows() {
        return isNumeric() && steps().areOnes();
    }

    /** The column as a message names it. */
    public String describe() {
        return "column " + (index + 1) + (heading.name().isEmpty() ? "" : " '" + heading.name() + "'");
    }
}
