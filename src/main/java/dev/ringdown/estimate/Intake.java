package dev.ringdown.estimate;

import dev.ringdown.signal.DoubleArrays;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Regroups ordered samples into chunks of a fixed size, free of spikes, and ends the stretch at a long gap. All later
 * decisions fall on a chunk's edge, which is why the size of the frames changes nothing.
 */
final class Intake {
    static final int CHUNK = 64;

    /** A gap ends the stretch if it is this many samples long, and longer than all that is held. */
    private static final int SAMPLES_IN_LONG_GAP = 64;

    /** Readings stamped on arrival come in bursts. Until this many show their pace, a pause of a second is no gap. */
    private static final int SAMPLES_TO_KNOW_PACE = 256;

    /** Squares of anything larger overflow; no instrument means such a value. */
    private static final double LARGEST_VALUE = 1e150;

    private final EventFinder finder;

    // The chunk last passed on, the one being filled, and the neighbours that its last samples are compared with.
    private final double[] times = new double[2 * CHUNK + Spikes.REACH];
    private final double[] values = new double[times.length];
    private int passed;
    private int count;
    private double runOffset;
    private double runStep;
    private long total;

    Intake(EstimatorSettings settings) {
        finder = new EventFinder(settings);
    }

    /** Takes a frame whose first sample is number {@code runIndex} of the run that began at {@code runStart}. */
    void add(Frame frame, Timestamp runStart, long runIndex, SensorTracker.Listener listener) {
        boolean even = frame.isEven();
        runStep = even ? 1 / frame.rateHz() : 0;
        runOffset = runStart.secondsSince(finder.origin());
        double[] samples = frame.values();
        for (int i = 0; i < samples.length; i++) {
            if (!(Math.abs(samples[i]) < LARGEST_VALUE)) {
                continue;
            }
            double intoRun = even ? (double) (runIndex + i) * runStep : frame.offsetSeconds(i);
            if (count > 1 && isLongGap(runOffset + intoRun, even)) {
                finish(listener);
            }
            if (count == 0) {
                finder.begin(runStart.plusSeconds(intoRun));
                runOffset = runStart.secondsSince(finder.origin());
            }
            times[count] = runOffset + intoRun;
            values[count++] = samples[i];
            if (count == passed + CHUNK + Spikes.REACH) {
                pass(passed + CHUNK, listener);
            }
        }
    }

    private boolean isLongGap(double time, boolean even) {
        double last = times[count - 1];
        double gap = time - last;
        if (gap < 4 * (last - times[count - 2])) {
            return false;
        }
        double pace = (last - times[0]) / (count - 1);
        boolean paceKnown = even || finder.size() + count >= SAMPLES_TO_KNOW_PACE;
        return gap > SAMPLES_IN_LONG_GAP * pace
                && gap > finder.spanSeconds() + last - times[0]
                && (paceKnown || gap > 1);
    }

    private void pass(int until, SensorTracker.Listener listener) {
        Spikes.remove(values, passed, until, count);
        total += until - passed;
        if (finder.isDisturbedBy(values, passed, until)) {
            // Block means would blur this: it starts afresh at the full rate, with the chunk before it as its rest.
            finder.finish(listener);
            finder.add(times, values, 0, passed, listener);
        }
        finder.add(times, values, passed, until, listener);
        System.arraycopy(times, passed, times, 0, count - passed);
        System.arraycopy(values, passed, values, 0, count - passed);
        count -= passed;
        passed = until - passed;
    }

    void finish(SensorTracker.Listener listener) {
        if (count > passed) {
            pass(count, listener);
        }
        finder.finish(listener);
        passed = 0;
        count = 0;
    }

    /** Forgets what the sensor was doing, because its clock now tells another time. */
    void forget() {
        finder.forget();
    }

    String whyNoEstimate() {
        if (total < Motion.FEWEST_SAMPLES) {
            return total == 0 ? "it has no samples" : "it has only " + total + " samples";
        }
        return finder.finding().clause();
    }

    int retainedBytes() {
        return 2 * times.length * Double.BYTES + finder.retainedBytes();
    }

    void writeTo(DataOutput out) throws IOException {
        DoubleArrays.write(out, times, count);
        DoubleArrays.write(out, values, count);
        out.writeInt(passed);
        out.writeLong(total);
        finder.writeTo(out, runOffset, runStep);
    }

    void readFrom(DataInput in) throws IOException {
        double[] storedTimes = DoubleArrays.read(in);
        count = storedTimes.length;
        System.arraycopy(storedTimes, 0, times, 0, count);
        System.arraycopy(DoubleArrays.read(in), 0, values, 0, count);
        passed = in.readInt();
        total = in.readLong();
        finder.readFrom(in);
    }
}
