package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.crossing.CrossingMethod;
import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.LeastSquares;
import dev.ringdown.estimate.fit.Model;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import dev.ringdown.estimate.subspace.RingingBand;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Fits a segment's free motion and finds where it begins. */
@Internal
public final class MotionFitter {
    /** The fit begins this far into a decay, past the blow itself, and is then followed back. */
    private static final double SETTLING_TIME_CONSTANTS = 0.25;

    private static final int MOST_EXTENSIONS = 4;

    /** Samples that belong to a motion add about one variance each to its residual. */
    private static final double SKIPPED_VARIANCES = 2;

    /** The residual's size at the start is taken over two periods, and at least this many samples. */
    private static final int FEWEST_FOR_SCALE = 48;

    /** A fit that leaves this share of its main mode's energy may have taken the blow for the ring. */
    private static final double POOR_SHARE = 0.02;

    private static final double QUIET_PERIODS = 8;

    /** The share of the first period's variance that is left once a motion has been stopped. */
    private static final double STOPPED_SHARE = 0.04;

    /** The ratio of residual variances that makes one fit plainly closer than another. */
    private static final double CLOSER = 3;

    private static final double HELD_SHARE = 0.75;

    private MotionFitter() {}

    /** Seeks any number of modes in any noise. Returns null if no term could be fitted. */
    public static @Nullable Motion search(Segment segment, Survey survey, DoublePredicate inBand) {
        Trace body = survey.trace();
        ClippingLimits rails = ClippingLimits.of(segment.reach().values());
        Motion first = search(segment, survey, freeStart(segment, survey), rails, inBand);
        Motion motion = first == null || first.isEmpty() ? null : first;
        if (motion != null && !segment.struck() && motion.fit().model().isBent()) {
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
            motion = better(motion, search(segment, survey, swings.start(), rails, inBand));
        }
        if (isStopped(body, swings) && (motion == null || !motion.fit().isComplete())) {
            Segment swinging = segment.until(segment.trace().indexAt(swings.end()), Segment.Ending.CUT);
            motion = better(motion, search(swinging, new Survey(swinging.body()), swings.start(), rails, inBand));
        }
        return motion == null ? first : motion;
    }

    private static @Nullable Motion search(
            Segment segment, Survey survey, double start, ClippingLimits rails, DoublePredicate inBand) {
        Trace body = survey.trace();
        // A filter after the stage that saturates spoils the samples between the rails too, so they must earn their
        // place.
        double recovered = rails.lastClipped(body);
        boolean recovers = recovered < (body.start() + body.end()) / 2;
        Trace free = rails.inside(body.between(recovers ? Math.max(start, recovered + 1) : start, body.end()));
        if (free.size() < ModalLimits.FEWEST_SAMPLES) {
            return null;
        }
        Fit fit = modesOf(free.size() == body.size() ? survey : new Survey(free), inBand);
        if (fit.model().components().isEmpty() || !Double.isFinite(fit.squares())) {
            return null;
        }
        if (segment.struck() && fit.trace().start() > body.start()) {
            fit = fromStrike(fit, rails.inside(body));
        }
        return Motion.of(extendedBack(fit, rails.inside(segment.reach())), segment, rails, inBand, null);
    }

    /** A bend can also draw a steady drive and the plain decay after it. That decay is then exact by itself. */
    private static Motion withoutHold(Motion bent, Survey survey) {
        Component main = bent.fit().model().components().get(0);
        double falling = main.fadesAt(bent.start(), bent.end(), HELD_SHARE * main.envelope(bent.start()));
        boolean quickens =
                main.straightened(bent.start(), Math.min(falling, bent.end())).decay()
                        < main.straightened(bent.start(), bent.end()).decay();
        Motion later = quickens && falling < bent.end()
                ? search(bent.segment(), survey, falling, bent.rails(), bent.inBand())
                : null;
        return later != null
                        && !later.isEmpty()
                        && later.fit().isComplete()
                        && !later.fit().model().isBent()
                ? later
                : bent;
    }

    /** The search runs on the band that rings, and its model is refined on every sample. */
    private static Fit modesOf(Survey survey, DoublePredicate inBand) {
        Trace samples = survey.trace();
        int stride = RingingBand.stride(samples.withValues(survey.level().residual()));
        Trace band = stride > 1 ? samples.decimated(stride) : samples;
        if (stride > 1 && band.size() >= samples.size() / stride / 2) {
            Model model = ModeSearch.run(new Survey(band), alpha -> inBand.test(alpha / stride))
                    .model()
                    .undecimated(stride);
            if (model.components().isEmpty()
                    || model.components().stream().anyMatch(term -> inBand.test(term.alpha()))) {
                return Outliers.refitWithout(LeastSquares.fit(samples, model));
            }
        }
        Fit rough = ModeSearch.run(survey, inBand);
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
        Trace shared = whole.fit().trace().withValues(whole.fit().residual()).between(part.start(), part.end());
        double before = Statistics.dot(shared.values(), shared.values(), shared.size()) / shared.size();
        boolean simpler = part.fit().model().components().size()
                        < whole.fit().model().components().size()
                && part.fit().model().isBent();
        return part.fit().variance() < before * (simpler ? CLOSER : 1 / CLOSER) ? part : whole;
    }

    /** The usual case, one mode in white noise, needs no spectrum: the crossings start the fit. Null for any other. */
    public static @Nullable Motion fitSimply(Segment segment, DoublePredicate inBand) {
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
                inBand,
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
            // So many terms could be bent to any blow, at great cost.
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
