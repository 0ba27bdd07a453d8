package dev.ringdown.recording;

import dev.ringdown.signal.Timestamp;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the time of each row. */
record TimeColumn(int index, Notation notation, TimeScale scale) {
    /** A clock may stumble on a few rows; a signal that is taken for one falls as often as it rises. */
    static final double ORDERLY_SHARE = 0.8;

    /** The year 5138 in seconds and 1973 in milliseconds. Each finer unit begins a thousand times higher. */
    private static final double FIRST_EPOCH_MILLISECOND = 1e11;

    /** Checks, on the table's first rows, that the column is a clock, and finds its unit. */
    static TimeColumn of(TableHead head, int index, String description, @Nullable TimeScale given)
            throws RecordingException {
        String column = "column " + description;
        if (!head.isNumeric(index)) {
            Row row = head.data().get(head.data().size() / 2);
            throw new RecordingException(
                    head.file(),
                    "line " + row.line().number() + ": the time '" + row.cell(index) + "' in " + column
                            + " is not a plain number; choose another with --time-column, or give --rate HZ");
        }
        List<BigDecimal> times = head.data().stream()
                .map(row -> head.notation().exact(row.cell(index)))
                .filter(Objects::nonNull)
                .toList();
        requireRising(head.file(), column, times);
        Heading heading = head.heading(index);
        if (given == null && heading.hasOtherTimeUnit()) {
            throw new RecordingException(
                    head.file(),
                    "the times in " + column
                            + " are not in s, ms, us or ns; give --rate HZ, or --time-unit if they are");
        }
        TimeScale scale = given != null ? given : heading.timeScale().orElseGet(() -> bySize(times));
        return new TimeColumn(index, head.notation(), scale);
    }

    /** The row's time, or null if it has none that can be used. */
    @Nullable
    Timestamp read(Row row) {
        BigDecimal time = notation.exact(row.cell(index));
        try {
            return time == null ? null : Timestamp.ofSeconds(scale.toSeconds(time));
        } catch (IllegalArgumentException | ArithmeticException outOfRange) {
            return null;
        }
    }

    private static void requireRising(String file, String column, List<BigDecimal> times) throws RecordingException {
        int rises = 0;
        for (int i = 1; i < times.size(); i++) {
            rises += times.get(i).compareTo(times.get(i - 1)) > 0 ? 1 : 0;
        }
        int steps = times.size() - 1;
        if (steps - rises > 1 && rises < ORDERLY_SHARE * steps) {
            throw new RecordingException(
                    file,
                    column + " cannot be the time, since it rises on only " + rises + " of its first " + steps
                            + " steps; sort the rows by time, choose another with --time-column, or give --rate HZ");
        }
    }

    private static TimeScale bySize(List<BigDecimal> times) {
        double middle = times.isEmpty() ? 0 : times.get(times.size() / 2).doubleValue();
        if (middle < FIRST_EPOCH_MILLISECOND) {
            return TimeScale.SECONDS;
        }
        if (middle < FIRST_EPOCH_MILLISECOND * 1e3) {
            return TimeScale.MILLISECONDS;
        }
        return middle < FIRST_EPOCH_MILLISECOND * 1e6 ? TimeScale.MICROSECONDS : TimeScale.NANOSECONDS;
    }
}
