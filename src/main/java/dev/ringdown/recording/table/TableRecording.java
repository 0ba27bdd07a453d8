package dev.ringdown.recording.table;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.Notation;
import dev.ringdown.recording.ReadOptions;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.io.Line;
import dev.ringdown.recording.io.Lines;
import dev.ringdown.recording.io.Remarks;
import dev.ringdown.recording.io.TextLines;
import dev.ringdown.recording.layout.Column;
import dev.ringdown.recording.layout.Columns;
import dev.ringdown.recording.layout.Preamble;
import dev.ringdown.recording.layout.Row;
import dev.ringdown.recording.layout.SensorLabels;
import dev.ringdown.recording.layout.Separator;
import dev.ringdown.recording.layout.TableHead;
import dev.ringdown.recording.time.Clock;
import dev.ringdown.recording.time.RateClock;
import dev.ringdown.recording.time.TimeSearch;
import dev.ringdown.signal.Sensor;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A table with a row for each time and a column for each channel, or a row for each time and sensor. */
@Internal
public final class TableRecording implements Recording {
    /** The layout is judged from this many lines, which outnumber any instrument's preamble. */
    private static final int HEAD_LINES = 1000;

    /** A wide table is judged from fewer lines. */
    private static final int HEAD_CHARS = 1 << 20;

    private static final int MIN_HEAD_LINES = 4;

    /** Fewer rows do not show how long a whole cell is. */
    private static final int ROWS_TO_KNOW_LENGTH = 20;

    private final Lines lines;
    private final TableHead head;
    private final Preamble preamble;
    private final List<Run> runs = new ArrayList<>();
    private final @Nullable SensorRuns bySensor;
    private final List<Sensor> sensors;
    private final String description;
    private final Queue<Row> unread;
    private final Queue<Item> ready = new ArrayDeque<>();
    private boolean betweenBlocks;
    private boolean ended;

    /** Reads delimited text. The stream is closed with the recording, or at once if it cannot be used. */
    public static Recording ofText(InputStream in, String name, ReadOptions options, String unit) throws IOException {
        TextLines lines = TextLines.ofText(in, name, options.charset());
        return StackedTables.open(
                new QuotedLines(lines),
                (part, choice) -> of(part, lines.charset().name() + " text", null, options, unit, choice));
    }

    /** Reads rows of cells, which are closed likewise. The format, such as "Excel sheet 'Run 1'", is for users. */
    public static Recording ofCells(CellRows rows, String name, String format, ReadOptions options, String unit)
            throws IOException {
        return StackedTables.open(
                new CellLines(name, rows), (part, choice) -> of(part, format, Separator.TAB, options, unit, choice));
    }

    private static Recording of(
            Lines lines,
            String format,
            @Nullable Separator known,
            ReadOptions options,
            String unit,
            SensorChoice choice)
            throws IOException {
        try {
            return new TableRecording(lines, format, known, options, unit, choice);
        } catch (IllegalArgumentException timeOutOfRange) {
            throw new RecordingException(lines.file(), String.valueOf(timeOutOfRange.getMessage()), timeOutOfRange);
        }
    }

    private TableRecording(
            Lines lines,
            String format,
            @Nullable Separator known,
            ReadOptions options,
            String unit,
            SensorChoice choice)
            throws IOException {
        List<Line> firstLines = readHead(lines);
        Separator separator =
                known != null ? known : Separator.of(firstLines, options.notation() == Notation.DECIMAL_COMMA);
        head = new TableHead(lines.file(), firstLines, separator, options);
        preamble = new Preamble(head);
        Columns columns = new Columns(head, options);
        TimeSearch search = new TimeSearch(head, preamble, options);
        boolean newestFirst = search.isNewestFirst(columns);
        if (newestFirst) {
            head.reverseColumns();
        }
        this.lines = newestFirst
                ? new ReversedLines(head.data().stream().map(Row::line).toList(), lines)
                : lines;
        List<Clock> clocks = search.clocks(columns);
        List<Column> times =
                clocks.stream().flatMap(clock -> clock.columns().stream()).toList();
        SensorLabels labels = clocks.size() > 1 ? SensorLabels.NONE : SensorLabels.of(head, times);
        boolean isLong = labels.mayNameSensors();
        // In a long table, --column also takes a sensor's name.
        Map<Boolean, List<String>> namesSensor = options.columns().stream()
                .map(String::strip)
                .collect(Collectors.partitioningBy(name -> !labels.columns().isEmpty() && !columns.has(name)));
        List<Columns.Channel> channels = new Columns(
                        head, options.withColumns(namesSensor.getOrDefault(false, List.of())))
                .channels(times, labels.notSamples());
        Remarks remarks = new Remarks(lines.file(), ready::add);
        SensorRuns.Opener opener = (own, place) -> {
            // A clock that counts rows must count each sensor's own.
            Clock clock =
                    clocks.get(0) instanceof RateClock ? search.clocks(columns).get(0) : clocks.get(0);
            return new Run(head, clock, own, unit, place, false, remarks);
        };
        bySensor = isLong
                ? new SensorRuns(
                        head.usualWidth(),
                        labels,
                        channels,
                        namesSensor.getOrDefault(true, List.of()),
                        choice,
                        remarks,
                        opener)
                : null;
        sensors = (bySensor == null ? channels : bySensor.announced(head))
                .stream().map(channel -> new Sensor(unit, channel.name())).toList();
        for (int i = 0; i < clocks.size() && !isLong; i++) {
            int from = i == 0 ? 0 : clocks.get(i).columns().get(0).index();
            int until = i + 1 == clocks.size()
                    ? Integer.MAX_VALUE
                    : clocks.get(i + 1).columns().get(0).index();
            List<Columns.Channel> own = channels.stream()
                    .filter(channel ->
                            channel.column().index() >= from && channel.column().index() < until)
                    .toList();
            if (!own.isEmpty()) {
                runs.add(new Run(head, clocks.get(i), own, unit, clocks.size(), clocks.size() > 1, remarks));
            }
        }
        unread = new ArrayDeque<>(newestFirst ? List.of() : head.data());
        head.warnings().forEach(warning -> ready.add(new Warning(warning)));
        description = format
                + (known == null && head.usualWidth() > 1 ? ", separated by " + separator.plural() : "")
                + (channels.get(0).column().notation() == Notation.DECIMAL_COMMA ? ", decimal commas" : "")
                + "; " + clocks.get(0).description()
                + (newestFirst ? ", newest first" : "")
                + (labels.certain()
                        ? "; a row for each sensor in "
                                + labels.columns().get(0).describe()
                        : "")
                + (clocks.size() > 1 ? "; " + clocks.size() + " runs side by side, each with its own time" : "");
    }

    private static List<Line> readHead(Lines lines) throws IOException {
        List<Line> head = new ArrayList<>();
        long chars = 0;
        while (head.size() < MIN_HEAD_LINES || (head.size() < HEAD_LINES && chars < HEAD_CHARS)) {
            Line line = lines.next();
            if (line == null) {
                break;
            }
            if (line.cut()) {
                throw new RecordingException(
                        lines.file(),
                        "line " + line.number() + " is too long to be a row; the limit is " + TextLines.MAX_ROW_CHARS
                                + " characters");
            }
            head.add(line);
            chars += line.text().length();
        }
        return head;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Sensor> announcedSensors() {
        return sensors;
    }

    @Override
    public @Nullable Item next() throws IOException {
        try {
            while (ready.isEmpty() && !ended) {
                Row row = unread.isEmpty() ? readRow() : unread.remove();
                if (row != null) {
                    take(row);
                    continue;
                }
                ended = true;
                for (Run run : runs()) {
                    run.finish();
                }
            }
        } catch (IllegalArgumentException timeOutOfRange) {
            throw new RecordingException(lines.file(), String.valueOf(timeOutOfRange.getMessage()), timeOutOfRange);
        }
        return ready.poll();
    }

    private @Nullable Row readRow() throws IOException {
        Line line = lines.next();
        while (line != null && line.isComment()) {
            line = lines.next();
        }
        return line == null ? null : head.separator().split(line);
    }

    private void take(Row row) throws RecordingException {
        if (row.filledWidth() == 0) {
            return;
        }
        // Files that were joined end to end, and files of several blocks, repeat what stood above the data.
        if (preamble.isRepeatedBy(row) && head.mayBeSetting(row)) {
            preamble.update(row);
            betweenBlocks = true;
            return;
        }
        boolean cutOff = row.line().unended() && isShorterThanUsual(row);
        if (betweenBlocks) {
            runs().forEach(run -> run.beginBlock(row.line().number()));
        }
        for (Run run : runs) {
            run.take(row, cutOff);
        }
        if (bySensor != null) {
            bySensor.take(row, cutOff);
        }
        betweenBlocks = false;
    }

    private Collection<Run> runs() {
        return bySensor == null ? runs : bySensor.runs();
    }

    /** "1.5E-0" is a number, and a thousand times the "1.5E-03" that it was cut from. */
    private boolean isShorterThanUsual(Row row) {
        int last = row.cells().size() - 1;
        if (last >= head.columns().size() || head.data().size() < ROWS_TO_KNOW_LENGTH) {
            return false;
        }
        Column column = head.columns().get(last);
        int length = unsignedLength(row.cell(last));
        return column.shape().isValue()
                && column.cells().stream()
                                .filter(cell -> unsignedLength(cell) <= length)
                                .count()
                        <= (head.data().get(head.data().size() - 1).line().unended() ? 1 : 0);
    }

    private static int unsignedLength(String cell) {
        return cell.length() - (cell.startsWith("-") ? 1 : 0);
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
