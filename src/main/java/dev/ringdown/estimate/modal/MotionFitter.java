package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.crossing.CrossingMethod;
import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.LeastSquares;
import dev.ringdown.estimate.fit.Model;
import dev.ringdown.estimate.numeric.Onset;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import dev.ringdown.estimate.subspace.RingingBand;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Fits a segment's free motion and finds where it begins. */
@Internal
public final class MotionFitter {
    /** The fit begins this far into a decay, past the impact itself, and is then followed back. */
    private static final double SETTLING_TIME_CONSTANTS = 0.25;

    private static final int MOST_EXTENSIONS = 4;

    /** Samples that belong to a motion add about one variance each to its residual. */
    private static final double SKIPPED_VARIANCES = 2;

    /** The residual's size at the start is taken over two periods, and at least this many samples. */
    private static final int FEWEST_FOR_SCALE = 48;

    /** A fit that leaves this share of its main mode's energy may have taken the impact for the ring. */
    private static final double POOR_SHARE = 0.02;

    private static final double QUIET_PERIODS = 8;

    /** The share of the first period's variance that is left once a motion has been stopped. */
    private static final double STOPPED_SHARE = 0.04;

    /** The ratio of residual variances that makes one fit plainly closer than another. */
    private static final double CLOSER = 3;

    private static final double HELD_SHARE = 0.75;

    private MotionFitter() {}

    /** Seeks any number of modes in any noise. Returns null if no term could be fitted. */
    public static @Nullable Motion search(Segment segment, Survey survey, Prior prior) {
        ClippingLimits rails = ClippingLimits.of(segment.reach().values());
        Motion resumed = resume(segment, rails, prior, prior.earlier());
        if (resumed != null
                && resumed.fit().isComplete()
                && !resumed.fit().model().isBent()) {
            return resumed;
        }
        Motion best = likelier(searchAnew(segment, survey, rails, prior), resumed);
        return best == null ? null : afterPulse(likelier(best, resume(segment, rails, prior, besideTone(best))));
    }

    /**
     * A strike's pulse lies on the first swing of a heavily damped mode. A term that draws the pulse trades freely with
     * the mode, so the mode is measured by itself from its second swing on, if it explains that part.
     */
    private static @Nullable Motion afterPulse(@Nullable Motion motion) {
        if (motion == null
                || !motion.struck()
                || motion.fit().isComplete()
                || motion.modes().size() != 1) {
            return motion;
        }
        FittedMode main = motion.modes().get(0);
        boolean hasPulse = main.visibleCycles() < SpuriousModeCriteria.DOMINANT_CYCLES
                && motion.refused().stream()
                        .anyMatch(term -> term.reason() == Spurious.LOST_IN_NOISE
                                && term.oscillation().amplitude()
                                        > main.oscillation().amplitude() / 2);
        Trace late = motion.fit().trace().between(motion.start() + main.period() / 2, motion.end());
        if (!hasPulse || late.span() < main.period()) {
            return motion;
        }
        Model alone = Model.level(late.start(), late.series().mean())
                .drifting(true)
                .plus(Component.of(motion.start(), main.oscillation()));
        Fit fit = LeastSquares.fit(late, alone);
        Motion later = fit.squares() < POOR_SHARE * fit.energy(0)
                ? Motion.of(fit, motion.segment(), motion.rails(), motion.prior(), null)
                : null;
        return later == null || later.modes().isEmpty() ? motion : later;
    }

    /** A ring-down at the frequency of a hum passes for one bent mode. Gives its terms with that hum, or none. */
    private static List<Component> besideTone(Motion motion) {
        List<Component> terms = motion.straight().model().components();
        for (int i = 0; i < terms.size() && motion.fit().model().isBent(); i++) {
            double tone = motion.prior().background().toneNear(terms.get(i).alpha());
            if (motion.fit().model().components().get(i).backbone() != null && tone > 0) {
                Predicate<Component> near = term -> motion.prior().background().toneNear(term.alpha()) == tone;
                Component ring = terms.stream()
                        .filter(near)
                        .max(Comparator.comparingDouble(Component::decay))
                        .orElseThrow();
                List<Component> more = new ArrayList<>(List.of(
                        new Component(motion.start(), 0, 0, 1.5 * Math.abs(ring.decay()), ring.alpha(), null),
                        new Component(motion.start(), 0, 0, 0, tone, null)));
                terms.stream().filter(near.negate()).forEach(more::add);
                return more;
            }
        }
        return List.of();
    }

    /** Goes on from the given terms. Null if there are none, or they lead to no mode. */
    private static @Nullable Motion resume(Segment segment, ClippingLimits rails, Prior prior, List<Component> terms) {
        if (terms.isEmpty()) {
            return null;
        }
        Trace reach = rails.inside(segment.reach());
        Trace free = reach.between(terms.get(0).origin() - 0.5, segment.end());
        if (free.size() < ModalLimits.FEWEST_SAMPLES) {
            return null;
        }
        Model start =
                Model.level(free.start(), free.series().mean()).drifting(true).with(terms);
        Fit fit = LeastSquares.fit(free, start);
        if (!Double.isFinite(fit.squares())) {
            return null;
        }
        fit = ModeSearch.run(new Survey(free), prior, fit);
        fit = extendedBack(LeastSquares.fit(fit.trace(), fit.model()), reach);
        Motion motion = Motion.of(fit, segment, rails, prior, null);
        return motion == null || motion.isEmpty() ? null : motion;
    }

    /** The one with the better score on the samples that both have, or the first if the other is null. */
    private static @Nullable Motion likelier(@Nullable Motion one, @Nullable Motion other) {
        if (other == null || one == null || one.isEmpty()) {
            return other == null ? one : other;
        }
        double first = meanSquareWithin(one, other);
        double second = meanSquareWithin(other, one);
        int shared = one.fit().trace().between(other.start(), other.end()).size();
        Fit closer = second < first ? other.fit() : one.fit();
        int added = other.fit().model().parameterCount() - one.fit().model().parameterCount();
        double noise = InformationCriterion.withFloor(Math.min(first, second), closer);
        return shared * (first - second) > InformationCriterion.price(added, noise) ? other : one;
    }

    private static double meanSquareWithin(Motion motion, Motion part) {
        Trace shared = motion.fit().trace().withValues(motion.fit().residual()).between(part.start(), part.end());
        return Statistics.dot(shared.values(), shared.values(), shared.size()) / shared.size();
    }

    private static @Nullable Motion searchAnew(Segment segment, Survey survey, ClippingLimits rails, Prior prior) {
        Trace body = survey.trace();
        Motion first = search(segment, survey, freeStart(segment, survey), rails, prior);
        Motion motion = first == null || first.isEmpty() ? null : first;
        if (motion != null && !segment.struck()) {
            motion = withoutHold(motion, survey);
        }
        Swings swings =
                motion != null && motion.fit().isComplete() && motion.modes().size() == 1 ? null : survey.swings();
        if (swings == null) {
            return motion == null ? first : motion;
        }
        boolean poor = motion == null
                || motion.fit().squares() > POOR_SHARE * motion.fit().largestEnergy();
        if (swings.start() > (motion == null ? body.start() : motion.start()) + swings.period() / (poor ? 8 : 2)) {
            motion = better(motion, search(segment, survey, swings.start(), rails, prior));
        }
        if (isStopped(body, swings) && (motion == null || !motion.fit().isComplete())) {
            Segment swinging = segment.until(segment.trace().indexAt(swings.end()), Segment.Ending.CUT);
            motion = better(motion, search(swinging, new Survey(swinging.body()), swings.start(), rails, prior));
        }
        return motion == null ? first : motion;
    }

    private static @Nullable Motion search(
            Segment segment, Survey survey, double start, ClippingLimits rails, Prior prior) {
        Trace body = survey.trace();
        // A filter after the stage that saturates spoils the samples between the rails too, so they must earn their
        // place.
        double recovered = rails.lastClipped(body);
        boolean recovers = recovered < (body.start() + body.end()) / 2;
        Trace free = rails.inside(body.between(recovers ? Math.max(start, recovered + 1) : start, body.end()));
        if (free.size() < ModalLimits.FEWEST_SAMPLES) {
            return null;
        }
        Fit fit = modesOf(free.size() == body.size() ? survey : new Survey(free), prior);
        if (fit.model().components().isEmpty() || !Double.isFinite(fit.squares())) {
            return null;
        }
        if (segment.struck() && fit.trace().start() > body.start()) {
            fit = fromStrike(fit, rails.inside(body));
        }
        return Motion.of(extendedBack(fit, rails.inside(segment.reach())), segment, rails, prior, null);
    }

    /** A bend, or a cluster of modes, can also draw a steady drive and the plain decay after it. That decay is then exact by itself. */
    private static Motion withoutHold(Motion whole, Survey survey) {
        Fit fit = whole.fit();
        Component main = fit.model().components().get(0);
        double falling = Double.POSITIVE_INFINITY;
        if (main.backbone() != null) {
            double held = main.fadesAt(whole.start(), whole.end(), HELD_SHARE * main.envelope(whole.start()));
            boolean quickens = main.straightened(whole.start(), Math.min(held, whole.end()))
                            .decay()
                    < main.straightened(whole.start(), whole.end()).decay();
            falling = quickens ? held : falling;
        } else if (fit.largestEnergy() > fit.trace().series().sumOfSquares()
                && fit.model().components().size() > 1) {
            // The main term is louder than the samples, so the others hold it down at first.
            falling = whole.start()
                    + fit.model().components().stream()
                            .skip(1)
                            .mapToDouble(term -> term.visibleSpan(fit.trace().span()))
                            .max()
                            .orElseThrow();
        }
        Motion later =
                falling < whole.end() ? search(whole.segment(), survey, falling, whole.rails(), whole.prior()) : null;
        return later != null
                        && !later.isEmpty()
                        && later.fit().isComplete()
                        && later.fit().model().parameterCount() < fit.model().parameterCount()
                        && !later.fit().model().isBent()
                ? later
                : whole;
    }

    /** The search runs on the band that rings, and its model is refined on every sample. */
    private static Fit modesOf(Survey survey, Prior prior) {
        Trace samples = survey.trace();
        int stride = RingingBand.stride(samples.withValues(survey.level().residual()));
        Trace band = stride > 1 ? samples.decimated(stride) : samples;
        if (stride > 1 && band.size() >= samples.size() / stride / 2) {
            Model model = ModeSearch.run(new Survey(band), prior.decimated(stride))
                    .model()
                    .undecimated(stride);
            if (model.components().isEmpty()
                    || model.components().stream()
                            .anyMatch(term -> prior.inBand().test(term.alpha()))) {
                return Outliers.refitWithout(LeastSquares.fit(samples, model));
            }
        }
        Fit rough = ModeSearch.run(survey, prior);
        return LeastSquares.fit(rough.trace(), rough.model());
    }

    /** Whether the swings are followed, for as long again, by far less motion. */
    private static boolean isStopped(Trace body, Swings swings) {
        double quietFrom = swings.end() + swings.period();
        if (body.end() - quietFrom < Math.min(swings.end() - swings.start(), QUIET_PERIODS * swings.period()) / 2) {
            return false;
        }
        double[] first =
                body.between(swings.start(), swings.start() + swings.period()).values();
        double[] after = body.between(quietFrom, body.end()).values();
        return Statistics.sumOfSquares(after) / after.length
                < STOPPED_SHARE * Statistics.sumOfSquares(first) / first.length;
    }

    /** A fit to fewer samples wins only by following those much more closely, or as closely with fewer modes. */
    private static @Nullable Motion better(@Nullable Motion whole, @Nullable Motion part) {
        if (part == null || part.isEmpty()) {
            return whole;
        } else if (whole == null) {
            return part;
        }
        double before = meanSquareWithin(whole, part);
        boolean simpler = part.fit().model().components().size()
                        < whole.fit().model().components().size()
                && part.fit().model().isBent();
        return part.fit().variance() < before * (simpler ? CLOSER : 1 / CLOSER) ? part : whole;
    }

    /** The usual case, one mode in white noise, needs no spectrum: the crossings start the fit. Null for any other. */
    public static @Nullable Motion fitSimply(Segment segment, Prior prior) {
        Trace body = segment.body();
        CrossingMethod.Reading reading = CrossingMethod.read(body.onGrid());
        if (reading == null) {
            return null;
        }
        Model start = crossingModel(body, reading);
        // The crossing estimate is mostly good enough to find the onset, which spares a second fit.
        Trace reach = segment.reach();
        double noise = Whiteness.noise(body.onGrid());
        int onset = Onset.before(reach, reach.size() - body.size(), start::at, noise * noise);
        Fit fit = LeastSquares.fitIfComplete(reach.slice(onset, reach.size()), start);
        if (!fit.isComplete()) {
            return null;
        }
        fit = extendedBack(fit, reach);
        return Motion.of(
                fit,
                segment,
                ClippingLimits.NONE,
                prior,
                reading.from(fit.trace().start() - body.start()));
    }

    static Model crossingModel(Trace body, CrossingMethod.Reading reading) {
        return Model.level(body.start(), reading.offset()).plus(Component.of(body.start(), reading.oscillation()));
    }

    private static double freeStart(Segment segment, Survey survey) {
        Trace body = survey.trace();
        Peaks peaks = survey.peaks();
        Peaks.Peak loudest = peaks.largest();
        if (loudest != null && loudest.component().visibleCycles(body.span()) < ModalLimits.FEW_CYCLES) {
            loudest = peaks.prominent();
        }
        if (loudest == null) {
            return body.start();
        }
        Component main = loudest.component();
        double start = Envelope.of(body, main.alpha()).decayStart();
        double settling = Math.min(main.period(), SETTLING_TIME_CONSTANTS / main.decay());
        boolean affordable = segment.struck() && settling < body.span() / 8;
        return Math.max(start, body.start() + (affordable ? settling : 0));
    }

    /** A curve may fit the skipped samples well and still not have foretold them, above all a bent one. */
    private static Fit fromStrike(Fit late, Trace body) {
        Trace skipped = body.slice(0, body.indexAt(late.trace().start()));
        double allowed = SKIPPED_VARIANCES * skipped.size() * varianceAtStart(late, skipped.size());
        if (late.model().components().size() > 2 && !late.isComplete()) {
            // So many terms could be bent to any impact, at great cost.
            return late;
        }
        Fit whole = LeastSquares.fit(skipped.followedBy(late.trace()), late.model());
        return whole.squares() - late.squares() < allowed ? whole : late;
    }

    private static Fit extendedBack(Fit start, Trace reach) {
        Fit fit = start;
        for (int round = 0; round < MOST_EXTENSIONS; round++) {
            Trace fitted = fit.trace();
            Component main = fit.model().components().get(0);
            int known = reach.indexAt(fitted.start());
            int onset = Onset.before(reach, known, fit.model()::at, varianceAtStart(fit, main.period()));
            if (onset == known) {
                break;
            }
            fit = LeastSquares.fit(reach.slice(onset, known).followedBy(fitted), fit.model());
            if (fitted.start() - reach.time(onset) < main.period()) {
                break;
            }
        }
        return fit;
    }

    /** An imperfect model misses most where the motion is largest, and the onset is judged by that. */
    private static double varianceAtStart(Fit fit, double period) {
        if (fit.isComplete()) {
            return fit.variance();
        }
        int count = (int) Math.min(fit.trace().size(), Math.max(FEWEST_FOR_SCALE, 2 * period));
        return Math.max(fit.variance(), Math.pow(Statistics.rms(fit.residual(), 0, count), 2));
    }
}
