package dev.ringdown.estimate.track;

import dev.ringdown.estimate.detect.ImpactDetector;
import dev.ringdown.estimate.detect.Relevance;
import dev.ringdown.estimate.detect.Strike;
import dev.ringdown.estimate.identify.Activity;
import dev.ringdown.estimate.identify.Finding;
import dev.ringdown.estimate.identify.Verdict;
import dev.ringdown.estimate.modal.ClippingLimits;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One pass over the buffer. It cuts the samples at the strikes and has each segment classified, up to the open one. */
final class SegmentationPass {
    /** Samples kept from before the open segment: a strike shows only against what came before it. */
    static final int CONTEXT = 256;

    /** A disturbance under this share of the motion in progress is no new event. */
    static final double NEGLIGIBLE_SHARE = 0.15;

    /** An event and its tail, from one of the buffer's times to another. */
    record Stretch(double fromSeconds, double untilSeconds) {}

    private final SampleBuffer buffer;
    private final Recorded recorded;
    private final Trace trace;
    private final OpenSegment open;
    private final History history;
    private final EventLog log;
    private final Consumer<Stretch> events;
    private Finding finding = Finding.CONSTANT;
    private @Nullable ClippingLimits rails;

    SegmentationPass(
            SampleBuffer buffer,
            Recorded recorded,
            OpenSegment open,
            History history,
            EventLog log,
            Consumer<Stretch> events) {
        this.buffer = buffer;
        this.recorded = recorded;
        this.trace = recorded.trace();
        this.open = open;
        this.history = history;
        this.log = log;
        this.events = events;
    }

    /** Returns the verdict on the last samples, or null if they are not due. */
    @Nullable
    Verdict take(Segment.Ending ending) {
        history.clutter().passed();
        // One mode that leaves only white noise leaves no room for a strike, so none need be sought.
        Segment whole = segment(trace.size(), ending);
        Motion awaited = open.isStruck() && isDue(trace.size()) && !swellsAtTheEnd(whole) ? log.fitSimply(whole) : null;
        return awaited != null || cutAtStrikes(ending) ? classifyUntil(trace.size(), ending, awaited) : null;
    }

    /** The most telling reason for which a segment gave no estimate. */
    Finding finding() {
        return finding;
    }

    /** The next strike has probably come, so it is cheaper to seek it first. */
    private static boolean swellsAtTheEnd(Segment segment) {
        Series values = segment.body().series();
        int quarter = values.size() / 4;
        Series last = values.slice(3 * quarter, values.size());
        return quarter > 0
                && last.sumOfSquares()
                        > 2 * values.slice(2 * quarter, 3 * quarter).sumOfSquares();
    }

    private boolean isDue(int until) {
        return trace.time(until - 1) >= recorded.steps(open.dueSeconds());
    }

    /** Closes a segment at each new strike. Returns false if one is too recent to tell whether it is real. */
    private boolean cutAtStrikes(Segment.Ending ending) {
        if (history.activity() == Activity.OVERLOADED
                || (history.activity() != Activity.RUNNING
                        && Whiteness.restingNoise(trace.series()).isPresent())) {
            return true;
        }
        for (Strike strike : ImpactDetector.find(trace, matters())) {
            double known = recorded.steps(open.strikesKnownUntil());
            if (strike.after() <= known + 1
                    || strike.echoes(known)
                    || !matters().test(strike)) {
                continue;
            }
            int after = trace.indexAt(strike.after());
            Segment ended = segment(trace.indexAt(strike.before()), Segment.Ending.STRIKE);
            if (!relevance().isPlain(strike) && log.fitSimply(ended) == null) {
                // A coarser scale may yet show more of it, once enough has followed.
                if (trace.size() - after > CONTEXT) {
                    open.passStrike(buffer.time(after));
                }
                continue;
            }
            if (strike.isSharp() && log.isStillTheOnset(ended) && log.fitSimply(ended) == null) {
                history.clutter().contactRepeated();
                openAt(strike, true);
                continue;
            }
            Motion motion = log.fit(ended);
            Continuation continuation = motion == null || motion.modes().isEmpty()
                    ? Continuation.MISSES
                    : Continuation.of(motion, trace, after);
            if (continuation == Continuation.TOO_SOON && ending == Segment.Ending.OPEN) {
                return false;
            }
            open.passStrike(buffer.time(after));
            if (continuation == Continuation.MISSES) {
                classifyUntil(ended.until(), Segment.Ending.STRIKE, motion);
                openAt(strike, false);
            }
        }
        return true;
    }

    private Relevance relevance() {
        boolean running = history.activity() == Activity.RUNNING && !open.isStruck();
        return new Relevance(trace, buffer.indexAt(open.fromSeconds()), running, this::rails);
    }

    private ClippingLimits rails() {
        if (rails == null) {
            rails = ClippingLimits.of(trace.values());
        }
        return rails;
    }

    private Predicate<Strike> matters() {
        return relevance().and(strike -> history.clutter().admits(strike.error() * recorded.scale()));
    }

    private void openAt(Strike strike, boolean sameImpact) {
        double after = buffer.time(trace.indexAt(strike.after()));
        int before = trace.indexAt(strike.before());
        history.clutter().struck(strike.error() * recorded.scale());
        open.passStrike(after);
        open.openAtStrike(after, buffer.time(Math.max(0, before - CONTEXT)), history.ringSeconds());
        if (!sameImpact) {
            open.beginOnset(buffer.time(Math.max(0, before - ModalLimits.FEWEST_SAMPLES)));
        }
    }

    private Segment segment(int until, Segment.Ending ending) {
        int from = Math.min(buffer.indexAt(open.fromSeconds()), until);
        int earliest = Math.min(buffer.indexAt(open.earliestSeconds()), from);
        return new Segment(trace, earliest, from, until, open.isStruck(), ending);
    }

    /** Classifies the samples up to an index, event by event. Returns the last verdict. */
    private @Nullable Verdict classifyUntil(int until, Segment.Ending ending, @Nullable Motion fitted) {
        Motion motion = fitted;
        Verdict verdict = null;
        while (ending != Segment.Ending.OPEN || isDue(until)) {
            verdict = log.take(segment(until, ending), motion);
            motion = null;
            if (verdict instanceof Verdict.Undecided undecided) {
                open.waitUntil(recorded.seconds(undecided.until()), undecided.pace(), undecided.trend());
            } else if (verdict instanceof Verdict.Empty empty) {
                finding = finding.or(empty.finding());
                if (empty.apartUntil().isPresent()) {
                    events.accept(new Stretch(
                            open.heldFromSeconds(),
                            recorded.seconds(empty.apartUntil().getAsDouble())));
                }
                open.keepEnd(buffer, until, history.isSinking() ? CONTEXT + PassSchedule.RUNNING_SPACING : CONTEXT);
            }
            if (!(verdict instanceof Verdict.Settled settled)) {
                break;
            }
            int next = Math.min(until, trace.indexAt(settled.until() + 0.5));
            events.accept(new Stretch(
                    Math.min(open.heldFromSeconds(), recorded.seconds(settled.from())), buffer.time(next - 1)));
            open.openAfterEvent(
                    Math.nextUp(buffer.time(next - 1)),
                    Recorded.passSpacing(recorded.stepSeconds()) * recorded.stepSeconds());
            if (until - next < ModalLimits.FEWEST_SAMPLES) {
                break;
            }
        }
        return verdict;
    }
}
