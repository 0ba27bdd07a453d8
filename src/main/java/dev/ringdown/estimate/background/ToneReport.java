package dev.ringdown.estimate.background;

import dev.ringdown.estimate.Band;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.FitQuality;
import dev.ringdown.estimate.Flag;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Method;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.modal.ClippingLimits;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/** The tones of all stages as one estimate, of a window or of the moment. */
final class ToneReport {
    private static final int MOST_TONES = 12;

    /** A tone with less of the variance than this is the instrument's own, or a trace of a louder one. */
    private static final double LEAST_SHARE = 1e-4;

    /** A signal whose loudest tone has less than this is noise, with a trace of hum in it. */
    private static final double LEAST_MAIN_SHARE = 0.02;

    /** The paper's method reads a tone that has this share, and agrees with it to the next. */
    private static final double DOMINANT_SHARE = 0.5;

    /** Any wander of the level has so few cycles, so they count only if they are most of the motion. */
    private static final double FEW_CYCLES = 4;

    /** A slow stage gives the mean of a frequency that wanders by this share. */
    private static final double SAME_LINE = 0.015;

    private static final double SAME_TONE = 0.1;

    private record Tone(Stage stage, ToneTrack track) {
        double power() {
            return track.window.power();
        }

        /** In cycles for each of the sensor's samples. */
        double cycles() {
            return track.cycles / stage.stride();
        }
    }

    private final List<Tone> tones = new ArrayList<>();
    private final EstimatorSettings settings;
    private final Clock clock;

    /** Of the fastest stage, or of the tones if they are too slow for it. */
    private final double variance;

    /** Each tone comes from the fastest stage that follows it, which knows of it soonest, or else from the fine spectrum. */
    ToneReport(List<Stage> stages, FineSpectrum fine, Clock clock, double variance, EstimatorSettings settings) {
        this.settings = settings;
        this.clock = clock;

        for (Stage stage : stages) {
            int faster = tones.size();
            for (ToneTrack track : stage.tones.tracks) {
                if (track.isTone() && track.window.power() > LEAST_SHARE * variance) {
                    Tone tone = new Tone(stage, track);
                    if (!isCovered(tone, faster) && !isSeenSooner(tone, stages)) {
                        tones.add(tone);
                    }
                }
            }
        }
        int coarse = tones.size();
        for (ToneTrack track : fine.tones.tracks) {
            Tone tone = new Tone(stages.get(0), track);
            if (track.isTone() && track.window.power() > LEAST_SHARE * variance && !isCovered(tone, coarse)) {
                tones.add(tone);
            }
        }
        tones.sort((one, other) -> isInBand(one) == isInBand(other)
                ? Double.compare(other.power(), one.power())
                : Boolean.compare(isInBand(other), isInBand(one)));
        this.variance = Math.max(variance, powerOfFirst(tones.size()));
    }

    private double powerOfFirst(int count) {
        double power = 0;
        for (int i = 0; i < Math.min(count, tones.size()); i++) {
            power += tones.get(i).power();
        }
        return power;
    }

    private boolean isCovered(Tone slow, int faster) {
        boolean covered = false;
        for (int i = 0; i < faster; i++) {
            covered |= covers(tones.get(i), slow);
        }
        return covered;
    }

    private static boolean covers(Tone fast, Tone slow) {
        return Math.abs(fast.cycles() - slow.cycles())
                < Math.max(1.5 * fast.track().width / fast.stage().stride(), SAME_LINE * fast.cycles());
    }

    /** A line that a faster stage would see plainly, and does not, has gone or moved. */
    private static boolean isSeenSooner(Tone tone, List<Stage> stages) {
        ToneTrack slow = tone.track();
        if (tone.stage().index == 0
                || slow.cycles * Periodogram.LONGEST <= 8 * Stage.RATIO
                || !(slow.timesFloor() > 100 * Stage.RATIO)) {
            return false;
        }
        for (ToneTrack fast : stages.get(tone.stage().index - 1).tones.tracks) {
            if (Math.abs(fast.cycles * Stage.RATIO - slow.cycles) < Stage.RATIO * fast.width) {
                return false;
            }
        }
        return true;
    }

    /** The prominent peaks that are no tones, each from the fastest stage that follows it. */
    List<Explanation.Refused> refused(List<Stage> stages) {
        List<Tone> seen = new ArrayList<>(tones);
        List<Explanation.Refused> refused = new ArrayList<>();
        for (Stage stage : stages) {
            for (ToneTrack track : stage.tones.tracks) {
                Tone peak = new Tone(stage, track);
                if (!track.isTone()
                        && (track.recurs() || track.standsOut())
                        && track.power > LEAST_MAIN_SHARE * variance
                        && seen.stream().noneMatch(other -> covers(peak, other) || covers(other, peak))) {
                    seen.add(peak);
                    double radians = 2 * Math.PI * peak.cycles() / clock.stepSeconds();
                    refused.add(track.rejection().of(new Oscillation(Math.sqrt(2 * track.power), 0, radians, 0)));
                }
            }
        }
        return refused;
    }

    private boolean isInBand(Tone tone) {
        return settings.band().contains(tone.cycles() / clock.stepSeconds());
    }

    boolean isOutOfBand() {
        return !tones.isEmpty() && !isInBand(tones.get(0));
    }

    List<Mode> modes(double origin) {
        List<Mode> modes = new ArrayList<>();
        for (int i = 0; i < Math.min(MOST_TONES, tones.size()); i++) {
            modes.add(mode(tones.get(i), origin));
        }
        return modes;
    }

    private Mode mode(Tone tone, double origin) {
        ToneTrack track = tone.track();
        double error = track.relativeError();
        boolean grows = track.trend.grows(error);
        double seconds =
                grows ? track.trend.measuredSeconds() : track.window.endSeconds() - track.window.startSeconds();
        double step = clock.stepSeconds() * tone.stage().stride();
        return track.window.mode(
                origin, step, error, grows ? -track.trend.ratePerSecond() : 0, Math.sqrt(2) * error / seconds);
    }

    /** Gives the window's estimate, if its main tone has news and is no tail. */
    void give(double level, boolean last, BiPredicate<Mode, Timestamp> isTail, SensorTracker.Listener listener) {
        // A tone that grows is the news, though a steady one be louder.
        for (int i = 0; i < tones.size(); i++) {
            Tone tone = tones.get(i);
            if (isInBand(tone)
                    && tone.power() > LEAST_MAIN_SHARE * variance
                    && tone.track().trend.grows(tone.track().relativeError())) {
                tones.add(0, tones.remove(i));
                break;
            }
        }
        if (tones.isEmpty() || isOutOfBand()) {
            return;
        }
        Tone main = tones.get(0);
        ToneWindow window = main.track().window;
        boolean fewCycles = main.track().cycles * main.stage().size() < FEW_CYCLES;
        boolean faint = main.power() < (fewCycles ? DOMINANT_SHARE : LEAST_MAIN_SHARE) * variance
                && settings.band().equals(Band.ALL);
        if (faint
                || !window.isFresh()
                || (!last && main.track().trend.isUndecided(main.track().relativeError()))) {
            return;
        }
        List<Mode> modes = modes(window.startSeconds());
        tones.forEach(tone -> tone.track().window.close());
        if (isTail.test(modes.get(0), clock.time(window.startSeconds()))) {
            return;
        }
        Frame samples = samples(main.stage(), level);
        listener.estimated(estimate(main, modes, samples), () -> samples);
    }

    private Frame samples(Stage stage, double level) {
        double[] values = stage.held().scaled(-level, 1);
        return Frame.even(
                clock.time(clock.seconds(stage.position(0))), 1 / (clock.stepSeconds() * stage.stride()), values);
    }

    private Estimate estimate(Tone main, List<Mode> modes, Frame samples) {
        ToneWindow window = main.track().window;
        Timestamp start = clock.time(window.startSeconds());
        double explained = Math.min(variance, powerOfFirst(MOST_TONES));
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        if (tones.size() > MOST_TONES) {
            flags.add(Flag.MORE_MODES);
        }
        if (ClippingLimits.of(samples.values()).flattens(samples.values())) {
            flags.add(Flag.CLIPPED);
        }
        Oscillation tone = modes.get(0).oscillation();
        double late = samples.start().secondsSince(start);
        PaperReading paper = main.power() < DOMINANT_SHARE * variance
                ? null
                : PaperReading.of(settings, samples, modes, late, main.stage().stride());
        boolean agrees = paper != null
                && Math.abs(paper.crossing().oscillation().frequencyHz() / tone.frequencyHz() - 1) < SAME_TONE;
        List<Mode> reported = new ArrayList<>(modes);
        Method method = Method.REFINED;
        if (paper != null && agrees && paper.chosen() != null) {
            reported.set(0, new Mode(paper.chosen(), modes.get(0).errors()));
            method = settings.method();
        }
        return new Estimate(
                tone.decayPerSecond() < 0 ? Kind.GROWING : Kind.STEADY,
                method,
                start,
                clock.time(window.endSeconds() - 1 / samples.rateHz()),
                reported,
                paper != null && agrees ? paper.crossing() : null,
                null,
                null,
                new FitQuality(
                        Statistics.mean(samples.values()), 0, Math.sqrt(variance - explained), explained / variance),
                flags);
    }
}
