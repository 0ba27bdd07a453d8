package dev.ringdown.signal;

import dev.ringdown.api.Internal;
import dev.ringdown.api.Supported;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One or more consecutive samples of a sensor. NaN is a missing sample. A frame keeps the arrays that it is given, so
 * the caller must not change them afterwards.
 */
@Supported
public final class Frame {
    private final Timestamp start;
    private final double rateHz;
    private final double @Nullable [] offsetsSeconds;
    private final double[] values;

    private Frame(Timestamp start, double rateHz, double @Nullable [] offsetsSeconds, double[] values) {
        if (values.length == 0) {
            throw new IllegalArgumentException("a frame needs at least one value");
        }
        this.start = start;
        this.rateHz = rateHz;
        this.offsetsSeconds = offsetsSeconds;
        this.values = values;
    }

    public static Frame single(Timestamp time, double value) {
        return new Frame(time, 0, null, new double[] {value});
    }

    public static Frame even(Timestamp start, double rateHz, double[] values) {
        if (!(rateHz > 0 && Double.isFinite(rateHz))) {
            throw new IllegalArgumentException("the rate must be above zero, not " + rateHz);
        }
        return new Frame(start, rateHz, null, values).withEndInRange();
    }

    /** Samples at their own times: {@code offsetsSeconds} count from {@code start}, begin at 0 and rise strictly. */
    public static Frame uneven(Timestamp start, double[] offsetsSeconds, double[] values) {
        if (offsetsSeconds.length != values.length) {
            throw new IllegalArgumentException(offsetsSeconds.length + " times for " + values.length + " values");
        }
        for (int i = 0; i < offsetsSeconds.length; i++) {
            if (!(i == 0 ? offsetsSeconds[0] == 0 : offsetsSeconds[i] > offsetsSeconds[i - 1])) {
                throw new IllegalArgumentException("times must begin at 0 and rise; number " + (i + 1) + " does not");
            }
        }
        return new Frame(start, 0, offsetsSeconds, values).withEndInRange();
    }

    private Frame withEndInRange() {
        var unused = end();
        return this;
    }

    public Timestamp start() {
        return start;
    }

    /** The time of the last sample. */
    public Timestamp end() {
        return time(values.length - 1);
    }

    public int size() {
        return values.length;
    }

    /** Whether the frame states a sample rate. */
    public boolean isEven() {
        return rateHz > 0;
    }

    /** The sample rate, or 0 unless {@link #isEven()}. */
    public double rateHz() {
        return rateHz;
    }

    public double value(int index) {
        return values[index];
    }

    /** The frame's own array, not a copy. */
    public double[] values() {
        return values;
    }

    public double offsetSeconds(int index) {
        if (offsetsSeconds != null) {
            return offsetsSeconds[index];
        }
        return index == 0 ? 0 : index / rateHz;
    }

    public Timestamp time(int index) {
        return index == 0 ? start : start.plusSeconds(offsetSeconds(index));
    }

    /** How many samples are no later than {@code slackSeconds} after the time. */
    public int countUntil(Timestamp time, double slackSeconds) {
        double limit = time.secondsSince(start) + slackSeconds;
        int count = 0;
        while (count < values.length && offsetSeconds(count) <= limit) {
            count++;
        }
        return count;
    }

    /** The same samples, beginning at another time. */
    public Frame startingAt(Timestamp newStart) {
        return new Frame(newStart, rateHz, offsetsSeconds, values).withEndInRange();
    }

    /** The same samples, each multiplied by a factor. */
    @Internal
    public Frame scaled(double factor) {
        double[] products = new double[values.length];
        for (int i = 0; i < products.length; i++) {
            products[i] = factor * values[i];
        }
        return new Frame(start, rateHz, offsetsSeconds, products);
    }

    /** The samples from index {@code from} up to, and without, index {@code until}. */
    public Frame slice(int from, int until) {
        double[] offsets = null;
        if (offsetsSeconds != null) {
            offsets = new double[until - from];
            Arrays.setAll(offsets, i -> offsetSeconds(from + i) - offsetSeconds(from));
        }
        return new Frame(time(from), rateHz, offsets, Arrays.copyOfRange(values, from, until));
    }

    /** Writes the frame for {@link #readFrom}. Savepoints hold this layout, so it cannot change. */
    public void writeTo(DataOutput out) throws IOException {
        start.writeTo(out);
        out.writeDouble(rateHz);
        DoubleArrays.write(out, values, values.length);
        out.writeBoolean(offsetsSeconds != null);
        if (offsetsSeconds != null) {
            DoubleArrays.write(out, offsetsSeconds, offsetsSeconds.length);
        }
    }

    public static Frame readFrom(DataInput in) throws IOException {
        Timestamp start = Timestamp.readFrom(in);
        double rateHz = in.readDouble();
        double[] values = DoubleArrays.read(in);
        return new Frame(start, rateHz, in.readBoolean() ? DoubleArrays.read(in) : null, values);
    }
}
