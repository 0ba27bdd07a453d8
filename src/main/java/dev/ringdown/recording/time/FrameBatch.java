package dev.ringdown.recording.time;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Channels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Gathers rows, and hands them on as one frame for each column. */
@Internal
public final class FrameBatch {
    /** Enough to make the cost of a frame small, and few enough for thousands of columns. */
    private static final int MAX_ROWS = 256;

    /** A step this many times the last is a gap or a wrong time. It ends the frame, to be judged on its own. */
    private static final double JUMP = 100;

    private final String file;
    private final List<Sensor> sensors;
    private final Map<Sensor, String> measuredIn;
    private final Consumer<SensorFrame> out;

    /** A unit's circumstances go first, because the job does not wait for them. */
    private final List<Integer> columnOrder;

    private final List<TimedRow> rows = new ArrayList<>();
    private double rateHz;
    private Timestamp lastTime = Timestamp.ZERO;
    private double lastStepSeconds;

    public FrameBatch(String file, List<Sensor> sensors, Map<Sensor, String> measuredIn, Consumer<SensorFrame> out) {
        this.file = file;
        this.sensors = sensors;
        this.measuredIn = measuredIn;
        this.out = out;
        columnOrder = IntStream.range(0, sensors.size())
                .boxed()
                .sorted(Comparator.comparing(
                        column -> !Channels.isCircumstance(sensors.get(column).channel())))
                .toList();
    }

    /** Says that the rows from here on are evenly spaced. Otherwise each has a time of its own. */
    public void beginAtRate(double hz) {
        flush();
        rateHz = hz;
    }

    public void add(TimedRow row) {
        if (rateHz == 0 && !rows.isEmpty()) {
            double step = row.time().secondsSince(lastTime);
            if (step <= 0 || step > JUMP * lastStepSeconds) {
                flush();
            }
            lastStepSeconds = step > 0 ? step : lastStepSeconds;
        }
        if (rows.size() == MAX_ROWS) {
            flush();
        }
        rows.add(row);
        lastTime = row.time();
    }

    void flush() {
        for (int column : columnOrder) {
            int first = 0;
            while (first < rows.size() && Double.isNaN(rows.get(first).values()[column])) {
                first++;
            }
            while (first < rows.size()) {
                first = emit(column, first);
            }
        }
        rows.clear();
    }

    /** Hands on a frame that begins at row {@code first}, and returns the first row that it did not take. */
    private int emit(int column, int first) {
        TimedRow start = rows.get(first);
        double[] offsets = new double[rows.size() - first];
        double[] values = new double[offsets.length];
        int count = 0;
        int next = first;
        for (; next < rows.size(); next++) {
            double value = rows.get(next).values()[column];
            // With true times, an empty cell is simply no sample: a slow channel beside a fast one has many.
            if (rateHz > 0 || !Double.isNaN(value)) {
                offsets[count] = rows.get(next).time().secondsSince(start.time());
                if (rateHz == 0 && count > 0 && offsets[count] <= offsets[count - 1]) {
                    break; // The step is too fine for a double at this distance from the start.
                }
                values[count++] = value;
            }
        }
        Frame frame = rateHz > 0
                ? Frame.even(start.time(), rateHz, values)
                : Frame.uneven(start.time(), Arrays.copyOf(offsets, count), Arrays.copyOf(values, count));
        Sensor sensor = sensors.get(column);
        out.accept(new SensorFrame(sensor, frame, Origin.ofFile(file, start.line()), measuredIn.get(sensor)));
        return next;
    }
}
