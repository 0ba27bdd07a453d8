package dev.ringdown.estimate.classify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Band;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Decides whether a segment holds an event, and whether enough of it has arrived to say so. */
@Internal
public final class SegmentClassifier {
    /** New motion is held back this long, in case it is a decay too slow to see yet. */
    private static final int PATIENCE_SAMPLES = 2048;

    private static final double PATIENCE_PERIODS = 256;

    /** Motion that no free mode explains over this many periods is noise-driven, and waiting will not change that. */
    private static final double RAGGED_PATIENCE_PERIODS = 16;

    private static final double PATIENCE_SECONDS = 8;

    /** A longer segment must be fitted, to learn whether it may be averaged down before the buffer is full. */
    private static final int LONGEST_UNFITTED = 20_000;

    /** With fewer crossings than this, the energy in a block says little. */
    private static final int FEW_CROSSINGS = 96;

    private static final double SATURATED_KURTOSIS = 1.47;

    private static final double LASTING_SIGMAS = 2;
    private static final double RETURN_SHARE = 0.15;
    private static final double RUN_UP_SHARE = 0.1;

    /** Modes with less than this share of a slow motion's energy may be only its rattle. */
    private static final double RATTLE_SHARE = 0.02;

    private final Recorded recorded;
    private final History history;
    private final Reporter reporter;
    private final DoublePredicate inBand;
    private final Ringdowns ringdowns;
    private @Nullable Examination last;

    public SegmentClassifier(Recorded recorded, Band band, History history, Reporter reporter) {
        this.recorded = recorded;
        this.history = history;
        this.reporter = reporter;
        inBand = alpha -> band.contains(alpha / (2 * Math.PI * recorded.stepSeconds()));
        ringdowns = new Ringdowns(recorded, history, reporter);
    }

    private Examination examined(Segment segment) {
        if (last == null || !segment.isSame(last.segment)) {
            last = new Examination(segment, inBand);
        }
        return last;
    }

    /** The segment's oscillation, or null if it has none, or shows no sign of a decay. */
    public @Nullable Motion fit(Segment segment) {
        return mayHoldEvent(segment) ? examined(segment).motion() : null;
    }

    private boolean mayHoldEvent(Segment segment) {
        if (segment.size() < Motion.FEWEST_SAMPLES
                || examined(segment).restingNoise().isPresent()) {
            return false;
        }
        return segment.struck()
                || (history.activity() != Activity.RUNNING
                        && !isRunUp(segment)
                        && (examined(segment).energy().mayDecay()
                                || isShortRecord(segment)
                                || examined(segment).isSlow()
                                || segment.body().series().crossings() < FEW_CROSSINGS));
    }

    /** A board's fall or a hammer's swing stirs the sensor just before the blow, and would cost a search of its own. */
    private boolean isRunUp(Segment segment) {
        if (segment.ending() != Segment.Ending.STRIKE || segment.size() >= PATIENCE_SAMPLES) {
            return false;
        }
        Series all = segment.trace().series();
        double level = all.get(segment.from());
        return (examined(segment).isSlow() || !examined(segment).energy().diesAway())
                && examined(segment).values().farthestFrom(level)
                        < RUN_UP_SHARE * all.slice(segment.until(), all.size()).farthestFrom(level);
    }

    /** Heavy noise hides a fall of energy. A record of its own gets one search all the same. */
    private boolean isShortRecord(Segment segment) {
        return segment.ending() == Segment.Ending.CUT && !history.wasRunning() && segment.size() < 2 * PATIENCE_SAMPLES;
    }

    /** The segment's one mode, if that leaves only white noise. */
    public @Nullable Motion fitSimply(Segment segment) {
        return segment.size() < Motion.FEWEST_SAMPLES ? null : examined(segment).simpleMotion();
    }

    /** Whether a struck segment is too young and too loud to have left the blow behind. */
    public boolean isStillTheBlow(Segment segment) {
        return segment.struck()
                && isYoung(segment)
                && (segment.size() < Motion.FEWEST_SAMPLES
                        || examined(segment).energy().isLoud());
    }

    private boolean isYoung(Segment segment) {
        return segment.size() < 2 * Recorded.passSpacing(recorded.stepSeconds());
    }

    /** Classifies a segment, whose fit may be known already. */
    public Verdict classify(Segment segment, @Nullable Motion fitted) {
        Verdict verdict = fitted == null ? withoutFit(segment) : null;
        Motion motion = verdict == null && fitted == null ? fit(segment) : fitted;
        verdict = verdict == null ? withFit(segment, motion) : verdict;
        if (segment.struck() && verdict instanceof Verdict.Empty) {
            history.clutter().ledToNothing();
        }
        return verdict;
    }

    /** A search is dear, and most segments can be told by their energy alone. Null for one that cannot. */
    private @Nullable Verdict withoutFit(Segment segment) {
        if (segment.size() < (segment.isOpen() ? 2 : 1) * Motion.FEWEST_SAMPLES) {
            return segment.isOpen()
                    ? new Verdict.Undecided(0, new Pace.MayBeFast(), 0)
                    : new Verdict.Empty(Finding.CONSTANT);
        }
        Examination known = examined(segment);
        if (known.restingNoise().isPresent()) {
            return new Verdict.Empty(history.sawRest(known.restingNoise().getAsDouble() * recorded.scale()));
        }
        if (isOverload(segment)) {
            return new Verdict.Settled(segment.start(), segment.end());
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
        if (known.energy().isLowerAtTheEnd() && history.isAftermath(reporter.time(segment.start()), variance)) {
            return new Verdict.Settled(segment.start(), segment.end());
        }
        if (history.activity() == Activity.RUNNING) {
            history.sawRunning(mean(segment), variance, known.energy().diesAway());
        }
        return history.activity() == Activity.RUNNING ? new Verdict.Empty(Finding.NO_OSCILLATION) : null;
    }

    /** Only a limiter makes motion flatter than a sinusoid. What it leaves is no sum of the machine's modes. */
    private boolean isOverload(Segment segment) {
        boolean goesOn = history.activity() == Activity.OVERLOADED;
        if (!goesOn && !segment.struck()) {
            return false;
        }
        Series late = segment.body().series().slice(goesOn ? 0 : segment.size() / 2, segment.size());
        boolean saturated = late.kurtosis() < SATURATED_KURTOSIS && (goesOn || late.crossings() > FEW_CROSSINGS / 2);
        return history.sawOverload(saturated, reporter.time(segment.start()), variance(segment));
    }

    private double mean(Segment segment) {
        return recorded.level() + recorded.scale() * examined(segment).values().mean();
    }

    private double variance(Segment segment) {
        return examined(segment).values().sumOfSquares() / segment.size() * recorded.scale() * recorded.scale();
    }

    private Verdict withFit(Segment segment, @Nullable Motion motion) {
        if (motion == null || motion.modes().isEmpty() || isRattle(motion)) {
            boolean creeps = mayHoldEvent(segment) && (segment.struck() || !history.wasRunning());
            Verdict aperiodic = creeps ? new Aperiodics(recorded, reporter).classify(segment) : null;
            boolean outOfBand = motion != null && motion.modes().isEmpty();
            return aperiodic != null
                    ? aperiodic
                    : noEvent(segment, outOfBand ? Finding.OUT_OF_BAND : Finding.NO_OSCILLATION, null);
        }
        List<FittedMode> modes = withoutTails(motion);
        if (modes.isEmpty()) {
            return new Verdict.Settled(segment.start(), segment.end());
        }
        List<FittedMode> decaying = ringdowns.decaying(modes, motion);
        if (decaying.isEmpty()) {
            Verdict fading = ringdowns.awaitFall(motion, modes);
            return fading != null ? fading : noEvent(segment, Finding.UNEXPLAINED, motion);
        }
        return FreeDecayCriteria.hold(motion, decaying.get(0), history.wasRunning())
                        && !returns(segment, motion, decaying.get(0))
                ? ringdowns.classify(segment, motion, decaying, modes)
                : noEvent(segment, Finding.UNEXPLAINED, motion);
    }

    /** Tones that beat sink to nothing too, and come back with no blow. */
    private static boolean returns(Segment segment, Motion motion, FittedMode main) {
        Trace after = segment.body().between(Math.min(segment.end(), motion.end() + main.period()), segment.end());
        return !motion.struck()
                && after.span() > main.period()
                && after.series().farthestFrom(after.series().mean())
                        > RETURN_SHARE * main.oscillation().amplitude() + 4 * motion.noise();
    }

    private static boolean isRattle(Motion motion) {
        return motion.outOfBand().isEmpty()
                && motion.modes().get(0).energy()
                        < RATTLE_SHARE * motion.fit().trace().series().sumOfSquares()
                && Whiteness.isSlow(motion.segment().body().values());
    }

    private List<FittedMode> withoutTails(Motion motion) {
        Timestamp start = reporter.time(motion.start());
        boolean struck = motion.segment().struck();
        List<FittedMode> modes = new ArrayList<>();
        List<FittedMode> tails = new ArrayList<>();
        for (FittedMode mode : motion.modes()) {
            (history.isTail(reporter.inSensorUnits(mode), start, struck) ? tails : modes).add(mode);
        }
        // What is faint beside a tail belongs to it: a harmonic, or a mode that the louder ones hid.
        modes.removeIf(mode ->
                !struck && !tails.isEmpty() && mode.energy() < tails.get(0).energy());
        if (modes.isEmpty()) {
            tails.forEach(tail ->
                    history.sawTail(recorded.inSensorUnits(tail.oscillation()), tail.span() * recorded.stepSeconds()));
        }
        return modes;
    }

    /** Waits for as long as the motion may yet turn out to be an event, and then leaves it to the spectrum. */
    private Verdict noEvent(Segment segment, Finding finding, @Nullable Motion motion) {
        if (segment.isOpen()) {
            boolean slow = motion == null && examined(segment).isSlow();
            boolean clean = motion != null
                    && FreeDecayCriteria.hold(motion, motion.modes().get(0), history.wasRunning());
            double periods = motion == null
                    ? 0
                    : (clean || segment.struck() ? PATIENCE_PERIODS : RAGGED_PATIENCE_PERIODS)
                            * motion.modes().get(0).period();
            double patience = history.activity() == Activity.RUNNING
                            || (!clean && examined(segment).energy().hasPassed())
                    ? 0
                    : Math.floor(Math.max(periods, PATIENCE_SECONDS / recorded.stepSeconds()) + 0.5);
            if (slow || segment.size() < Math.max(PATIENCE_SAMPLES, patience)) {
                Series values = segment.body().series();
                Pace pace = motion != null
                        ? new Pace.Periodic(motion.shortestPeriod() * recorded.stepSeconds())
                        : slow ? new Pace.Slow() : new Pace.MayBeFast();
                double amplitude = slow ? values.farthestFrom(values.mean()) : 0;
                boolean lasts = motion != null && motion.modes().get(0).decaySigmas() < LASTING_SIGMAS;
                double left = Math.max(PATIENCE_SAMPLES, patience) - segment.size();
                // Each search begins anew, so none is made that the last would soon follow.
                double more = slow ? segment.size() / 2.0 : left <= 1.5 * segment.size() ? left : segment.size();
                return new Verdict.Undecided(
                        segment.end() + more, pace, amplitude, lasts ? Verdict.Trend.LASTS : Verdict.Trend.UNKNOWN);
            }
        }
        boolean fromRest = segment.struck() && !history.wasRunning();
        if (segment.struck()
                && history.activity() != Activity.RUNNING
                && examined(segment).energy().diesAway()) {
            return new Verdict.Empty(finding, OptionalDouble.of(segment.end()));
        }
        if (history.activity() != Activity.RUNNING
                && (segment.ending() != Segment.Ending.STRIKE || segment.size() >= PATIENCE_SAMPLES)) {
            history.sawLasting(mean(segment), variance(segment));
        }
        return new Verdict.Empty(finding, fromRest ? OptionalDouble.of(segment.start()) : OptionalDouble.empty());
    }
}
