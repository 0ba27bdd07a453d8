package dev.ringdown.estimate.track;

import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.background.LastingMotion;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** Hands each sample that is no part of an event to the spectrum, once and in order. Times are the buffer's. */
final class Handover {
    /** A gap of up to this many samples is filled with a line, and a longer one ends the run. */
    private static final int LONGEST_FILL = 8;

    /** Stamps that scatter stay under this many steps apart. */
    private static final double GAP_STEPS = 1.6;

    final LastingMotion lasting;
    private double lastSeconds = Double.NEGATIVE_INFINITY;
    private double lastValue = Double.NaN;

    Handover(LastingMotion lasting) {
        this.lasting = lasting;
    }

    /** The index of the first sample that has been neither given nor skipped. */
    int next(SampleBuffer samples) {
        return samples.indexAt(Math.nextUp(lastSeconds));
    }

    /** Gives the samples before an index, but for spikes, which are NaN. */
    void give(SampleBuffer samples, int until, Timestamp origin, SensorTracker.Listener listener) {
        int from = next(samples);
        if (from >= until || !(samples.spanSeconds() > Double.MIN_NORMAL)) {
            return;
        }
        double step = samples.stepSeconds();
        boolean even = samples.isEven();
        double[] values = samples.values();
        for (int end; from < until; from = end) {
            end = from + 1;
            if (Double.isNaN(values[from])) {
                continue;
            }
            while (end < until
                    && !Double.isNaN(values[end])
                    && (even || samples.time(end) - samples.time(end - 1) < GAP_STEPS * step)) {
                end++;
            }
            bridge(samples.time(from), values[from], step, origin, listener);
            lasting.add(origin.plusSeconds(samples.time(from)), step, values, from, end, listener);
            lastSeconds = samples.time(end - 1);
            lastValue = values[end - 1];
        }
    }

    private void bridge(double seconds, double value, double step, Timestamp origin, SensorTracker.Listener listener) {
        double steps = (seconds - lastSeconds) / step;
        if (Double.isNaN(lastValue) || steps > LONGEST_FILL + 1) {
            lasting.endRun(listener);
        } else if (steps >= GAP_STEPS) {
            double[] line = new double[(int) Math.round(steps) - 1];
            Arrays.setAll(line, i -> lastValue + (value - lastValue) * (i + 1) / (line.length + 1));
            lasting.add(origin.plusSeconds(lastSeconds + step), step, line, 0, line.length, listener);
        }
    }

    /** Passes over an event. The spectrum forgets all that it knows if much of the event has reached it. */
    void skip(double fromSeconds, double untilSeconds, SensorTracker.Listener listener) {
        if (lastSeconds - untilSeconds > untilSeconds - fromSeconds) {
            // It is long past, and too brief to have done harm.
            return;
        } else if (lastSeconds - fromSeconds > (untilSeconds - fromSeconds) / 10) {
            lasting.forget();
        }
        lasting.endRun(listener);
        lastSeconds = Math.max(lastSeconds, untilSeconds);
        lastValue = Double.NaN;
    }

    void endStretch(SensorTracker.Listener listener) {
        lasting.endRun(listener);
        lastSeconds = Double.NEGATIVE_INFINITY;
        lastValue = Double.NaN;
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeDouble(lastSeconds);
        out.writeDouble(lastValue);
        lasting.writeTo(out);
    }

    void readFrom(DataInput in, int version) throws IOException {
        lastSeconds = in.readDouble();
        lastValue = in.readDouble();
        lasting.readFrom(in, version);
    }
}
