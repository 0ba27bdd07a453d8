package dev.ringdown.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** One look at the buffer. It cuts the samples at the strikes and has each segment judged, up to the open one. */
final class Look {
    /** Samples kept from before the open segment: a strike shows only against what came before it. */
    static final int CONTEXT = 256;

    /** A disturbance under this share of the motion in progress is no new event. */
    static final double NEGLIGIBLE_SHARE = 0.15;

    private static final int MOST_STALLS = 2;

    private final SampleBuffer buffer;
    private final Recorded recorded;
    private final Trace trace;
    private final OpenSegment open;
    private final History history;
    private final Judge judge;
    private Finding finding = Finding.CONSTANT;

    Look(SampleBuffer buffer, Recorded recorded, OpenSegment open, History history, Judge judge) {
        this.buffer = buffer;
        this.recorded = recorded;
        this.trace = recorded.trace();
        this.open = open;
        this.history = history;
        this.judge = judge;
    }

    /** Returns the verdict on the last samples, or null if it is too soon to ask for one. */
    @Nullable
    Verdict take(Segment.Ending ending) {
        // One mode that leaves only white noise leaves no room for a strike, so none need be sought.
        Motion awaited = open.awaitsMotion(history) && isDue(trace.size())
                ? judge.fitSimply(segment(trace.size(), ending))
                : null;
        return awaited != null || cutAtStrikes(ending) ? judgeUntil(trace.size(), ending, awaited) : null;
    }

    /** The most telling reason for which a segment gave no estimate. */
    Finding finding() {
        return finding;
    }

    private boolean isDue(int until) {
        return trace.time(until - 1) >= recorded.steps(open.judgeAtSeconds);
    }

    /** Closes a segment at each new strike. Returns false if one is too recent to tell whether it is real. */
    private boolean cutAtStrikes(Segment.Ending ending) {
        boolean quiet = Whiteness.restingNoise(trace.series()).isPresent();
        for (Strikes.Strike strike : quiet ? List.<Strikes.Strike>of() : Strikes.find(trace)) {
            double known = recorded.steps(open.strikesKnownUntil);
            int after = trace.indexAt(strike.after());
            if (strike.after() <= known + 1 || strike.echoes(known) || after == trace.size()) {
                continue;
            }
            int before = trace.indexAt(strike.before());
            Motion motion = judge.fit(segment(before, Segment.Ending.STRIKE));
            Foresight foresight =
                    motion == null || motion.modes().isEmpty() ? Foresight.MISSES : Foresight.of(motion, trace, after);
            if (foresight == Foresight.TOO_SOON && ending == Segment.Ending.OPEN) {
                return false;
            }
            open.strikesKnownUntil = buffer.time(after);
            if (foresight == Foresight.MISSES) {
                judgeUntil(before, Segment.Ending.STRIKE, motion);
                open.earliestSeconds = Math.max(open.earliestSeconds, buffer.time(Math.max(0, before - CONTEXT)));
                open.reopen(buffer.time(after), true, history.ringSeconds());
            }
        }
        return true;
    }

    private Segment segment(int until, Segment.Ending ending) {
        int from = Math.min(buffer.indexAt(open.fromSeconds), until);
        int earliest = Math.min(buffer.indexAt(open.earliestSeconds), from);
        return new Segment(trace, earliest, from, until, open.struck, ending);
    }

    /** Judges the samples up to an index, event by event. Returns the last verdict. */
    private @Nullable Verdict judgeUntil(int until, Segment.Ending ending, @Nullable Motion fitted) {
        Motion motion = fitted;
        Verdict verdict = null;
        int stalls = 0;
        while (ending != Segment.Ending.OPEN || isDue(until)) {
            Segment segment = segment(until, ending);
            verdict = judgeOneWindow(segment);
            if (verdict == null) {
                verdict = judge.judge(segment, motion == null ? judge.fit(segment) : motion);
            }
            motion = null;
            if (verdict instanceof Verdict.Undecided undecided) {
                open.judgeAtSeconds = recorded.seconds(undecided.until());
                open.shortestPeriodSeconds = undecided.shortestPeriod() * recorded.stepSeconds();
                break;
            } else if (verdict instanceof Verdict.Empty empty) {
                finding = finding.or(empty.finding());
                open.keepEnd(buffer, until, history.state() == History.State.RESTLESS ? 2 * spacingSeconds() : 0);
                break;
            } else if (verdict instanceof Verdict.Settled settled) {
                int next = Math.min(until, trace.indexAt(settled.next() + 0.5));
                // A verdict may ask for the same samples to be judged again, but not without end.
                stalls = next > segment.from() ? 0 : stalls + 1;
                next = stalls > MOST_STALLS ? until : next;
                open.earliestSeconds = next == 0 ? buffer.time(0) : Math.nextUp(buffer.time(next - 1));
                open.reopen(open.earliestSeconds, false, Math.max(history.windowSeconds(), spacingSeconds()));
                if (until - next < Motion.FEWEST_SAMPLES) {
                    break;
                }
            }
        }
        return verdict;
    }

    private double spacingSeconds() {
        return EventFinder.lookSpacing(recorded.stepSeconds()) * recorded.stepSeconds();
    }

    /** Where more than a window of a known tone is waiting, the first window's verdict, if it settles anything. */
    private @Nullable Verdict judgeOneWindow(Segment segment) {
        if (history.state() != History.State.TONE || segment.struck()) {
            return null;
        }
        double window = history.windowSeconds() / recorded.stepSeconds();
        for (double span = Math.max(window, Intake.CHUNK); 1.6 * span < segment.size(); span *= 2) {
            Segment first = segment.until(trace.indexAt(segment.start() + span + 0.25), Segment.Ending.OPEN);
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
}
