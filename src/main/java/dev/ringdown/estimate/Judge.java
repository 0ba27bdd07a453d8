package dev.ringdown.estimate;

import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides what a segment holds, and whether enough of it has arrived to say so. */
final class Judge {
    /** Motion that is not understood is kept this long, in case it is the beginning of something. */
    private static final int PATIENCE_SAMPLES = 2048;

    private static final double DECAY_SIGMAS = 4;

    /** A slight fall that is not an even one needs far more, since any wander has a slope. */
    private static final double WANDER_SIGMAS = 20;

    /** A tone's amplitude wanders. It must lose a quarter to be ringing down, unless it has only just begun. */
    private static final double LEAST_FALL_OF_TONE = 0.3;

    private static final double LEAST_FALL_UNSTRUCK = 0.03;
    private static final double LEAST_FALL_STRUCK = 0.002;

    /** Free motion leaves less than this share unexplained at its own frequency; noise-driven motion leaves more. */
    static final double MOST_INCOHERENCE = 0.05;

    private static final double MOST_INCOHERENCE_STRUCK = 0.5;

    /** A noise-driven swell is this many times its own RMS about once in 250,000 swells. */
    private static final double SWELL_RATIO = 5;

    /** A second strike within this many periods is the hammer bouncing. */
    private static final double BOUNCE_PERIODS = 2;

    /** A decay that was followed for this many time constants, or into the noise, was seen whole. */
    private static final double WHOLE_TIME_CONSTANTS = 4;

    private final Recorded recorded;
    private final History history;
    private final Reporter reporter;
    private final Tones tones;

    Judge(Recorded recorded, History history, Reporter reporter) {
        this.recorded = recorded;
        this.history = history;
        this.reporter = reporter;
        tones = new Tones(recorded, history, reporter);
    }

    /** The segment's oscillation, or null if it has none. */
    @Nullable
    Motion fit(Segment segment) {
        boolean empty = segment.size() < Motion.FEWEST_SAMPLES || Whiteness.isWhite(segment.body().values);
        return empty ? null : MotionFitter.fit(segment, alpha -> true);
    }

    Verdict judge(Segment segment, @Nullable Motion motion) {
        if (segment.size() < 2 * Motion.FEWEST_SAMPLES && segment.isOpen()) {
            return new Verdict.Undecided(0, 0, 0);
        }
        if (motion == null) {
            return unexplained(segment);
        }
        Timestamp start = reporter.time(motion.start());
        List<FittedMode> modes = new ArrayList<>();
        List<FittedMode> tails = new ArrayList<>();
        for (FittedMode mode : motion.modes()) {
            (history.isTail(reporter.inSensorUnits(mode), start, segment.struck()) ? tails : modes).add(mode);
        }
        // What is faint beside a tail belongs to it: a harmonic, or a mode that the louder ones hid.
        modes.removeIf(mode -> !segment.struck()
                && !tails.isEmpty()
                && mode.energy() < tails.get(0).energy()
                && !history.isKnownTone(recorded.inSensorUnits(mode.oscillation())));
        if (modes.isEmpty()) {
            tails.forEach(tail -> history.sawTail(recorded.inSensorUnits(tail.oscillation()), seconds(tail.span())));
            return new Verdict.Settled(segment.end());
        }
        List<FittedMode> decaying = decaying(modes, segment);
        if (!isCoherent(motion, decaying.isEmpty() ? modes.get(0) : decaying.get(0), !decaying.isEmpty())) {
            return incoherent(motion, modes);
        }
        return decaying.isEmpty() ? tones.judge(motion, modes) : ringdown(motion, decaying, modes);
    }

    /** The modes that ring down, or none if the motion as a whole lasts. */
    private List<FittedMode> decaying(List<FittedMode> modes, Segment segment) {
        List<FittedMode> decaying = modes.stream()
                .filter(mode -> decays(mode, segment.struck()) && !isBuildUp(mode, modes))
                .toList();
        if (decaying.isEmpty() || decaying.get(0).equals(modes.get(0))) {
            return decaying;
        }
        // Beside a louder tone, a ring-down must be unmistakable.
        FittedMode beside = decaying.get(0);
        boolean clear = segment.struck() ? beside.fall() > 0.5 : beside.fall() > 3 && beside.decaySigmas() > 10;
        return clear ? decaying : List.of();
    }

    /** A tone that is switched on builds up as itself less a decay at the same frequency. */
    private static boolean isBuildUp(FittedMode decay, List<FittedMode> modes) {
        return modes.stream()
                .anyMatch(tone -> tone.fall() < LEAST_FALL_OF_TONE
                        && !tone.equals(decay)
                        && Math.abs(tone.alpha() - decay.alpha()) < decay.decay()
                        && Math.cos(tone.oscillation().phaseRad()
                                        - decay.oscillation().phaseRad())
                                < 0
                        && decay.oscillation().amplitude()
                                < 1.5 * tone.oscillation().amplitude());
    }

    private boolean decays(FittedMode mode, boolean struck) {
        boolean wasTone =
                struck ? history.isKnownTone(recorded.inSensorUnits(mode.oscillation())) : history.isLasting();
        double leastFall = wasTone ? LEAST_FALL_OF_TONE : struck ? LEAST_FALL_STRUCK : LEAST_FALL_UNSTRUCK;
        double sigmas = mode.fall() > 1 ? DECAY_SIGMAS / 2 : DECAY_SIGMAS;
        boolean mayWander = mode.fall() < LEAST_FALL_OF_TONE && mode.fitted().bend() != null;
        return mode.fall() > leastFall && mode.decaySigmas() > (mayWander ? WANDER_SIGMAS : sigmas);
    }

    private static boolean isCoherent(Motion motion, FittedMode main, boolean decays) {
        if (motion.segment().struck() && decays) {
            return main.incoherence() < MOST_INCOHERENCE_STRUCK;
        }
        boolean loud = motion.fit().isComplete() || main.oscillation().amplitude() > SWELL_RATIO * motion.noise();
        return main.incoherence() < MOST_INCOHERENCE && (loud || !decays);
    }

    private Verdict ringdown(Motion motion, List<FittedMode> decaying, List<FittedMode> modes) {
        Segment segment = motion.segment();
        FittedMode main = decaying.get(0);
        double duration = 0;
        for (FittedMode mode : decaying) {
            // A faint, slow mode is not worth holding the estimate back for.
            if (mode.energy() > main.energy() / 20) {
                duration = Math.max(duration, mode.duration(motion.start(), motion.noise()));
            }
        }
        duration = Math.max(duration, Math.max(2 * main.period(), 2 * Motion.FEWEST_SAMPLES));
        if (segment.isOpen() && main.span() < duration) {
            double until = motion.start() + Math.min(1.02 * duration, 3 * main.span());
            return new Verdict.Undecided(until, motion.shortestPeriod(), motion.loudness(motion.end()));
        }
        boolean truncated = main.fall() < WHOLE_TIME_CONSTANTS && main.fitted().envelope(motion.end()) > motion.noise();
        if (segment.ending() == Segment.Ending.STRIKE && main.span() < BOUNCE_PERIODS * main.period()) {
            return new Verdict.Empty(Finding.TOO_SHORT);
        }
        if (main.span() > 2 * duration) {
            // A long rest adds nothing but the chance of a disturbance.
            Motion trimmed = motion.until(motion.start() + 1.5 * duration);
            if (trimmed != null && trimmed.modes().size() == motion.modes().size()) {
                List<FittedMode> same = trimmed.modes().stream()
                        .filter(mode -> decays(mode, segment.struck()))
                        .toList();
                if (!same.isEmpty()) {
                    return report(trimmed, same, trimmed.modes(), false);
                }
            }
        }
        return report(motion, decaying, modes, truncated);
    }

    private Verdict report(Motion motion, List<FittedMode> decaying, List<FittedMode> modes, boolean truncated) {
        List<FittedMode> ordered = new ArrayList<>(decaying);
        modes.stream().filter(mode -> !decaying.contains(mode)).forEach(ordered::add);
        reporter.report(Kind.RINGDOWN, motion, ordered, truncated);
        List<History.Tail> tails = new ArrayList<>();
        for (FittedMode mode : decaying) {
            // Real damping weakens with the amplitude, so a tail is often louder than its fit.
            double last = Math.max(
                    mode.fitted().envelope(motion.end()), mode.oscillation().amplitude() / 20);
            tails.add(new History.Tail(recorded.inSensorUnits(mode.oscillation()), last * recorded.scale()));
        }
        double lasted =
                Math.min(motion.end() - motion.start(), decaying.get(0).duration(motion.start(), motion.noise()));
        history.sawRingdown(tails, reporter.time(motion.start()), seconds(lasted), ordered.size() > decaying.size());
        return new Verdict.Settled(motion.end());
    }

    /** Motion at one frequency that no free oscillation explains. */
    private Verdict incoherent(Motion motion, List<FittedMode> modes) {
        Segment segment = motion.segment();
        if (Envelope.of(segment.body(), modes.get(0).alpha()).isHeld()) {
            return tones.judge(motion, modes);
        }
        return unexplained(segment);
    }

    private Verdict unexplained(Segment segment) {
        if (segment.size() < Motion.FEWEST_SAMPLES) {
            return new Verdict.Empty(Finding.CONSTANT);
        }
        double[] values = segment.body().values;
        if (Whiteness.isWhite(values)) {
            double noise = Math.sqrt(Statistics.scatter(values) / values.length);
            history.sawNothing(true);
            history.forgetTailsAbove(noise * recorded.scale());
            return new Verdict.Empty(noise == 0 ? Finding.CONSTANT : Finding.NOISE);
        }
        if (segment.isOpen()) {
            boolean slow = Whiteness.isSlow(values);
            if (slow || segment.size() < PATIENCE_SAMPLES) {
                return new Verdict.Undecided(
                        segment.end() + segment.size() / 2.0, slow ? Double.POSITIVE_INFINITY : 0, 0);
            }
        }
        if (segment.ending() != Segment.Ending.STRIKE) {
            history.sawNothing(false);
        }
        return new Verdict.Empty(Finding.NO_OSCILLATION);
    }

    private double seconds(double steps) {
        return steps * recorded.stepSeconds();
    }
}
