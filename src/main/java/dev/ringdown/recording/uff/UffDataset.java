package dev.ringdown.recording.uff;

import dev.ringdown.recording.Recording;
import dev.ringdown.recording.RecordingException;
import dev.ringdown.recording.layout.UnitLabel;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads the values of one time record, a frame at a time. */
final class UffDataset {
    private static final int FRAME_SAMPLES = 1024;

    private final UffInput in;
    private final String file;
    private final UffHeader header;
    private final Sensor sensor;
    private final @Nullable String measuredIn;
    private final Consumer<Recording.Item> out;
    private final double rateHz;
    private final double startSeconds;
    private final boolean timed;
    private final int timeBytes;
    private final ByteBuffer binaryPoint;
    private final double[] times = new double[FRAME_SAMPLES];
    private final double[] values = new double[FRAME_SAMPLES];
    private double time;
    private double value;
    private long pointsRead;
    private boolean exhausted;

    UffDataset(
            UffInput in,
            String file,
            UffHeader header,
            Sensor sensor,
            @Nullable Double givenRateHz,
            Consumer<Recording.Item> out) {
        this.in = in;
        this.file = file;
        this.header = header;
        this.sensor = sensor;
        this.out = out;
        measuredIn = UnitLabel.of(
                header.quantity(),
                header.unit(),
                doubt -> out.accept(new Recording.Warning(file + ", " + sensor.channel() + ": " + doubt)));
        rateHz = givenRateHz == null ? header.rateHz() : givenRateHz;
        startSeconds = givenRateHz == null ? header.startSeconds() : 0;
        timed = header.rateHz() == 0;
        UffHeader.Binary binary = header.binary();
        // The format keeps times in single precision, but some writers match them to the values.
        boolean wideTimes = binary != null && binary.bytes() == header.count() * 2 * Double.BYTES;
        timeBytes = !timed ? 0 : wideTimes ? Double.BYTES : Float.BYTES;
        binaryPoint = ByteBuffer.allocate(timeBytes + header.valueBytes());
        while (in.hasNumber()) {
            in.number(); // The rest of the header's last line.
        }
    }

    /** Hands on the next samples, and says whether more may follow. */
    boolean readSome() throws IOException {
        if (exhausted) {
            return false;
        }
        long first = pointsRead;
        Origin origin = Origin.ofFile(file, in.lineNumber() + (in.hasNumber() ? 0 : 1));
        int count = 0;
        for (; count < FRAME_SAMPLES && pointsRead < header.count() && readPoint(); count++, pointsRead++) {
            times[count] = time * header.secondsPerUnit();
            values[count] = Double.isFinite(value) ? value : Double.NaN;
        }
        try {
            if (rateHz == 0) {
                emitUneven(count, origin);
            } else if (count > 0) {
                Timestamp start = Timestamp.ofSeconds(startSeconds).plusSeconds((double) first / rateHz);
                emit(Frame.even(start, rateHz, Arrays.copyOf(values, count)), origin);
            }
        } catch (IllegalArgumentException outOfRange) {
            throw new RecordingException(
                    file, "line " + origin.position() + ": " + outOfRange.getMessage(), outOfRange);
        }
        if (exhausted) {
            out.accept(new Recording.Warning(file + ", line " + in.lineNumber() + ": " + sensor.channel()
                    + " ends after " + pointsRead + " of its " + header.count() + " samples"));
        }
        return !exhausted && pointsRead < header.count();
    }

    /** A time that does not rise begins another frame, which the tracker judges on its own. */
    private void emitUneven(int count, Origin origin) {
        for (int from = 0, until; from < count; from = until) {
            double start = times[from];
            times[from] = 0;
            for (until = from + 1; until < count && times[until] - start > times[until - 1]; until++) {
                times[until] -= start;
            }
            if (Double.isFinite(start)) {
                emit(
                        Frame.uneven(
                                Timestamp.ofSeconds(start),
                                Arrays.copyOfRange(times, from, until),
                                Arrays.copyOfRange(values, from, until)),
                        origin);
            }
        }
    }

    private void emit(Frame frame, Origin origin) {
        out.accept(new Recording.Samples(new SensorFrame(sensor, frame, origin, measuredIn)));
    }

    private boolean readPoint() throws IOException {
        UffHeader.Binary binary = header.binary();
        if (binary == null) {
            time = timed ? textNumber() : 0;
            value = textNumber();
        } else {
            exhausted = !in.readBinary(binaryPoint, binary.order());
            time = timed ? binaryNumber(0, timeBytes) : 0;
            value = binaryNumber(timeBytes, header.valueBytes());
        }
        return !exhausted;
    }

    private double binaryNumber(int at, int bytes) {
        return bytes == Double.BYTES ? binaryPoint.getDouble(at) : binaryPoint.getFloat(at);
    }

    private double textNumber() throws IOException {
        while (!exhausted && !in.hasNumber()) {
            exhausted = !in.nextLine() || in.isDelimiter();
        }
        if (exhausted) {
            return Double.NaN;
        }
        double number = in.number();
        exhausted = in.isCutOff() && !in.hasNumber();
        if (!exhausted && !Double.isFinite(number)) {
            out.accept(new Recording.Rejected(new Rejection(
                    "invalid_value",
                    "Sample " + (pointsRead + 1) + " of " + sensor.channel() + " is not a finite number.",
                    Origin.ofFile(file, in.lineNumber()),
                    in.text())));
        }
        return number;
    }
}
