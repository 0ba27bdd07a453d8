package dev.ringdown.estimate.track;

import dev.ringdown.estimate.Band;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Flag;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.identify.Activity;
import dev.ringdown.estimate.identify.Context;
import dev.ringdown.estimate.identify.Describer;
import dev.ringdown.estimate.identify.Examination;
import dev.ringdown.estimate.identify.Finding;
import dev.ringdown.estimate.identify.Identifier;
import dev.ringdown.estimate.identify.NoiseModel;
import dev.ringdown.estimate.identify.Pace;
import dev.ringdown.estimate.identify.Reason;
import dev.ringdown.estimate.identify.Tails;
import dev.ringdown.estimate.identify.Verdict;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.Prior;
import dev.ringdown.estimate.modal.Score;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Follows the sensor's activity through a buffer's segments, has each identified, and acts on the verdict. */
final class EventLog {
    /** A longer segment must be fitted, to learn whether it may be averaged down before the buffer is full. */
    private static final int LONGEST_UNFITTED = 20_000;

    private static final int FEWEST_TO_REST_AFTER_STRIKE = 128;

    private static final double SATURATED_KURTOSIS = 1.47;

    private final Recorded recorded;
    private final Describer describer;
    private final DoublePredicate inBand;
    private final History history;
    private final OpenSegment open;
    private final NoiseModel noise;
    private final SensorTracker.Listener listener;
    private @Nullable Examination last;

    EventLog(
            Describer describer,
            Band band,
            History history,
            OpenSegment open,
            NoiseModel noise,
            SensorTracker.Listener listener) {
        this.open = open;
        this.noise = noise;
        this.recorded = describer.recorded();
        this.describer = describer;
        this.history = history;
        this.listener = listener;
        inBand = alpha -> band.contains(alpha / (2 * Math.PI * recorded.stepSeconds()));
    }

    private Examination examined(Segment segment) {
        if (last == null || !segment.isSame(last.segment)) {
            last = new Examination(
                    segment, new Prior(inBand, background(), open.earlier().inSteps(recorded)));
        }
        return last;
    }

    private Prior.Background background() {
        double radiansForHz = 2 * Math.PI * recorded.stepSeconds();
        return new Prior.Background(
                alpha -> noise.peakVariance(alpha / radiansForHz) / recorded.scale() / recorded.scale(),
                alpha -> noise.toneNear(alpha / radiansForHz) * radiansForHz);
    }

    /** A fit that is under way goes on if it has shown a decay, or if it can tell whether a strike is real. */
    private boolean isFollowed(Segment segment) {
        return open.decays()
                || (segment.ending() == Segment.Ending.STRIKE
                        && !open.earlier().terms().isEmpty());
    }

    private Identifier identifier(Segment segment) {
        return new Identifier(
                segment,
                examined(segment),
                new Context(
                        describer,
                        history.activity(),
                        history.runningRms(),
                        history.tails(),
                        noise,
                        isFollowed(segment)));
    }

    /** The segment's oscillation, or null if it has none, or shows no sign of a decay. */
    @Nullable
    Motion fit(Segment segment) {
        return identifier(segment).fit();
    }

    /** The segment's one mode, if that leaves only white noise. */
    @Nullable
    Motion fitSimply(Segment segment) {
        return examined(segment).simpleMotion();
    }

    /** Whether a struck segment is too young and too loud to have left the impact's onset behind. */
    boolean isStillTheOnset(Segment segment) {
        return segment.struck()
                && isYoung(segment)
                && (segment.size() < ModalLimits.FEWEST_SAMPLES
                        || examined(segment).energy().isLoud());
    }

    private boolean isYoung(Segment segment) {
        return segment.size() < 2 * Recorded.passSpacing(recorded.stepSeconds());
    }

    /** Decides a segment, whose fit may be known already. */
    Verdict take(Segment segment, @Nullable Motion fitted) {
        Verdict verdict = fitted == null ? followActivity(segment) : null;
        if (verdict == null) {
            Identifier identifier = identifier(segment);
            verdict = identifier.identify(fitted == null ? identifier.fit() : fitted);
        }
        if (listener.wantsExplanations() && !(verdict instanceof Verdict.Undecided)) {
            Motion fit = verdict instanceof Verdict.Ringdown ring
                    ? ring.motion()
                    : examined(segment).attempt();
            listener.explained(describer.explain(
                    segment,
                    verdict,
                    fit == null ? List.of() : fit.refused(),
                    fit == null ? Double.NaN : Score.overBackground(fit.fit())));
        }
        act(segment, verdict);
        return verdict;
    }

    /** Rest, overload and steady running need no fit. Null for a segment that must be identified. */
    private @Nullable Verdict followActivity(Segment segment) {
        if (segment.size() < (segment.isOpen() ? 2 : 1) * ModalLimits.FEWEST_SAMPLES) {
            return segment.isOpen()
                    ? new Verdict.Undecided(0, new Pace.MayBeFast(), 0)
                    : new Verdict.Empty(Reason.TOO_FEW_SAMPLES, Finding.CONSTANT);
        }
        Examination known = examined(segment);
        if (known.restingNoise().isPresent()) {
            // The first few samples of fast ringing pass for white noise.
            if (segment.struck() && segment.isOpen() && segment.size() < FEWEST_TO_REST_AFTER_STRIKE) {
                return new Verdict.Undecided(segment.start() + FEWEST_TO_REST_AFTER_STRIKE, new Pace.MayBeFast(), 0);
            }
            return new Verdict.Empty(
                    Reason.WHITE_NOISE, history.sawRest(known.restingNoise().getAsDouble() * recorded.scale()));
        }
        if (isOverload(segment)) {
            return new Verdict.Remainder(Reason.OVERLOAD, segment, List.of());
        }
        if (segment.struck()) {
            boolean waits = segment.isOpen()
                    && segment.size() < LONGEST_UNFITTED
                    && (known.energy().isFalling()
                            || (isYoung(segment) && !known.energy().diesAway()));
            return waits && fitSimply(segment) == null
                    ? new Verdict.Undecided(segment.end() + segment.size() / 3.0, new Pace.MayBeFast(), 0)
                    : null;
        }
        double variance = variance(segment);
        if (known.energy().isLowerAtTheEnd()
                && history.tails().isAftermath(describer.time(segment.start()), variance)) {
            return new Verdict.Remainder(Reason.AFTERMATH, segment, List.of());
        }
        if (history.activity() == Activity.RUNNING) {
            history.sawRunning(mean(segment), variance, known.energy().diesAway());
        }
        return history.activity() == Activity.RUNNING
                ? new Verdict.Empty(Reason.STEADY_RUNNING, Finding.NO_OSCILLATION)
                : null;
    }

    /** Only a limiter makes motion flatter than a sinusoid. What it leaves is no sum of the machine's modes. */
    private boolean isOverload(Segment segment) {
        boolean goesOn = history.activity() == Activity.OVERLOADED;
        if (!goesOn && !segment.struck()) {
            return false;
        }
        Series late = segment.body().series().slice(goesOn ? 0 : segment.size() / 2, segment.size());
        boolean saturated =
                late.kurtosis() < SATURATED_KURTOSIS && (goesOn || late.crossings() > Identifier.FEW_CROSSINGS / 2);
        return history.sawOverload(saturated, describer.time(segment.start()), variance(segment));
    }

    private void act(Segment segment, Verdict verdict) {
        if (verdict instanceof Verdict.Ringdown ring) {
            report(ring.estimate(), ring.motion().start(), ring.until());
            remember(ring);
        } else if (verdict instanceof Verdict.Aperiodic creep) {
            report(creep.estimate(), creep.from(), creep.until());
        } else if (verdict instanceof Verdict.Remainder remainder) {
            for (FittedMode tail : remainder.tails()) {
                history.sawTail(recorded.inSensorUnits(tail.oscillation()), tail.span() * recorded.stepSeconds());
            }
        } else if (verdict instanceof Verdict.Undecided) {
            Motion motion = examined(segment).attempt();
            if (motion != null && !motion.modes().isEmpty()) {
                open.looked(EarlierLook.of(motion, recorded));
            }
        } else if (verdict instanceof Verdict.Empty empty) {
            if (empty.lasts()) {
                history.sawLasting(mean(segment), variance(segment));
            }
            if (segment.struck()) {
                history.clutter().ledToNothing();
            }
        }
    }

    private void report(Estimate estimate, double from, double until) {
        listener.estimated(
                estimate, () -> recorded.inSensorUnits(recorded.trace().between(from, until), estimate.start()));
    }

    private void remember(Verdict.Ringdown ring) {
        Motion motion = ring.motion();
        List<Tails.Tail> tails = new ArrayList<>();
        for (FittedMode mode : ring.decaying()) {
            // Real damping weakens with the amplitude, so a tail is often louder than its fit.
            double last = Math.max(
                    mode.fitted().envelope(motion.end()), mode.oscillation().amplitude() / 20);
            tails.add(new Tails.Tail(recorded.inSensorUnits(mode.oscillation()), last * recorded.scale()));
        }
        double lasted = Math.min(
                motion.end() - motion.start(), ring.decaying().get(0).duration(motion.start(), motion.noise()));
        boolean interrupted = motion.segment().ending() == Segment.Ending.STRIKE
                && ring.estimate().flags().contains(Flag.TRUNCATED);
        Timestamp start = ring.estimate().start();
        history.clutter().rang(history.secondsSinceRingdown(start));
        history.sawRingdown(interrupted ? List.of() : tails, start, lasted * recorded.stepSeconds());
    }

    private double mean(Segment segment) {
        return recorded.level() + recorded.scale() * examined(segment).values().mean();
    }

    private double variance(Segment segment) {
        return examined(segment).values().sumOfSquares() / segment.size() * recorded.scale() * recorded.scale();
    }
}
