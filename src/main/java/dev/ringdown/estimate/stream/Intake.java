package dev.ringdown.estimate.stream;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.background.RawLevel;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.track.EventFinder;
import dev.ringdown.estimate.track.SampleBuffer;
import dev.ringdown.signal.DoubleArrays;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Regroups ordered samples into chunks of a fixed size, free of spikes, and ends the stretch at a long gap. All later
 * decisions fall on a chunk's edge, which is why the size of the frames changes nothing.
 */
@Internal
public final class Intake {
    static final int CHUNK = SampleBuffer.CHUNK;

    /** A gap ends the stretch if it is this many samples long, and longer than all that is held. */
    private static final int SAMPLES_IN_LONG_GAP = 64;

    /** Readings stamped on arrival come in bursts. Until this many show their pace, a pause of a second is no gap. */
    private static final int SAMPLES_TO_KNOW_PACE = 256;

    /** Squares of anything larger overflow; no instrument means such a value. */
    private static final double LARGEST_VALUE = 1e150;

    private final EventFinder finder;
    private final RawLevel rawLevel;

    /** The chunk last passed on, the one being filled, and the neighbours that its last samples are compared with. */
    private final SampleBuffer staged = new SampleBuffer(2 * CHUNK + Spikes.REACH);

    private int passed;
    private long total;

    public Intake(EstimatorSettings settings) {
        finder = new EventFinder(settings);
        rawLevel = finder.background().rawLevel();
    }

    /** Takes a frame whose first sample is number {@code runIndex} of the run that began at {@code runStart}. */
    void add(Frame frame, Timestamp runStart, long runIndex, SensorTracker.Listener listener) {
        boolean even = frame.isEven();
        double step = even ? 1 / frame.rateHz() : 0;
        SampleBuffer.Run run = new SampleBuffer.Run(runStart.secondsSince(finder.origin()), step);
        double[] samples = frame.values();
        for (int from = 0, until; from < samples.length; from = until) {
            int room = even ? passed + CHUNK + Spikes.REACH - staged.size() : 1;
            until = firstUnusable(samples, from, Math.min(samples.length, from + room));
            if (until == from) {
                until++;
                continue;
            }
            double intoRun = even ? (double) (runIndex + from) * step : frame.offsetSeconds(from);
            if (staged.size() > 1 && isLongGap(run.offset() + intoRun, even)) {
                finish(listener);
            }
            if (staged.size() == 0) {
                finder.begin(runStart.plusSeconds(intoRun));
                run = new SampleBuffer.Run(runStart.secondsSince(finder.origin()), step);
            }
            if (even) {
                staged.add(samples, from, until, run, runIndex + from);
            } else {
                staged.add(run.offset() + intoRun, samples[from]);
            }
            if (staged.size() == passed + CHUNK + Spikes.REACH) {
                pass(passed + CHUNK, listener);
            }
        }
    }

    private static int firstUnusable(double[] samples, int from, int until) {
        for (int i = from; i < until; i++) {
            if (!(Math.abs(samples[i]) < LARGEST_VALUE)) {
                return i;
            }
        }
        return until;
    }

    private boolean isLongGap(double time, boolean even) {
        int count = staged.size();
        double last = staged.time(count - 1);
        double gap = time - last;
        if (gap < 4 * (last - staged.time(count - 2))) {
            return false;
        }
        boolean paceKnown = even || finder.size() + count >= SAMPLES_TO_KNOW_PACE;
        return gap > SAMPLES_IN_LONG_GAP * staged.spanSeconds() / (count - 1)
                && gap > finder.spanSeconds() + staged.spanSeconds()
                && (paceKnown || gap > 1);
    }

    private void pass(int until, SensorTracker.Listener listener) {
        rawLevel.add(staged.values(), passed, until, finder.origin(), staged.time(passed), staged.time(until - 1));
        rawLevel.closeIfFull(finder.isSkipping(), listener);
        boolean smooth = Spikes.remove(staged.values(), passed, until, staged.size());
        total += until - passed;
        if (finder.isDisturbedBy(staged.values(), passed, until)) {
            // Block means would blur this: it starts afresh at the full rate, with the chunk before it as its rest.
            finder.finish(listener);
            finder.add(staged, 0, passed, false, listener);
        }
        finder.add(staged, passed, until, smooth, listener);
        staged.dropFirst(passed);
        passed = until - passed;
    }

    public void finish(SensorTracker.Listener listener) {
        if (staged.size() > passed) {
            pass(staged.size(), listener);
        }
        rawLevel.finish(finder.isSkipping(), listener);
        finder.finish(listener);
        staged.dropFirst(staged.size());
        passed = 0;
    }

    /** Forgets what the sensor was doing, because its clock now tells another time. */
    void forget() {
        finder.forget();
        rawLevel.forgetTimes();
    }

    public String whyNoEstimate() {
        if (total < ModalLimits.FEWEST_SAMPLES) {
            return total == 0 ? "it has no samples" : "it has only " + total + " samples";
        }
        return finder.finding().clause();
    }

    public @Nullable AveragedSpectrum spectrum() {
        return finder.spectrum();
    }

    public int retainedBytes() {
        return staged.bytes() + rawLevel.bytes() + finder.retainedBytes();
    }

    public void writeTo(DataOutput out) throws IOException {
        double[] times = new double[staged.size()];
        Arrays.setAll(times, staged::time);
        DoubleArrays.write(out, times, times.length);
        DoubleArrays.writeCompactly(out, staged.values(), times.length);
        out.writeInt(passed);
        out.writeLong(total);
        finder.writeTo(out);
        rawLevel.writeTo(out);
    }

    public void readFrom(DataInput in, int version) throws IOException {
        double[] times = DoubleArrays.read(in);
        double[] values = DoubleArrays.read(in);
        for (int i = 0; i < times.length; i++) {
            staged.add(times[i], values[i]);
        }
        passed = in.readInt();
        total = in.readLong();
        finder.readFrom(in, version);
        if (version >= 6) {
            rawLevel.readFrom(in);
        }
    }
}
