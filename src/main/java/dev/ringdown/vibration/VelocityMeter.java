package dev.ringdown.vibration;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Spectrum;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Measures the RMS velocity in the band of ISO 20816-3. It sums Welch's spectrum of the samples over that band, each line
 * integrated or differentiated by its own frequency. Not thread-safe.
 */
@Internal
public final class VelocityMeter {
    private static final double LOW_HZ = 10;
    private static final double SLOW_LOW_HZ = 2;
    private static final double SLOW_RPM = 600;

    /** A segment holds this many cycles of the band's lowest frequency, which keeps its edge sharp. */
    private static final double SEGMENT_CYCLES = 10;

    /** Bounds the memory. Above 131,072 samples a second it shortens the segments. */
    private static final int LONGEST_SEGMENT = 1 << 17;

    private static final int FEWEST_SAMPLES = 32;

    /** A stream is reported after this many segments, which overlap by half. */
    private static final int SEGMENTS_IN_READING = 8;

    /** As a share of half a segment: one cycle of the band's lowest frequency. */
    private static final double SHORTEST_TAIL = 2 / SEGMENT_CYCLES;

    /** A missing sample repeats the last. After more in a row than this, the run ends. */
    private static final int LONGEST_FILL = 8;

    /** What the meter holds between frames. The sums are in the samples' own unit, about the run's first value. */
    @SuppressWarnings("ArrayRecordComponent") // It is only ever stored and read back.
    public record Memory(
            @Nullable Timestamp start,
            Timestamp last,
            double stepSeconds,
            double level,
            float[] held,
            int segments,
            boolean overlaps,
            double velocitySquares,
            double lowHz,
            long count,
            double sum,
            double squares,
            double least,
            double most) {}

    private final MotionUnit unit;
    private float[] held = {};
    private int size;
    private @Nullable Timestamp start;
    private Timestamp last = Timestamp.ZERO;
    private double stepSeconds;
    private double level;

    /** Whether the first half of what is held has been in a segment already. */
    private boolean overlaps;

    private int segments;
    private double velocitySquares;
    private double lowHz = LOW_HZ;
    private long count;
    private double sum;
    private double squares;
    private double least;
    private double most;

    public VelocityMeter(MotionUnit unit) {
        this.unit = unit;
    }

    public VelocityMeter(MotionUnit unit, Memory memory) {
        this(unit);
        start = memory.start();
        last = memory.last();
        stepSeconds = memory.stepSeconds();
        level = memory.level();
        held = memory.held();
        size = held.length;
        segments = memory.segments();
        overlaps = memory.overlaps();
        velocitySquares = memory.velocitySquares();
        lowHz = memory.lowHz();
        count = memory.count();
        sum = memory.sum();
        squares = memory.squares();
        least = memory.least();
        most = memory.most();
    }

    public Memory memory() {
        return new Memory(
                start,
                last,
                stepSeconds,
                level,
                Arrays.copyOf(held, size),
                segments,
                overlaps,
                velocitySquares,
                lowHz,
                count,
                sum,
                squares,
                least,
                most);
    }

    /** Takes the next frame in order. The machine's speed chooses the band, and is null if it is not known. */
    public void add(Frame frame, @Nullable Double speedRpm, Consumer<Vibration> out) {
        int from = 0;
        if (size > 0) {
            double gap = frame.start().secondsSince(last);
            double slack = Math.max(LONGEST_FILL * stepSeconds, frame.offsetSeconds(frame.size() - 1) / 2);
            boolean otherRate = frame.isEven() && stepSeconds > 0 && Math.abs(frame.rateHz() * stepSeconds - 1) > 0.05;
            if (otherRate || (stepSeconds > 0 && gap > slack)) {
                finish(out);
            } else if (gap < -slack) {
                // A window that slides along the signal begins with samples that are known.
                from = frame.countUntil(last, stepSeconds / 4);
            }
        }
        int missing = 0;
        for (int i = from; i < frame.size(); i++) {
            double value = frame.value(i);
            missing = Double.isFinite(value) ? 0 : missing + 1;
            if (missing == LONGEST_FILL + 1 && size > 0) {
                last = frame.time(i - 1);
                finish(out);
            } else if (missing == 0 || size > 0) {
                take(frame, i, missing == 0 ? value : level + held[size - 1], speedRpm, out);
            }
        }
        last = from < frame.size() ? frame.end() : last;
    }

    static double lowHz(@Nullable Double speedRpm) {
        return speedRpm != null && speedRpm > 0 && speedRpm < SLOW_RPM ? SLOW_LOW_HZ : LOW_HZ;
    }

    private void take(Frame frame, int index, double value, @Nullable Double speedRpm, Consumer<Vibration> out) {
        if (count == 0) {
            start = frame.time(index);
            level = size == 0 ? value : level;
            least = value - level;
            most = least;
            lowHz = lowHz(speedRpm);
        }
        if (frame.isEven()) {
            stepSeconds = 1 / frame.rateHz();
        } else if (start != null && count > 0) {
            stepSeconds = frame.time(index).secondsSince(start) / (double) count;
        }
        if (size == held.length) {
            held = Arrays.copyOf(held, Math.max(1024, 2 * size));
        }
        double moved = value - level;
        held[size++] = (float) moved;
        count++;
        sum += moved;
        squares += moved * moved;
        least = Math.min(least, moved);
        most = Math.max(most, moved);
        if (size >= LONGEST_SEGMENT || (size >= FEWEST_SAMPLES && size * stepSeconds * lowHz >= SEGMENT_CYCLES)) {
            addSegment();
            if (segments == SEGMENTS_IN_READING) {
                report(frame.time(index), lowHz, out);
            }
            int kept = size / 2;
            System.arraycopy(held, size - kept, held, 0, kept);
            size = kept;
            overlaps = true;
        }
    }

    /** Reports what is left of the run. */
    public void finish(Consumer<Vibration> out) {
        double coveredHz = lowHz;
        if (!overlaps && size >= FEWEST_SAMPLES) {
            coveredHz = Math.max(lowHz, Vibration.FEWEST_CYCLES / (size * stepSeconds));
            addSegment();
        } else if (overlaps) {
            addTail();
        }
        if (segments > 0) {
            report(last, coveredHz, out);
        }
        clearSums();
        held = new float[0];
        size = 0;
        stepSeconds = 0;
        overlaps = false;
    }

    /** What followed the last whole segment gets a shorter one, which counts by how much of it is new. */
    private void addTail() {
        double halfSegment =
                Math.min(LONGEST_SEGMENT, Math.max(FEWEST_SAMPLES, SEGMENT_CYCLES / (lowHz * stepSeconds))) / 2;
        double weight = size / halfSegment - 1;
        if (weight >= SHORTEST_TAIL) {
            double whole = velocitySquares;
            double weights = segments + weight;
            addSegment();
            velocitySquares = segments * (whole + weight * (velocitySquares - whole)) / weights;
        }
    }

    private void addSegment() {
        double[] window = new double[size];
        Arrays.setAll(window, i -> (1 - Math.cos(2 * Math.PI * i / size)) / 2);
        double mean = 0;
        for (int i = 0; i < size; i++) {
            mean += held[i] * window[i] / (size / 2.0);
        }
        double[] windowed = new double[Spectrum.paddedLength(size)];
        for (int i = 0; i < size; i++) {
            windowed[i] = (held[i] - mean) * window[i];
        }
        double[] powers = Spectrum.of(windowed, size).powers(2 / (3.0 / 8 * size * windowed.length));
        double binHz = 1 / (stepSeconds * windowed.length);
        double fromHz = Math.max(lowHz, Vibration.FEWEST_CYCLES / (size * stepSeconds));
        for (int bin = 1; bin < powers.length && (bin - 0.5) * binHz < Vibration.STANDARD_HIGH_HZ; bin++) {
            double inside =
                    Math.min(bin + 0.5, Vibration.STANDARD_HIGH_HZ / binHz) - Math.max(bin - 0.5, fromHz / binHz);
            double gain = Math.pow(2 * Math.PI * bin * binHz, 1 - unit.derivative());
            velocitySquares += Math.max(0, inside) * powers[bin] * gain * gain;
        }
        segments++;
    }

    private void report(Timestamp end, double coveredHz, Consumer<Vibration> out) {
        double highHz = Math.min(Vibration.STANDARD_HIGH_HZ, 0.5 / stepSeconds);
        double velocity = coveredHz < highHz ? 1000 * unit.inSi() * Math.sqrt(velocitySquares / segments) : Double.NaN;
        double mean = sum / (double) count;
        double toAcceleration = unit.derivative() == 2 ? unit.inSi() : Double.NaN;
        out.accept(new Vibration(
                start == null ? end : start,
                end,
                velocity,
                coveredHz,
                highHz,
                lowHz,
                toAcceleration * Math.sqrt(Math.max(0, squares / (double) count - mean * mean)),
                toAcceleration * Math.max(most - mean, mean - least)));
        clearSums();
    }

    private void clearSums() {
        segments = 0;
        velocitySquares = 0;
        count = 0;
        sum = 0;
        squares = 0;
    }

    public int retainedBytes() {
        return held.length * Float.BYTES;
    }
}
