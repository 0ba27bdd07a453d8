package dev.ringdown.recording.table;

import dev.ringdown.recording.Notation;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.io.Remarks;
import dev.ringdown.recording.io.TextLines;
import dev.ringdown.recording.layout.Column;
import dev.ringdown.recording.layout.Columns;
import dev.ringdown.recording.layout.Row;
import dev.ringdown.recording.layout.TableHead;
import dev.ringdown.recording.time.Clock;
import dev.ringdown.recording.time.CoarseStamps;
import dev.ringdown.recording.time.FrameBatch;
import dev.ringdown.recording.time.RateClock;
import dev.ringdown.recording.time.Stretches;
import dev.ringdown.recording.time.TimedRow;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Channels that share a clock. Most tables hold one run; some hold several side by side. */
final class Run {
    private final Clock clock;
    private final List<Columns.Channel> channels;
    private final Remarks remarks;
    private final FrameBatch batch;
    private final Stretches stretches;
    private final List<ValueDoubts> doubts;
    private final int fewestCells;
    private final int width;

    /** The run gets one of so many shares of the memory. Beside others, it may end before the rows do. */
    Run(
            TableHead head,
            Clock clock,
            List<Columns.Channel> channels,
            String unit,
            int shares,
            boolean beside,
            Remarks remarks) {
        this.clock = clock;
        this.channels = channels;
        this.remarks = remarks;
        width = head.columns().size();
        List<Sensor> sensors = channels.stream()
                .map(channel -> new Sensor(unit, channel.name()))
                .toList();
        Map<Sensor, String> measuredIn = new HashMap<>();
        for (int i = 0; i < sensors.size(); i++) {
            String label = channels.get(i).measuredIn();
            if (label != null) {
                measuredIn.put(sensors.get(i), label);
            }
        }
        batch = new FrameBatch(
                remarks.file(), sensors, measuredIn, frame -> remarks.out().accept(new Recording.Samples(frame)));
        if (clock instanceof RateClock rate) {
            batch.beginAtRate(rate.rateHz());
        }
        stretches = new Stretches(new CoarseStamps(batch, remarks, width, shares), remarks);
        doubts = channels.stream()
                .map(channel -> new ValueDoubts(channel, remarks))
                .toList();
        int lastUsed = Stream.concat(
                        clock.columns().stream(),
                        channels.stream()
                                .filter(channel -> !channel.mayHoldNotes())
                                .map(Columns.Channel::column))
                .mapToInt(Column::index)
                .max()
                .orElse(0);
        fewestCells = beside ? 0 : Math.min(head.usualWidth(), lastUsed + 1);
    }

    /** Takes a row, whose last cell may be known to be incomplete. */
    void take(Row row, boolean cutOff) throws RecordingException {
        double[] values = new double[channels.size()];
        Arrays.fill(values, Double.NaN);
        Timestamp time = clock.read(row);
        boolean any = false;
        if (row.line().cut()) {
            reject(row, "invalid_row", "The line is longer than " + TextLines.MAX_ROW_CHARS + " characters.");
        } else if (TableHead.overflows(row, width) || row.cells().size() < fewestCells) {
            reject(
                    row,
                    "invalid_row",
                    "The table has " + width + " columns, but this row has "
                            + row.cells().size() + ".");
        } else if (cutOff) {
            reject(row, "invalid_row", "The last line is cut off.");
        } else if (time != null) {
            any = readValues(row, values);
        } else if (!hasEnded(row)) {
            String cell = row.cell(clock.columns().get(0).index());
            reject(row, "invalid_time", "The time '" + cell + "' cannot be read.");
        }
        if (time != null && clock instanceof RateClock) {
            batch.add(new TimedRow(row.line().number(), time, values));
        } else if (time != null && any) {
            stretches.add(new TimedRow(row.line().number(), time, values));
        }
    }

    /** A short run beside a long one leaves its cells empty. */
    private boolean hasEnded(Row row) {
        return Stream.concat(clock.columns().stream(), channels.stream().map(Columns.Channel::column))
                .allMatch(column -> Notation.isMissing(row.cell(column.index())));
    }

    private boolean readValues(Row row, double[] values) {
        boolean any = false;
        for (int i = 0; i < values.length; i++) {
            Columns.Channel channel = channels.get(i);
            String cell = row.cell(channel.column().index());
            values[i] = channel.column().value(cell);
            if (!Double.isNaN(values[i])) {
                any = true;
                doubts.get(i).see(row.line().number(), values[i]);
            } else if (!channel.mayHoldNotes() && !Notation.isMissing(cell)) {
                reject(row, "invalid_value", "The value '" + cell + "' of " + channel.name() + " is not a reading.");
            }
        }
        return any;
    }

    /** The headings or settings were repeated just above this line. */
    void beginBlock(long line) {
        if (clock instanceof RateClock rate) {
            rate.beginBlock().ifPresent(warning -> remarks.warn(line, warning));
            batch.beginAtRate(rate.rateHz());
        }
    }

    void finish() throws RecordingException {
        stretches.finish();
    }

    private void reject(Row row, String reason, String detail) {
        remarks.reject(row.line().number(), reason, detail, row.line().text());
    }
}
