package dev.ringdown.recording;

import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Delimited text with a row for each time and a column for each channel. */
final class TableRecording implements Recording {
    /** The layout is judged from this many lines, which outnumber any instrument's preamble. */
    private static final int HEAD_LINES = 1000;

    /** A wide table is judged from fewer lines. */
    private static final int HEAD_CHARS = 1 << 20;

    private static final int MIN_HEAD_LINES = 8;

    private final Lines lines;
    private final Dialect dialect;
    private final TableHead head;
    private final List<Columns.Channel> channels;
    private final List<Sensor> sensors;
    private final @Nullable TimeColumn timeColumn;
    private final double rateHz;
    private final int fewestCells;
    private final Queue<Row> unread;
    private final Queue<Item> ready = new ArrayDeque<>();
    private final FrameBatch batch;
    private long rowsAtRate;

    TableRecording(Lines lines, ReadOptions options, String unit) throws IOException {
        this.lines = lines;
        rateHz = Objects.requireNonNullElse(options.rateHz(), 0.0);
        List<Line> firstLines = readHead(lines);
        dialect = Dialect.of(lines.file(), firstLines, rateHz == 0);
        head = new TableHead(lines.file(), firstLines, dialect);
        Columns columns = new Columns(head, options);
        int time = columns.time();
        timeColumn =
                time == Columns.NO_TIME ? null : TimeColumn.of(head, time, columns.describe(time), options.timeScale());
        channels = columns.channels(time);
        int lastUsed = channels.stream()
                .filter(channel -> !channel.mayHoldNotes())
                .mapToInt(Columns.Channel::index)
                .reduce(time, Math::max);
        fewestCells = Math.min(head.usualWidth(), lastUsed + 1);
        unread = new ArrayDeque<>(head.data());
        sensors = channels.stream()
                .map(channel -> new Sensor(unit, channel.name()))
                .toList();
        batch = new FrameBatch(lines.file(), sensors, rateHz, frame -> ready.add(new Samples(frame)));
    }

    /** Reads delimited text. The stream is closed with the recording, or at once if it cannot be used. */
    static Recording ofText(InputStream in, String name, ReadOptions options, String unit) throws IOException {
        return of(TextLines.ofText(in, name), options, unit);
    }

    /** Reads rows of cells, which are closed likewise. The format, such as "Excel sheet 'Run 1'", is for users. */
    static Recording ofCells(CellRows rows, String name, String format, ReadOptions options, String unit)
            throws IOException {
        return of(new CellLines(name, rows), options, unit);
    }

    private static Recording of(Lines lines, ReadOptions options, String unit) throws IOException {
        try {
            return new TableRecording(lines, options, unit);
        } catch (IOException | RuntimeException e) {
            lines.close();
            throw e;
        }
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
                throw new RecordingException(lines.file(), "line " + line.number() + " is too long to be a row");
            }
            head.add(line);
            chars += line.text().length();
        }
        return head;
    }

    @Override
    public List<Sensor> announcedSensors() {
        return sensors;
    }

    @Override
    public @Nullable Item next() throws IOException {
        try {
            while (ready.isEmpty()) {
                Row row = unread.isEmpty() ? readRow() : unread.remove();
                if (row == null) {
                    batch.flush();
                    break;
                }
                take(row);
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
        return line == null ? null : dialect.split(line);
    }

    private void take(Row row) {
        if (head.repeatsHeadings(row) || (timeColumn != null && row.filledWidth() == 0)) {
            return;
        }
        double[] values = new double[channels.size()];
        Arrays.fill(values, Double.NaN);
        // At a given rate, even a row that cannot be read takes its turn, or all later ones would come early.
        Timestamp time =
                timeColumn == null ? Timestamp.ofSeconds((double) rowsAtRate++ / rateHz) : timeColumn.read(row);
        if (row.line().cut()) {
            reject(row, "invalid_row", "The line is too long.");
        } else if (row.filledWidth() > head.width() || (row.cells().size() < fewestCells && row.filledWidth() > 0)) {
            reject(
                    row,
                    "invalid_row",
                    "The table has " + head.width() + " columns, but this row has "
                            + row.cells().size() + ".");
        } else if (time == null) {
            reject(
                    row,
                    "invalid_time",
                    "The time '" + row.cell(Objects.requireNonNull(timeColumn).index()) + "' is not a usable number.");
        } else {
            readValues(row, values);
        }
        if (time != null && (timeColumn == null || Arrays.stream(values).anyMatch(Double::isFinite))) {
            batch.add(row.line().number(), time, values);
        }
    }

    private void readValues(Row row, double[] values) {
        for (int i = 0; i < values.length; i++) {
            Columns.Channel channel = channels.get(i);
            String cell = row.cell(channel.index());
            values[i] = dialect.notation().value(cell);
            if (Double.isNaN(values[i]) && !Notation.isMissing(cell) && !channel.mayHoldNotes()) {
                reject(
                        row,
                        "invalid_value",
                        "The value '" + cell + "' of " + channel.name() + " is not a finite number.");
            }
        }
    }

    private void reject(Row row, String reason, String detail) {
        Origin origin = Origin.ofFile(lines.file(), row.line().number());
        ready.add(new Rejected(new Rejection(reason, detail, origin, row.line().text())));
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
