package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Decides what a segment is, or that more of it is needed. A pure function of its samples and their {@link Context}. */
@Internal
public final class Identifier {
    /** With fewer crossings than this, the energy in a block says little. */
    public static final int FEW_CROSSINGS = 96;

    /** New motion is watched this long, in case it is a decay too slow to see yet. */
    private static final int WATCH_SAMPLES = 2048;

    /** Motion that no free mode explains over this many periods is noise-driven, and waiting will not change that. */
    private static final double RAGGED_WATCH_PERIODS = 16;

    private static final double LASTING_SIGMAS = 2;

    private static final double RUN_UP_SHARE = 0.1;

    private final Segment segment;
    private final Examination samples;
    private final Context context;

    /** The samples may have been examined as a segment with another ending. */
    public Identifier(Segment segment, Examination samples, Context context) {
        this.segment = segment;
        this.samples = samples;
        this.context = context;
    }

    /** The segment's oscillation, or null if it has none, or shows no sign of a decay. */
    public @Nullable Motion fit() {
        return whyNoSearch() == null ? samples.motion() : null;
    }

    /** A search for modes costs much, and most segments can be told by their energy alone. */
    private @Nullable Reason whyNoSearch() {
        if (segment.size() < ModalLimits.FEWEST_SAMPLES) {
            return Reason.TOO_FEW_SAMPLES;
        } else if (samples.restingNoise().isPresent()) {
            return Reason.WHITE_NOISE;
        } else if (segment.struck() || (context.followed() && !isRunUp())) {
            return null;
        } else if (context.isRunning()) {
            return Reason.STEADY_RUNNING;
        } else if (isRunUp()) {
            return Reason.RUN_UP;
        }
        boolean mayDecay = samples.energy().mayDecay()
                || isShortRecord()
                || samples.isSlow()
                || segment.body().series().crossings() < FEW_CROSSINGS;
        return mayDecay ? null : Reason.NO_FALL_OF_ENERGY;
    }

    /** A board's fall or a hammer's swing stirs the sensor just before the strike, and would cost a search of its own. */
    private boolean isRunUp() {
        if (segment.ending() != Segment.Ending.STRIKE || segment.size() >= WATCH_SAMPLES) {
            return false;
        }
        Series all = segment.trace().series();
        double level = all.get(segment.from());
        return (samples.isSlow() || !samples.energy().diesAway())
                && samples.values().farthestFrom(level)
                        < RUN_UP_SHARE * all.slice(segment.until(), all.size()).farthestFrom(level);
    }

    /** Heavy noise hides a fall of energy. A record of its own gets one search all the same. */
    private boolean isShortRecord() {
        return segment.ending() == Segment.Ending.CUT && !context.wasRunning() && segment.size() < 2 * WATCH_SAMPLES;
    }

    /** Judges the segment by its fit, as {@link #fit} gives it. */
    public Verdict identify(@Nullable Motion motion) {
        if (motion == null || motion.modes().isEmpty()) {
            return withoutMode(motion);
        }
        List<FittedMode> modes = new ArrayList<>();
        List<FittedMode> tails = new ArrayList<>();
        Timestamp start = context.describer().time(motion.start());
        for (FittedMode mode : motion.modes()) {
            (context.tails().isTail(context.describer().inSensorUnits(mode), start, segment.struck()) ? tails : modes)
                    .add(mode);
        }
        // What is faint beside a tail belongs to it: a harmonic, or a mode that the louder ones hid.
        modes.removeIf(mode -> !segment.struck()
                && !tails.isEmpty()
                && mode.energy() < tails.get(0).energy());
        if (modes.isEmpty()) {
            return new Verdict.Remainder(Reason.TAIL, segment, tails);
        }
        Ringdowns ringdowns = new Ringdowns(context);
        List<FittedMode> decaying = ringdowns.decaying(modes, motion);
        if (decaying.isEmpty()) {
            Verdict fading = ringdowns.awaitFall(motion, modes);
            return fading != null ? fading : noEvent(Reason.NO_DECAY, Finding.UNEXPLAINED, motion);
        }
        Reason rejection = FreeDecayCriteria.rejection(motion, decaying.get(0), context);

        return rejection == null
                ? ringdowns.identify(segment, motion, decaying, modes)
                : noEvent(rejection, Finding.UNEXPLAINED, motion);
    }

    private Verdict withoutMode(@Nullable Motion motion) {
        Reason unsearched = whyNoSearch();
        Verdict aperiodic = unsearched == null && (segment.struck() || !context.wasRunning())
                ? Aperiodics.identify(segment, context)
                : null;
        if (aperiodic != null) {
            return aperiodic;
        } else if (motion != null) {
            return noEvent(Reason.OUT_OF_BAND, Finding.OUT_OF_BAND, null);
        }
        return noEvent(unsearched != null ? unsearched : Reason.NO_MODE, Finding.NO_OSCILLATION, null);
    }

    /** Waits for as long as the motion may yet turn out to be an event, and then leaves it to the background. */
    private Verdict noEvent(Reason reason, Finding finding, @Nullable Motion motion) {
        Verdict watch = segment.isOpen() ? keepWatching(motion) : null;
        if (watch != null) {
            return watch;
        } else if (segment.struck() && !context.isRunning() && samples.energy().diesAway()) {
            return new Verdict.Empty(reason, finding, OptionalDouble.of(segment.end()), false);
        }
        boolean fromRest = segment.struck() && !context.wasRunning();
        boolean lasts =
                !context.isRunning() && (segment.ending() != Segment.Ending.STRIKE || segment.size() >= WATCH_SAMPLES);
        return new Verdict.Empty(
                reason, finding, fromRest ? OptionalDouble.of(segment.start()) : OptionalDouble.empty(), lasts);
    }

    /** Null once the motion has been watched for long enough. */
    private @Nullable Verdict keepWatching(@Nullable Motion motion) {
        boolean slow = motion == null && samples.isSlow();
        boolean clean = motion != null
                && FreeDecayCriteria.rejection(motion, motion.modes().get(0), context) == null;
        double periods = motion == null
                ? 0
                : (clean || segment.struck() ? Ringdowns.WATCH_PERIODS : RAGGED_WATCH_PERIODS)
                        * motion.modes().get(0).period();
        boolean falls = clean
                && motion != null
                && segment.struck()
                && motion.modes().get(0).decayNepers() > 1;
        double watch =
                (context.isRunning() && !falls) || (!clean && samples.energy().hasPassed())
                        ? 0
                        : Math.floor(Math.max(periods, Ringdowns.WATCH_SECONDS / context.stepSeconds()) + 0.5);
        double left = Math.max(WATCH_SAMPLES, watch) - segment.size();
        if (!slow && left <= 0) {
            return null;
        }
        Series values = segment.body().series();
        Pace pace = motion != null
                ? new Pace.Periodic(motion.shortestPeriod() * context.stepSeconds())
                : slow ? new Pace.Slow() : new Pace.MayBeFast();
        double amplitude = slow ? values.farthestFrom(values.mean()) : 0;
        boolean lasts = motion != null && motion.modes().get(0).decaySigmas() < LASTING_SIGMAS;
        // Each search begins anew, so none is made that the last would soon follow.
        double more = slow ? segment.size() / 2.0 : left <= 1.5 * segment.size() ? left : segment.size();
        return new Verdict.Undecided(
                segment.end() + more, pace, amplitude, lasts ? Verdict.Trend.LASTS : Verdict.Trend.UNKNOWN);
    }
}
