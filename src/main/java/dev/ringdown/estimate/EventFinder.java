package dev.ringdown.estimate;

import dev.ringdown.signal.DoubleArrays;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds a sensor's unexplained samples and looks at them now and then. A look cuts them at the strikes, has each
 * segment judged, and drops what is accounted for. The last segment stays open until its event is complete.
 */
final class EventFinder {
    private static final double LOOK_SECONDS = 0.6;
    private static final int MOST_BETWEEN_LOOKS = 1024;

    /** Samples kept from before the open segment: a strike shows only against what came before it. */
    private static final int CONTEXT = 256;

    /** A buffer this long is averaged down if that leaves plenty of samples a period; a full one, if it leaves enough. */
    private static final int LONG_BUFFER = 8192;

    private static final double PLENTY_PER_PERIOD = 32;
    private static final double ENOUGH_PER_PERIOD = 10;
    private static final int FULL = SampleBuffer.CAPACITY - 2 * Intake.CHUNK;

    /** A disturbance under this share of the motion in progress is no new event. */
    static final double NEGLIGIBLE_SHARE = 0.15;

    private static final int SPIKES_REMEMBERED = 256;
    private static final int MOST_STALLS = 2;

    private final EstimatorSettings settings;
    private final SampleBuffer buffer = new SampleBuffer();
    private final Decimator decimator = new Decimator();
    private final History history = new History();
    private Timestamp origin = Timestamp.ZERO;
    private double[] spikeSeconds = new double[0];
    private Finding finding = Finding.CONSTANT;
    private int nextLook = 2 * Intake.CHUNK;

    // The open segment, in seconds since the origin.
    private double earliestSeconds = Double.NEGATIVE_INFINITY;
    private double fromSeconds = Double.NEGATIVE_INFINITY;
    private boolean struck;
    private double strikesKnownUntil = Double.NEGATIVE_INFINITY;
    private double judgeAtSeconds = Double.NEGATIVE_INFINITY;
    private double shortestPeriodSeconds;

    EventFinder(EstimatorSettings settings) {
        this.settings = settings;
    }

    /** A power of two, so that the rounding of a sample rate cannot change it. */
    static int lookSpacing(Recorded recorded) {
        double samples = Math.min(MOST_BETWEEN_LOOKS, LOOK_SECONDS / recorded.stepSeconds());
        return Integer.highestOneBit((int) Math.max(Intake.CHUNK, samples));
    }

    /** Starts a stretch, whose times count from the given one. The last stretch must be finished. */
    void begin(Timestamp time) {
        origin = time;
    }

    boolean isDisturbedBy(double[] values, int from, int until) {
        return decimator.isDisturbedBy(values, from, until);
    }

    /** Takes a chunk. NaN stands where a spike was. */
    void add(double[] times, double[] values, int from, int until, SensorTracker.Listener listener) {
        boolean whole = decimator.stride() == 1;
        for (int i = from; i < until; i++) {
            if (Double.isNaN(values[i])) {
                rememberSpike(times[i]);
            } else if (whole) {
                buffer.add(times[i], values[i]);
            } else {
                decimator.add(times[i], values[i], buffer);
            }
        }
        if (buffer.size() >= nextLook) {
            boolean full = buffer.size() >= FULL;
            look(full && !halve(ENOUGH_PER_PERIOD) ? Segment.Ending.CUT : Segment.Ending.OPEN, listener);
        }
    }

    private void rememberSpike(double time) {
        int dropped = spikeSeconds.length == SPIKES_REMEMBERED ? 1 : 0;
        spikeSeconds = Arrays.copyOfRange(spikeSeconds, dropped, spikeSeconds.length + 1);
        spikeSeconds[spikeSeconds.length - 1] = time;
    }

    void finish(SensorTracker.Listener listener) {
        if (buffer.size() >= Motion.FEWEST_SAMPLES) {
            look(Segment.Ending.CUT, listener);
        }
        clear();
    }

    private void clear() {
        buffer.dropFirst(buffer.size());
        decimator.reset();
        spikeSeconds = new double[0];
        nextLook = 2 * Intake.CHUNK;
        earliestSeconds = Double.NEGATIVE_INFINITY;
        strikesKnownUntil = Double.NEGATIVE_INFINITY;
        open(Double.NEGATIVE_INFINITY, false, 0);
    }

    private void open(double seconds, boolean byStrike, double expectedSeconds) {
        fromSeconds = seconds;
        struck = byStrike;
        judgeAtSeconds = seconds + expectedSeconds;
        shortestPeriodSeconds = 0;
    }

    private void look(Segment.Ending ending, SensorTracker.Listener listener) {
        if (!(buffer.spanSeconds() > Double.MIN_NORMAL)) {
            // So late in so long a stretch, a double no longer tells these samples' times apart.
            clear();
            return;
        }
        Recorded recorded = buffer.recorded(decimator.stride());
        Judge judge = new Judge(
                recorded, settings.band(), history, new Reporter(settings, recorded, origin, spikeSeconds, listener));
        boolean empty = false;
        boolean toneDue = isToneOpen() && recorded.trace().end() >= recorded.steps(judgeAtSeconds);
        Motion tone = toneDue ? judge.fitSimply(segment(recorded.trace(), buffer.size(), ending)) : null;
        if (tone != null || cutAtStrikes(recorded, judge, ending)) {
            empty = judgeUntil(buffer.size(), ending, tone, recorded, judge);
        }
        if (empty && decimator.stride() > 1) {
            clear();
            return;
        }
        buffer.dropFirst(Math.max(0, buffer.indexAt(fromSeconds) - CONTEXT));
        while (spikeSeconds.length > 0 && spikeSeconds[0] < buffer.time(0)) {
            spikeSeconds = Arrays.copyOfRange(spikeSeconds, 1, spikeSeconds.length);
        }
        if (buffer.size() >= LONG_BUFFER) {
            halve(PLENTY_PER_PERIOD);
        }
        int spacing = Math.max(lookSpacing(recorded), buffer.size() / 4);
        double wanted =
                Math.ceil(recorded.steps(judgeAtSeconds) - recorded.trace().end());
        // An event that is due soon is waited for. A strike meanwhile is still found, only a little later.
        int longest = (struck || isToneOpen()) && wanted <= 2 * spacing ? 2 * spacing : spacing;
        int due = wanted > 0 ? (int) Math.min(longest, Math.max(spacing / 2.0, wanted)) : spacing;
        nextLook = Math.min(FULL, buffer.size() + due);
    }

    private boolean isToneOpen() {
        return history.state() == History.State.TONE && !struck;
    }

    private boolean halve(double leastPerPeriod) {
        double step = buffer.spanSeconds() / buffer.size();
        if (shortestPeriodSeconds < 2 * leastPerPeriod * step || decimator.stride() == Decimator.WIDEST_STRIDE) {
            return false;
        }
        buffer.halve();
        decimator.widen(buffer.value(buffer.size() - 1));
        return true;
    }

    /** Closes a segment at each new strike. Returns false if one is too recent to tell whether it is real. */
    private boolean cutAtStrikes(Recorded recorded, Judge judge, Segment.Ending ending) {
        Trace trace = recorded.trace();
        List<Strikes.Strike> strikes = Whiteness.isQuiet(trace.values) ? List.of() : Strikes.find(trace);
        for (Strikes.Strike strike : strikes) {
            double known = recorded.steps(strikesKnownUntil);
            int after = trace.indexAt(strike.after());
            if (strike.after() <= known + 1 || strike.echoes(known) || after == trace.size()) {
                continue;
            }
            int before = trace.indexAt(strike.before());
            Segment closing = segment(trace, before, Segment.Ending.STRIKE);
            Motion motion = judge.fit(closing);
            Foresight foresight =
                    motion == null || motion.modes().isEmpty() ? Foresight.MISSES : Foresight.of(motion, trace, after);
            if (foresight == Foresight.TOO_SOON && ending == Segment.Ending.OPEN) {
                return false;
            }
            strikesKnownUntil = buffer.time(after);
            if (foresight == Foresight.MISSES) {
                judgeUntil(before, Segment.Ending.STRIKE, motion, recorded, judge);
                earliestSeconds = Math.max(earliestSeconds, buffer.time(Math.max(0, before - CONTEXT)));
                open(buffer.time(after), true, history.ringSeconds());
            }
        }
        return true;
    }

    private Segment segment(Trace trace, int until, Segment.Ending ending) {
        int from = Math.min(buffer.indexAt(fromSeconds), until);
        return new Segment(trace, Math.min(buffer.indexAt(earliestSeconds), from), from, until, struck, ending);
    }

    /** Judges the samples up to an index, event by event. Returns whether the last of them held nothing. */
    private boolean judgeUntil(
            int until, Segment.Ending ending, @Nullable Motion fitted, Recorded recorded, Judge judge) {
        Motion motion = fitted;
        int stalls = 0;
        while (ending != Segment.Ending.OPEN || recorded.trace().times[until - 1] >= recorded.steps(judgeAtSeconds)) {
            Segment segment = segment(recorded.trace(), until, ending);
            Verdict verdict = judgeOneWindow(segment, recorded, judge);
            if (verdict == null) {
                verdict = judge.judge(segment, motion == null ? judge.fit(segment) : motion);
            }
            motion = null;
            if (verdict instanceof Verdict.Undecided undecided) {
                judgeAtSeconds = recorded.seconds(undecided.until());
                shortestPeriodSeconds = undecided.shortestPeriod() * recorded.stepSeconds();
                decimator.ignoreBelow(NEGLIGIBLE_SHARE * undecided.loudness() * recorded.scale());
                return false;
            } else if (verdict instanceof Verdict.Empty empty) {
                finding = empty.finding().compareTo(finding) > 0 ? empty.finding() : finding;
                // The end is kept open, since a faint event may have begun in it.
                double patience = history.state() == History.State.RESTLESS ? 2 * lookSpacing(recorded) : 0;
                open(
                        Math.max(fromSeconds, buffer.time(Math.max(0, until - CONTEXT))),
                        false,
                        patience * recorded.stepSeconds());
                return true;
            } else if (verdict instanceof Verdict.Settled settled) {
                int next = Math.min(until, recorded.trace().indexAt(settled.next() + 0.5));
                // A verdict may ask for the same samples to be judged again, but not without end.
                stalls = next > segment.from() ? 0 : stalls + 1;
                next = stalls > MOST_STALLS ? until : next;
                earliestSeconds = next == 0 ? buffer.time(0) : Math.nextUp(buffer.time(next - 1));
                double expected = history.windowSeconds();
                open(earliestSeconds, false, Math.max(expected, lookSpacing(recorded) * recorded.stepSeconds()));
                if (until - next < Motion.FEWEST_SAMPLES) {
                    break;
                }
            }
        }
        return false;
    }

    /** Where more than a window of a known tone is waiting, the first window's verdict, if it settles anything. */
    private @Nullable Verdict judgeOneWindow(Segment segment, Recorded recorded, Judge judge) {
        double window = history.windowSeconds() / recorded.stepSeconds();
        if (history.state() != History.State.TONE || segment.struck()) {
            return null;
        }
        for (double span = Math.max(window, Intake.CHUNK); 1.6 * span < segment.size(); span *= 2) {
            Segment first = segment.until(recorded.trace().indexAt(segment.start() + span + 0.25), Segment.Ending.OPEN);
            Motion motion = judge.fit(first);
            if (motion == null) {
                break;
            }
            Verdict verdict = judge.judge(first, motion);
            if (!(verdict instanceof Verdict.Undecided)) {
                return verdict instanceof Verdict.Settled ? verdict : new Verdict.Settled(first.end());
            }
        }
        return null;
    }

    void forget() {
        history.forget();
    }

    Timestamp origin() {
        return origin;
    }

    int size() {
        return buffer.size();
    }

    double spanSeconds() {
        return buffer.spanSeconds();
    }

    Finding finding() {
        return finding;
    }

    int retainedBytes() {
        return buffer.bytes() + spikeSeconds.length * Double.BYTES;
    }

    /** Evenly spaced samples are at {@code runOffset} plus a whole number of {@code runStep}, which packs them. */
    void writeTo(DataOutput out, double runOffset, double runStep) throws IOException {
        buffer.writeTo(out, runOffset, runStep);
        decimator.writeTo(out);
        history.writeTo(out);
        origin.writeTo(out);
        DoubleArrays.write(out, spikeSeconds, spikeSeconds.length);
        out.writeUTF(finding.name());
        out.writeInt(nextLook);
        out.writeBoolean(struck);
        for (double seconds :
                new double[] {earliestSeconds, fromSeconds, strikesKnownUntil, judgeAtSeconds, shortestPeriodSeconds}) {
            out.writeDouble(seconds);
        }
    }

    void readFrom(DataInput in) throws IOException {
        buffer.readFrom(in);
        decimator.readFrom(in);
        history.readFrom(in);
        origin = Timestamp.readFrom(in);
        spikeSeconds = DoubleArrays.read(in);
        finding = Finding.valueOf(in.readUTF());
        nextLook = in.readInt();
        struck = in.readBoolean();
        earliestSeconds = in.readDouble();
        fromSeconds = in.readDouble();
        strikesKnownUntil = in.readDouble();
        judgeAtSeconds = in.readDouble();
        shortestPeriodSeconds = in.readDouble();
    }
}
