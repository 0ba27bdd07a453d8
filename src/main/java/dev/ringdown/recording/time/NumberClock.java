package dev.ringdown.recording.time;

import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.TimeScale;
import dev.ringdown.recording.layout.Column;
import dev.ringdown.recording.layout.Preamble;
import dev.ringdown.recording.layout.Row;
import dev.ringdown.recording.layout.TableHead;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Times that are numbers.
 *
 * @param secondsAt1970 what the column reads at the start of 1970, if it holds dates that count from another day
 * @param fraction a column that completes whole seconds
 */
record NumberClock(
        Column column,
        TimeScale scale,
        String basis,
        long secondsAt1970,
        @Nullable NumberClock fraction) implements Clock {
    /** The year 5138 in seconds and 1973 in milliseconds. Each finer unit begins a thousand times higher. */
    private static final double FIRST_EPOCH_MILLISECOND = 1e11;

    /** Until 2001 in seconds; a smaller number is likelier to count from a start. */
    static final double FIRST_EPOCH_SECOND = 1e9;

    /** Whole steps this long are likelier a microcontroller's count than seconds. */
    private static final double LONG_STEP = 100;

    private static final String ASSUMED = ", seconds assumed (--time-unit)";

    private static final List<TimeScale> DECIMAL =
            List.of(TimeScale.SECONDS, TimeScale.MILLISECONDS, TimeScale.MICROSECONDS, TimeScale.NANOSECONDS);

    private NumberClock(Column column, TimeScale scale, String basis, @Nullable NumberClock fraction) {
        this(column, scale, basis, 0, fraction);
    }

    static NumberClock of(TableHead head, Column column, Preamble preamble, @Nullable TimeScale given)
            throws RecordingException {
        if (given == null && column.heading().hasOtherTimeUnit()) {
            throw head.problem("the unit of the times in " + column.describe()
                    + " is not known; give --time-unit, --encoding if it is garbled, or --rate HZ");
        }
        Optional<TimeScale> stated =
                Optional.ofNullable(given).or(column.heading()::timeScale).or(preamble::timeScale);
        double[] times = column.values();
        double middle = times.length == 0 ? 0 : times[times.length / 2];
        DayCount days = DayCount.of(middle);
        if (stated.equals(Optional.of(TimeScale.DAYS))) {
            return ofDays(column, days);
        }
        if (stated.isPresent()) {
            return new NumberClock(column, stated.get(), "", fraction(head, column, stated.get()));
        }

        for (TimeScale scale : DECIMAL) {
            // A microcontroller's micros() also passes 10⁹, but not with steps that seconds would have.
            double seconds = middle * scale.seconds();
            boolean uptime = scale == TimeScale.SECONDS && column.steps().perRow() > 1;
            if (!uptime
                    && seconds < FIRST_EPOCH_MILLISECOND
                    && seconds >= (scale == TimeScale.SECONDS ? FIRST_EPOCH_SECOND : 1e8)) {
                return new NumberClock(
                        column, scale, " since 1970, judging by size (--time-unit)", fraction(head, column, scale));
            }
            if (Math.abs(column.steps().perRow() * scale.seconds() * preamble.rateHz() - 1) < 0.5) {
                return new NumberClock(column, scale, ", as the stated rate suggests (--time-unit)", null);
            }
        }
        NumberClock fraction = fraction(head, column, TimeScale.SECONDS);
        String unitless = "the times in " + column.describe() + " have no unit and are read as ";
        if (days.isShownBy(column.steps().meanRise())) {
            head.warn(unitless + "days, since they step like " + days.description()
                    + "; if they are seconds, give --time-unit s");
            return ofDays(column, days);
        }
        double step = column.steps().perRow();
        if (column.holdsWholeNumbers() && step >= LONG_STEP) {
            head.warn(unitless + "seconds, " + Math.round(step)
                    + " to a row; if they are microseconds or milliseconds, give --time-unit us or ms");
        } else if (fraction == null && days != DayCount.DURATION && step < 1) {
            head.warn(unitless + "seconds; if they are " + days.description() + ", in days, give --time-unit d");
        }
        if (fraction == null && head.mayNumberRows(column)) {
            head.warn(unitless + "seconds; if they only number the rows, give --rate HZ");
        }
        return new NumberClock(column, TimeScale.SECONDS, ASSUMED, fraction);
    }

    private static NumberClock ofDays(Column column, DayCount days) {
        String basis = days == DayCount.DURATION ? "" : ", as " + days.description();
        return new NumberClock(column, TimeScale.DAYS, basis, days.secondsAt1970(), null);
    }

    /** A clock that reads each cell as a span of time. */
    static NumberClock ofIntervals(TableHead head, Column column, @Nullable TimeScale given) {
        Optional<TimeScale> stated = Optional.ofNullable(given).or(column.heading()::timeScale);
        if (stated.isEmpty() && column.holdsWholeNumbers()) {
            head.warn("the intervals in " + column.describe() + " have no unit and are read as seconds;"
                    + " if they are milliseconds or microseconds, give --time-unit ms or us");
        }
        return new NumberClock(column, stated.orElse(TimeScale.SECONDS), stated.isEmpty() ? ASSUMED : "", null);
    }

    /** Whether one column is a part of a second that starts again just when the other's whole seconds advance. */
    static boolean carriesInto(Column seconds, Column part) {
        double[] whole = seconds.values();
        double[] parts = part.values();
        double unit = part.heading().timeScale().orElse(TimeScale.SECONDS).seconds();
        if (!seconds.holdsWholeNumbers()
                || whole.length != parts.length
                || !seconds.steps().rise()
                || !seconds.steps().repeat()
                || !Arrays.stream(parts).allMatch(value -> value >= 0 && value * unit < 1)) {
            return false;
        }
        return IntStream.range(1, whole.length)
                .allMatch(i -> whole[i] == whole[i - 1] ? parts[i] >= parts[i - 1] : parts[i] < parts[i - 1]);
    }

    private static @Nullable NumberClock fraction(TableHead head, Column seconds, TimeScale scale) {
        if (scale != TimeScale.SECONDS || seconds.index() + 1 == head.columns().size()) {
            return null;
        }
        Column next = head.columns().get(seconds.index() + 1);
        TimeScale fine = next.heading().timeScale().orElse(TimeScale.SECONDS);
        boolean completes = next.isNumeric()
                && next.heading().mayBeTime()
                && fine.seconds() < 1
                && Arrays.stream(seconds.values()).allMatch(value -> value == Math.rint(value))
                && Arrays.stream(next.values()).allMatch(value -> value >= 0 && value * fine.seconds() < 1);
        boolean headed = next.isNumeric()
                && next.heading().essence().stream().anyMatch(word -> word.startsWith("frac"))
                && seconds.holdsWholeNumbers()
                && Arrays.stream(next.values()).allMatch(value -> value >= 0 && value < 1);
        return completes || headed || carriesInto(seconds, next) ? new NumberClock(next, fine, "", null) : null;
    }

    @Override
    public @Nullable Timestamp read(Row row) {
        String number = column.number(row.cell(column.index()));
        Timestamp time = number == null ? null : scale.read(number);
        if (time != null && secondsAt1970 != 0) {
            return new Timestamp(time.seconds() - secondsAt1970, time.attos());
        }
        if (time == null || fraction == null) {
            return time;
        }
        Timestamp part = fraction.read(row);
        return part == null || part.seconds() != 0 ? null : new Timestamp(time.seconds(), part.attos());
    }

    @Override
    public List<Column> columns() {
        return fraction == null ? List.of(column) : List.of(column, fraction.column);
    }

    @Override
    public String description() {
        return "time in " + column.describe()
                + (basis.contains("assumed") ? "" : " in " + scale.symbol())
                + basis
                + (fraction == null ? "" : " and " + fraction.column.describe());
    }
}
