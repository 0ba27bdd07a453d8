package dev.ringdown.estimate;

import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/** Fits a segment's free motion and finds where it begins. */
final class MotionFitter {
    /** The fit begins this far into a decay, past the blow itself, and is then followed back. */
    private static final double SETTLING_TIME_CONSTANTS = 0.25;

    private static final int MOST_EXTENSIONS = 4;

    /** Samples that belong to a motion add about one variance each to its residual. */
    private static final double SKIPPED_VARIANCES = 2;

    /** The residual's size at the start is taken over two periods, and at least this many samples. */
    private static final int FEWEST_FOR_SCALE = 48;

    private MotionFitter() {}

    /** Returns null if the segment holds no oscillation. */
    static @Nullable Motion fit(Segment segment, DoublePredicate inBand) {
        Trace body = segment.body();
        CrossingMethod.Reading reading = CrossingMethod.read(body.onGrid());
        Fit fit = reading == null ? null : fromCrossings(body, reading);
        Rails rails = Rails.NONE;
        if (fit == null || !fit.isComplete()) {
            rails = Rails.of(body.values);
            Trace free = rails.inside(body.slice(body.indexAt(freeStart(segment, body)), body.size()));
            if (free.size() < Motion.FEWEST_SAMPLES) {
                return null;
            }
            fit = ModeSearch.run(free, segment.struck(), inBand);
        }
        if (fit.model().components().isEmpty() || !Double.isFinite(fit.squares())) {
            return null;
        }
        if (segment.struck() && fit.trace().start() > body.start()) {
            fit = fromStrike(fit, rails.inside(body));
        }
        return Motion.of(extendedBack(fit, rails.inside(segment.reach())), segment, rails, inBand);
    }

    /** The usual case, one mode in white noise, needs no spectrum: the crossings start the fit. */
    private static @Nullable Fit fromCrossings(Trace body, CrossingMethod.Reading reading) {
        Model start =
                Model.level(body.start(), reading.offset()).plus(Component.of(body.start(), reading.oscillation()));
        return LeastSquares.fit(body, start);
    }

    private static double freeStart(Segment segment, Trace body) {
        Peaks peaks = new Peaks(body.withValues(ModeSearch.level(body).residual()), alpha -> true);
        Peaks.Peak loudest = peaks.largest();
        if (loudest != null && loudest.component().visibleCycles(body.span()) < ModeSearch.FEW_CYCLES) {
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
        Fit whole = LeastSquares.fit(skipped.followedBy(late.trace()), late.model());
        double allowed = SKIPPED_VARIANCES * skipped.size() * varianceAtStart(late, skipped.size());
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
            if (fitted.start() - reach.times[onset] < main.period()) {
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
