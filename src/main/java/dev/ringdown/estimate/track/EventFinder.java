package dev.ringdown.estimate.track;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.background.LastingMotion;
import dev.ringdown.estimate.detect.ImpactDetector;
import dev.ringdown.estimate.detect.Relevance;
import dev.ringdown.estimate.identify.Activity;
import dev.ringdown.estimate.identify.Describer;
import dev.ringdown.estimate.identify.Finding;
import dev.ringdown.estimate.identify.NoiseModel;
import dev.ringdown.estimate.identify.Reason;
import dev.ringdown.estimate.identify.Verdict;
import dev.ringdown.estimate.modal.ClippingLimits;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Whiteness;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * Holds a sensor's unexplained samples, takes a {@link SegmentationPass} at them now and then, and drops what is accounted for. The
 * last segment stays open until its event is complete.
 */
@Internal
public final class EventFinder {

    /**
     * A buffer this long is averaged down if that leaves plenty of samples a period; a full one, if it leaves enough.
     */
    private static final int LONG_BUFFER = 8192;

    private static final double PLENTY_PER_PERIOD = 32;
    private static final double ENOUGH_PER_PERIOD = 10;
    private static final int BUFFER_GROWTH = 512;

    /** At most this many samples of an impact's onset are withheld from the spectrum. */
    private static final int LONGEST_ONSET = 4096;

    private final EstimatorSettings settings;
    private final Handover handover;
    private final SampleBuffer buffer = new SampleBuffer(BUFFER_GROWTH);
    private final Decimator decimator = new Decimator();
    private final History history = new History();
    private final OpenSegment open = new OpenSegment();
    private final RemovedSpikes spikes = new RemovedSpikes();
    private final PassSchedule schedule = new PassSchedule();
    private final Allowance allowance = new Allowance();
    private Timestamp origin = Timestamp.ZERO;

    private @Nullable LongDecay longDecay;
    private Finding finding = Finding.CONSTANT;

    public EventFinder(EstimatorSettings settings) {
        this.settings = settings;
        handover = new Handover(new LastingMotion(
                settings, (mode, start) -> history.tails().isTail(mode, start, false), this::isAtRest));
    }

    /** A buffer that is long or averaged is handed over before it is known what it holds. */
    private boolean isAtRest() {
        return history.activity() == Activity.REST && decimator.stride() == 1 && buffer.size() < LONG_BUFFER;
    }

    /** Starts a stretch, whose times count from the given one. The last stretch must be finished. */
    public void begin(Timestamp time) {
        origin = time;
    }

    public boolean isDisturbedBy(double[] values, int from, int until) {
        return decimator.isDisturbedBy(values, from, until);
    }

    /** Takes a chunk. NaN stands where a spike was, unless it is known to be {@code smooth}. */
    public void add(SampleBuffer chunk, int from, int until, boolean smooth, SensorTracker.Listener listener) {
        allowance.earn(until - from);
        if (allowance.isPaused()) {
            listener.passedOver(until - from);
            return;
        }
        if (decimator.stride() > 1 && longDecay == null && !open.decays()) {
            // The buffer's means would be no use to the spectrum later.
            handover.give(chunk, until, origin, listener);
        }
        int taken = from;
        for (int i = from; !smooth && i < until; i++) {
            if (Double.isNaN(chunk.value(i))) {
                decimator.add(chunk, taken, i, buffer);
                spikes.add(chunk.time(i));
                taken = i + 1;
            }
        }
        decimator.add(chunk, taken, until, buffer);
        if (schedule.isDue(buffer.size())) {
            boolean full = buffer.size() >= PassSchedule.FULL;
            runPass(full && !halve(ENOUGH_PER_PERIOD, listener) ? Segment.Ending.FULL : Segment.Ending.OPEN, listener);
        }
    }

    public void finish(SensorTracker.Listener listener) {
        if (buffer.size() >= ModalLimits.FEWEST_SAMPLES) {
            runPass(Segment.Ending.CUT, listener);
        }
        handOver(buffer.size(), listener);
        handover.endStretch(listener);
        allowance.pauseIfInDebt();
        clear();
    }

    private void clear() {
        buffer.dropFirst(buffer.size());
        decimator.reset();
        longDecay = null;
        spikes.dropBefore(Double.POSITIVE_INFINITY);
        schedule.reset();
        open.reset();
    }

    private void runPass(Segment.Ending ending, SensorTracker.Listener listener) {
        if (!(buffer.spanSeconds() > Double.MIN_NORMAL)) {
            // So late in so long a stretch, a double no longer tells these samples' times apart.
            clear();
            return;
        }
        if (longDecay != null
                ? follows(longDecay, ending, listener)
                : ending == Segment.Ending.OPEN && staysAtRest(listener)) {
            return;
        }
        Recorded recorded = buffer.recorded(decimator.stride());
        Describer describer = new Describer(settings, recorded, origin, spikes.seconds());
        SegmentationPass pass = new SegmentationPass(
                buffer,
                recorded,
                open,
                history,
                new EventLog(
                        describer,
                        settings.band(),
                        history,
                        open,
                        new NoiseModel(this::spectrum),
                        allowance.isResuming() ? struckOnly(listener) : listener),
                event -> skip(event.fromSeconds(), event.untilSeconds(), listener));
        double openFrom = open.fromSeconds();
        Verdict verdict = pass.take(ending);
        allowance.spend(recorded.trace().work());
        finding = finding.or(pass.finding());
        if (verdict instanceof Verdict.Undecided undecided) {
            decimator.ignoreBelow(SegmentationPass.NEGLIGIBLE_SHARE * undecided.amplitude() * recorded.scale());
        } else if (verdict instanceof Verdict.Outlasting outlasting) {
            longDecay = new LongDecay(outlasting.head(), decimator.stride());
            double start = longDecay.start().secondsSince(origin);
            skip(Math.min(start, open.heldFromSeconds()), buffer.time(buffer.size() - 1), listener);
            advance(longDecay, buffer.indexAt(start), buffer.size());
        } else if (verdict instanceof Verdict.Empty && decimator.stride() > 1) {
            clear();
            return;
        }
        dropExplained(listener);
        if (longDecay == null && open.fromSeconds() > openFrom && allowance.pauseIfInDebt()) {
            handover.endStretch(listener);
            clear();
            return;
        }
        if (buffer.size() >= LONG_BUFFER) {
            halve(PLENTY_PER_PERIOD, listener);
        }
        schedule.after(recorded, buffer.size(), open, history.activity());
    }

    /** The end of an event whose beginning was passed over could be taken for anything. */
    private SensorTracker.Listener struckOnly(SensorTracker.Listener listener) {
        return estimate -> {
            if (open.isStruck()) {
                listener.estimated(estimate);
            }
        };
    }

    /** Gives the new samples to a long decay, up to the next strike. Returns whether it goes on. */
    private boolean follows(LongDecay decay, Segment.Ending ending, SensorTracker.Listener listener) {
        Recorded recorded = buffer.recorded(decimator.stride());
        int from = buffer.indexAt(open.fromSeconds());
        int until = ImpactDetector.find(
                        recorded.trace(),
                        new Relevance(
                                recorded.trace(),
                                0,
                                false,
                                () -> ClippingLimits.of(recorded.trace().values())))
                .stream()
                .mapToInt(strike -> recorded.trace().indexAt(strike.before()))
                .filter(before -> before >= from - SampleBuffer.CHUNK)
                .findFirst()
                .orElse(buffer.size());
        advance(decay, from, Math.max(from, until));
        handover.skip(open.fromSeconds(), open.fromSeconds(), listener);
        if (ending != Segment.Ending.OPEN || until < buffer.size() || decay.isOver()) {
            history.sawLong(decay.report(recorded.stepSeconds(), listener));
            longDecay = null;
            return false;
        }
        dropExplained(listener);
        schedule.after(recorded, buffer.size(), open, history.activity());
        return true;
    }

    private void advance(LongDecay decay, int from, int until) {
        decay.add(buffer, from, until, origin);
        open.openAfterEvent(Math.nextUp(buffer.time(Math.max(0, until - 1))), 0);
    }

    /** Most sensors rest most of the time, and one test of the new samples where they lie is all that this takes. */
    private boolean staysAtRest(SensorTracker.Listener listener) {
        int from = buffer.indexAt(open.fromSeconds());
        double step = buffer.spanSeconds() / (buffer.size() - 1);
        boolean resting = history.activity() == Activity.REST && !open.isStruck() && decimator.stride() == 1;
        if (!resting || buffer.size() - from < Recorded.passSpacing(step)) {
            return false;
        }
        OptionalDouble noise = Whiteness.restingNoise(buffer.from(from));
        if (noise.isEmpty()) {
            return false;
        }
        finding = finding.or(history.sawRest(noise.getAsDouble()));
        if (listener.wantsExplanations()) {
            Reason reason = Reason.WHITE_NOISE;
            Timestamp start = origin.plusSeconds(buffer.time(from));
            Timestamp end = origin.plusSeconds(buffer.time(buffer.size() - 1));
            listener.explained(
                    new Explanation(start, end, false, reason.takenFor(), reason.clause(), Double.NaN, List.of()));
        }
        history.clutter().passed();
        open.keepEnd(buffer, buffer.size(), SegmentationPass.CONTEXT);
        dropExplained(listener);
        schedule.afterRest(buffer.size(), step);
        return true;
    }

    private void skip(double fromSeconds, double untilSeconds, SensorTracker.Listener listener) {
        handOver(buffer.indexAt(fromSeconds), listener);
        handover.skip(fromSeconds, untilSeconds, listener);
    }

    private void handOver(int until, SensorTracker.Listener listener) {
        if (decimator.stride() == 1) {
            handover.give(buffer, until, origin, listener);
        }
    }

    private void dropExplained(SensorTracker.Listener listener) {
        int from = buffer.indexAt(open.fromSeconds());
        int settled = Math.max(from - LONGEST_ONSET, Math.min(from, buffer.indexAt(open.heldFromSeconds())));
        handOver(settled, listener);
        buffer.dropFirst(Math.max(0, Math.min(settled, from - SegmentationPass.CONTEXT)));
        spikes.dropBefore(buffer.time(0));
    }

    private boolean halve(double leastPerPeriod, SensorTracker.Listener listener) {
        double step = buffer.spanSeconds() / buffer.size();
        if (!open.pace().isSlowerThan(2 * leastPerPeriod * step) || decimator.stride() == Decimator.WIDEST_STRIDE) {
            return false;
        }
        if (!open.decays()) {
            handOver(buffer.size(), listener);
        }
        buffer.halve();
        decimator.widen(buffer.value(buffer.size() - 1));
        return true;
    }

    public void forget() {
        history.forget();
        handover.lasting.forget();
    }

    public LastingMotion background() {
        return handover.lasting;
    }

    /** Whether samples go unanalysed, because the sensor has exceeded its computing budget. */
    public boolean isSkipping() {
        return allowance.isPaused();
    }

    public Timestamp origin() {
        return origin;
    }

    public int size() {
        return buffer.size();
    }

    public double spanSeconds() {
        return buffer.spanSeconds();
    }

    public Finding finding() {
        Finding peaks = handover.lasting.hasPeaks() ? Finding.UNEXPLAINED : Finding.CONSTANT;
        return finding.or(handover.lasting.sawOutOfBand() ? Finding.OUT_OF_BAND : peaks);
    }

    public @Nullable AveragedSpectrum spectrum() {
        return handover.lasting.spectrum();
    }

    public int retainedBytes() {
        return buffer.bytes()
                + handover.lasting.bytes()
                + spikes.seconds().length * Double.BYTES
                + (longDecay == null ? 0 : longDecay.bytes());
    }

    public void writeTo(DataOutput out) throws IOException {
        buffer.writeTo(out);
        decimator.writeTo(out);
        history.writeTo(out);
        origin.writeTo(out);
        spikes.writeTo(out);
        out.writeUTF(finding.name());
        schedule.writeTo(out);
        open.writeTo(out);
        handover.writeTo(out);
        out.writeBoolean(longDecay != null);
        if (longDecay != null) {
            longDecay.writeTo(out);
        }
        allowance.writeTo(out);
    }

    public void readFrom(DataInput in, int version) throws IOException {
        buffer.readFrom(in);
        decimator.readFrom(in);
        history.readFrom(in, version);
        origin = Timestamp.readFrom(in);
        spikes.readFrom(in);
        finding = Finding.valueOf(in.readUTF());
        schedule.readFrom(in);
        open.readFrom(in, version);
        if (version > 2) {
            handover.readFrom(in, version);
        }
        longDecay = version > 2 && in.readBoolean() ? LongDecay.readFrom(in) : null;
        if (version > 3) {
            allowance.readFrom(in);
        }
    }
}
