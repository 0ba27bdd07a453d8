package dev.ringdown.recording.time;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.TimeScale;
import dev.ringdown.recording.layout.Column;
import dev.ringdown.recording.layout.Columns;
import dev.ringdown.recording.layout.Heading;
import dev.ringdown.recording.layout.Preamble;
import dev.ringdown.recording.layout.Shape;
import dev.ringdown.recording.layout.Steps;
import dev.ringdown.recording.layout.TableHead;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds where a table's time comes from: a column by its name, a column by its shape, or a stated rate. */
@Internal
public final class TimeSearch {
    /** Beside a stated rate, only steps as even as this make a clock, since a slow signal rises for a while too. */
    private static final double EVEN = 1.05;

    private final TableHead head;
    private final Preamble preamble;
    private final ReadOptions options;

    public TimeSearch(TableHead head, Preamble preamble, ReadOptions options) {
        this.head = head;
        this.preamble = preamble;
        this.options = options;
    }

    /** One clock, or one for each of several runs that stand side by side. */
    public List<Clock> clocks(Columns columns) throws RecordingException {
        Double rateHz = options.rateHz();
        if (rateHz != null) {
            return List.of(new RateClock(rateHz));
        }
        String chosen = options.timeColumn();
        if (chosen != null) {
            Column column = columns.find(chosen);
            // Coarse stamps may stand still too, but under a heading that says time.
            boolean standsStill =
                    !column.heading().mayBeTime() && column.steps().perRow() == 0;
            boolean intervals =
                    IntervalClock.isHeaded(column) || !column.steps().areOrderly() || standsStill;
            return List.of(intervals && IntervalClock.fits(column) ? intervalClock(column) : clock(column));
        }
        List<Column> named = where(column -> column.heading().saysTime() && canBeTime(column));
        Optional<Column> best = best(where(this::isNamedClock))
                .or(() -> best(where(column ->
                        column.shape().equals(Shape.CLOCK) && column.steps().rise())))
                .or(() -> preamble.rateHz() > 0
                        ? Optional.empty()
                        : named.stream().findFirst())
                .or(this::byShape);
        List<Column> intervals = where(column -> IntervalClock.isHeaded(column) && IntervalClock.fits(column));
        if (!intervals.isEmpty() && preamble.rateHz() == 0 && (best.isEmpty() || intervals.contains(best.get()))) {
            return List.of(intervalClock(intervals.get(0)));
        }
        if (best.isEmpty()) {
            return List.of(preamble.rateHz() > 0 ? new RateClock(preamble) : clock(lastResort()));
        }
        List<Clock> clocks = new ArrayList<>();
        for (Column column : runs(wholeSecondsOf(best.get()))) {
            clocks.add(clock(column));
        }
        return clocks;
    }

    /** Whether the time falls from row to row, and no other column of times rises. */
    public boolean isNewestFirst(Columns columns) throws RecordingException {
        String chosen = options.timeColumn();
        List<Column> times = chosen != null
                ? List.of(columns.find(chosen))
                : where(column -> column.shape().equals(Shape.CLOCK)
                        || (column.isNumeric() && column.heading().mayBeTime()));
        boolean rated = options.rateHz() != null || preamble.rateHz() > 0;
        return times.stream().noneMatch(column -> column.steps().rise())
                && times.stream()
                        .anyMatch(column -> (chosen != null || column.heading().saysTime() || !column.isNumeric())
                                ? column.reversed().steps().rise()
                                : (!rated && column.reversed().steps().areRegular()));
    }

    private Clock intervalClock(Column column) throws RecordingException {
        return new IntervalClock(NumberClock.ofIntervals(head, column, options.timeScale()));
    }

    /** A fraction of a second rises on most rows, and so can pass for the time itself. */
    private Column wholeSecondsOf(Column column) {
        Column before = head.columns().get(Math.max(0, column.index() - 1));
        return NumberClock.carriesInto(before, column) ? before : column;
    }

    private static boolean canBeTime(Column column) {
        return column.isNumeric() || column.shape().equals(Shape.CLOCK);
    }

    private boolean isNamedClock(Column column) {
        Heading heading = column.heading();
        boolean unitIsTime =
                TimeScale.named(heading.unit().replaceAll("[()\\[\\]]", "")).isPresent();
        if (!canBeTime(column) || !(heading.mayBeTime() || unitIsTime)) {
            return false;
        }
        return column.steps().rise() || (column.cells().size() == 1 && heading.mayBeTime());
    }

    /** A device's own fine stamps beat a coarse wall clock, and a known unit beats a guess. */
    private static Optional<Column> best(List<Column> candidates) {
        return candidates.stream()
                .min(Comparator.comparing((Column column) -> column.heading().mayBeDistance()
                                || !column.steps().areRegular())
                        .thenComparing(column -> column.steps().repeat() && !isWholeSeconds(column))
                        .thenComparing(column -> column.isNumeric()
                                && column.heading().timeScale().isEmpty())
                        .thenComparing(column -> !column.heading().saysTime())
                        .thenComparing(column -> !column.isNumeric()));
    }

    private static boolean isWholeSeconds(Column column) {
        return column.isNumeric()
                && column.heading().essence().stream().allMatch(word -> word.startsWith("sec"))
                && !column.heading().name().isEmpty();
    }

    private Optional<Column> byShape() {
        if (where(column -> column.shape().isValue()).size() < 2) {
            return Optional.empty();
        }
        return where(this::looksLikeClock).stream()
                .min(Comparator.comparing((Column column) -> !column.heading().mentionsTime())
                        .thenComparing(column -> column.steps().repeat()));
    }

    private boolean looksLikeClock(Column column) {
        if (!column.isNumeric() || head.namesRows(column)) {
            return false;
        }
        Steps steps = column.steps();
        if (steps.areOnes()) {
            return column.heading().mentionsTime() || column.values()[0] >= NumberClock.FIRST_EPOCH_SECOND;
        }
        if (column.heading().mentionsTime()) {
            return steps.rise();
        }
        if (preamble.rateHz() > 0) {
            return !steps.repeat() && steps.areRegular(EVEN);
        }
        return steps.areRegular() && (column.index() == 0 || !steps.repeat());
    }

    /** With no rate and no evident clock, the first column is the time, if anything is. */
    private Column lastResort() throws RecordingException {
        Column first = Stream.of(
                        where(column -> column.heading().saysTime()),
                        where(column -> column.shape().equals(Shape.CLOCK)),
                        where(column -> column.shape().isValue()),
                        head.columns())
                .flatMap(List::stream)
                .findFirst()
                .orElseThrow();
        if ((first.countsRows() || head.namesRows(first)) && options.timeScale() == null) {
            throw head.problem(
                    first.describe() + " seems to count rows, not time; give --rate HZ, --time-column or --time-unit");
        }
        if (first.isNumeric() && first.cells().size() > 1 && !first.steps().rise()) {
            throw head.problem("found no column of times, since " + first.describe()
                    + " does not rise; sort the rows by time, name it with --time-column, or give --rate HZ");
        }
        return first;
    }

    /** The columns that are headed like this one, if each has channels of its own to its right. */
    private List<Column> runs(Column time) {
        List<Column> alike = where(column -> column.index() == time.index()
                || (!time.heading().name().isEmpty()
                        && canBeTime(column)
                        && column.heading().essence().equals(time.heading().essence())
                        && column.steps().rise()));
        for (int i = 1; i < alike.size(); i++) {
            if (alike.get(i).index() == alike.get(i - 1).index() + 1) {
                return List.of(time);
            }
        }
        return alike;
    }

    private Clock clock(Column column) throws RecordingException {
        if (!canBeTime(column)) {
            String cell = column.cells().isEmpty()
                    ? ""
                    : column.cells().get(column.cells().size() / 2);
            throw head.problem("'" + cell + "' in " + column.describe()
                    + " is not a number or a time of day; choose another with --time-column, or give --rate HZ");
        }
        if (!column.steps().areOrderly()) {
            throw head.problem(column.describe() + " cannot be the time, since it often falls;"
                    + " sort the rows by time, choose another with --time-column, or give --rate HZ");
        }
        return column.isNumeric()
                ? NumberClock.of(head, column, preamble, options.timeScale())
                : new WallClock(head, column, options);
    }

    private List<Column> where(Predicate<Column> test) {
        return head.columns().stream().filter(test).toList();
    }
}
