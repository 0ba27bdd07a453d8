package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.Segment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a free decay from lasting motion, and waits for it to be spent. */
@Internal
public final class Ringdowns {
    private static final double DECAY_SIGMAS = 4;

    /** A slight fall that is not an even one needs far more, since any wander has a slope. */
    private static final double WANDER_SIGMAS = 20;

    /** A tone's amplitude wanders. On a running machine, a mode must lose a quarter to be ringing down. */
    private static final double LEAST_FALL_OF_TONE = 0.3;

    private static final double LEAST_FALL_UNSTRUCK = 0.03;
    private static final double LEAST_FALL_STRUCK = 0.002;

    /** Motion that shows no decay is watched for this long, in case it is a slow one. */
    static final double WATCH_PERIODS = 256;

    static final double WATCH_SECONDS = 8;

    /** A second strike within this many periods is the hammer bouncing. */
    private static final double BOUNCE_PERIODS = 2;

    private static final double ONE_SWING_PERIODS = 1.25;

    /** A decay that was followed for this many time constants, or into the noise, was seen whole. */
    private static final double WHOLE_TIME_CONSTANTS = 4;

    /** An envelope needs blocks of several periods each. */
    private static final double FEWEST_CYCLES_TO_FOLLOW = 256;

    /** A tone that was there before the strike has at most 1.4 times the RMS of all that was. */
    private static final double NEW_TIMES_RUNNING = 3;

    /** Nothing that is built of joined parts has less. */
    private static final double LEAST_DAMPING_RATIO = 1e-4;

    private final Context context;

    Ringdowns(Context context) {
        this.context = context;
    }

    /** The modes that ring down, or none if the motion as a whole lasts. */
    List<FittedMode> decaying(List<FittedMode> modes, Motion motion) {
        List<FittedMode> decaying = new ArrayList<>(modes);
        decaying.removeIf(mode -> !decays(mode, motion));
        if (decaying.isEmpty() || decaying.get(0).equals(modes.get(0))) {
            return decaying;
        }
        // Beside a louder tone, a ring-down must be unmistakable.
        FittedMode beside = decaying.get(0);
        boolean clear =
                motion.struck() ? beside.decayNepers() > 0.5 : beside.decayNepers() > 3 && beside.decaySigmas() > 10;
        return clear ? decaying : List.of();
    }

    /** Otherwise a hum that sets in among strikes would hold every one open, and never be seen as the background. */
    private static boolean mayYetDecay(FittedMode mode) {
        return mode.decay() + 3 * mode.errors().decayPerSample() > LEAST_DAMPING_RATIO * mode.alpha();
    }

    private boolean decays(FittedMode mode, Motion motion) {

        double leastFall = context.ringsOnRunning(mode)
                ? LEAST_FALL_OF_TONE
                : motion.struck() ? LEAST_FALL_STRUCK : LEAST_FALL_UNSTRUCK;
        double sigmas =
                mode.decayNepers() > 1 && motion.fit().model().components().size() == 1
                        ? DECAY_SIGMAS / 2
                        : DECAY_SIGMAS;
        boolean mayWander =
                mode.decayNepers() < LEAST_FALL_OF_TONE && mode.fitted().backbone() != null;
        return mode.decayNepers() > leastFall && mode.decaySigmas() > (mayWander ? WANDER_SIGMAS : sigmas);
    }

    /** Keeps a mode in view that surely falls, though too little as yet to be a ring-down. Null for any other. */
    @Nullable
    Verdict awaitFall(Motion motion, List<FittedMode> modes) {
        FittedMode main = modes.get(0);
        if (main.decaySigmas() < DECAY_SIGMAS || FreeDecayCriteria.rejection(motion, main, context) != null) {
            return null;
        }
        if (motion.segment().ending() == Segment.Ending.FULL && main.visibleCycles() > FEWEST_CYCLES_TO_FOLLOW) {
            return new Verdict.Outlasting(
                    context.describer().describe(Kind.STEADY, motion, motion.withOutOfBand(modes), false));
        }
        Pace pace = new Pace.Periodic(motion.shortestPeriod() * context.stepSeconds());
        return motion.segment().isOpen()
                ? new Verdict.Undecided(
                        motion.end() + main.span(), pace, motion.amplitude(motion.end()), Verdict.Trend.DIES_AWAY)
                : null;
    }

    /** The motion may end before its segment does. */
    Verdict identify(Segment segment, Motion motion, List<FittedMode> decaying, List<FittedMode> modes) {
        FittedMode main = decaying.get(0);
        double duration = 0;
        for (FittedMode mode : decaying) {
            // A faint, slow mode is not worth holding the estimate back for.
            if (mode.energy() > main.energy() / 20) {
                duration = Math.max(duration, mode.duration(motion.start(), motion.noise()));
            }
        }
        for (FittedMode mode : modes) {
            if (motion.struck()
                    && !decaying.contains(mode)
                    && mode.energy() > main.energy() / 20
                    && isNew(mode)
                    && mayYetDecay(mode)) {
                // It came with the strike, so it is a mode whose decay has yet to show.
                duration = Math.max(
                        duration, Math.min(WATCH_PERIODS * mode.period(), WATCH_SECONDS / context.stepSeconds()));
            }
        }
        duration = Math.max(duration, Math.max(2 * main.period(), 2 * ModalLimits.FEWEST_SAMPLES));
        boolean stopped = motion.end() < segment.end();
        duration = stopped ? Math.min(duration, main.span()) : duration;
        // With no strike to vouch for it, any but a plain decay must be seen to stay down.
        boolean plain = motion.fit().isComplete() && !motion.fit().model().isBent() && !stopped;
        double watched = motion.struck() || plain ? duration : 2 * duration;
        double seen = segment.end() - motion.start();
        if (segment.isOpen() && seen < watched) {
            double until = motion.start() + Math.min(1.02 * watched, 3 * seen);
            return new Verdict.Undecided(
                    until,
                    new Pace.Periodic(motion.shortestPeriod() * context.stepSeconds()),
                    motion.amplitude(motion.end()),
                    Verdict.Trend.DIES_AWAY);
        }
        boolean truncated = isTruncated(motion, main);
        if (segment.ending() == Segment.Ending.STRIKE && (isBounce(main) || isBounce(modes.get(0)))) {
            return new Verdict.Empty(Reason.BOUNCE, Finding.TOO_SHORT);
        }
        if (segment.ending() == Segment.Ending.FULL
                && truncated
                && !stopped
                && main.visibleCycles() > FEWEST_CYCLES_TO_FOLLOW) {
            return new Verdict.Outlasting(
                    context.describer().describe(Kind.RINGDOWN, motion, motion.withOutOfBand(decaying), true));
        }
        if (main.span() > 2 * duration) {
            // A long rest adds nothing but the chance of a disturbance.
            Motion trimmed = motion.until(motion.start() + 1.5 * duration);
            if (trimmed != null && trimmed.modes().size() == motion.modes().size()) {
                List<FittedMode> same = trimmed.modes().stream()
                        .filter(mode -> decays(mode, motion))
                        .toList();
                if (!same.isEmpty()) {
                    return report(trimmed, same, trimmed.modes(), false);
                }
            }
        }
        return report(motion, decaying, modes, truncated);
    }

    /** A heavily damped mode may be over before the next strike, but one swing alone can be any pulse. */
    private static boolean isBounce(FittedMode mode) {
        double periods = mode.decayNepers() < WHOLE_TIME_CONSTANTS / 2 ? BOUNCE_PERIODS : ONE_SWING_PERIODS;
        return mode.span() < periods * mode.period();
    }

    private boolean isNew(FittedMode mode) {
        double amplitude = context.describer().inSensorUnits(mode).oscillation().amplitude();
        return !context.wasRunning() || amplitude > NEW_TIMES_RUNNING * context.runningRms();
    }

    public static boolean isTruncated(Motion motion, FittedMode main) {
        return main.decayNepers() < WHOLE_TIME_CONSTANTS && main.fitted().envelope(motion.end()) > motion.noise();
    }

    /** No free mode grows, and a fall that is both slight and within its error is none. */
    private static boolean lasts(FittedMode mode) {
        return mode.decay() <= 0 || (mode.decaySigmas() < DECAY_SIGMAS && mode.decayNepers() < LEAST_FALL_OF_TONE);
    }

    private Verdict report(Motion motion, List<FittedMode> decaying, List<FittedMode> modes, boolean truncated) {
        List<FittedMode> ordered = new ArrayList<>(decaying);
        for (FittedMode mode : modes) {
            if (!decaying.contains(mode) && mode.decayNepers() > -LEAST_FALL_OF_TONE) {
                ordered.add(lasts(mode) ? mode.asTone() : mode);
            }
        }
        return new Verdict.Ringdown(
                context.describer().describe(Kind.RINGDOWN, motion, motion.withOutOfBand(ordered), truncated),
                motion,
                decaying);
    }
}
