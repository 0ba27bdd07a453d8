package dev.ringdown.estimate.identify;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.modal.AperiodicFit;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.modal.SpuriousModeCriteria;
import dev.ringdown.estimate.numeric.Onset;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Judges whether a segment is a response that creeps to rest without swinging. */
final class Aperiodics {
    /** The response must be this many noise variances in all, which no drift of white noise is. */
    private static final double LEAST_ENERGY = 400;

    /** Where the residual is not white, the fit must leave no more than this share of the response. */
    private static final double MOST_MISFIT = 0.004;

    /** It must be seen for this many time constants, or it could be any smooth curve. Half do in white noise. */
    private static final double FEWEST_TIME_CONSTANTS = 2.5;

    /** A response that is over in fewer samples is a step or a spike, as the sensor's own filter passes it. */
    private static final double SHORTEST_TIME_CONSTANT = 3;

    private static final int FEWEST_LOUD = 6;

    private static final double MOST_UNDERSHOOT = 0.35;
    private static final double NEAR_PEAK = 0.9;
    private static final int MOST_EXTENSIONS = 8;

    private Aperiodics() {}

    /** Returns null if the segment is no such response. */
    static @Nullable Verdict identify(Segment segment, Context context) {
        AperiodicFit fit = fit(segment);
        if (fit == null || !isConvincing(fit)) {
            return null;
        }
        Trace trace = fit.trace();
        double timeConstant = 1 / fit.slowRate();
        // A critically damped response lingers longer than its rate suggests.
        double duration = (FittedMode.SPENT_TIME_CONSTANTS + 2) * timeConstant;
        if (segment.isOpen() && trace.span() < duration) {
            return new Verdict.Undecided(
                    trace.start() + Math.min(1.05 * duration, 2 * trace.span()),
                    new Pace.Periodic(timeConstant * context.stepSeconds()),
                    0,
                    Verdict.Trend.DIES_AWAY);
        }
        double fewest = Whiteness.isWhite(fit.residual()) ? FEWEST_TIME_CONSTANTS / 2 : FEWEST_TIME_CONSTANTS;
        if (trace.span() < fewest * timeConstant) {
            return null;
        }
        AperiodicFit trimmed = trace.span() > 2 * duration
                ? fit.refit(trace.between(trace.start(), trace.start() + 1.5 * duration))
                : null;
        fit = trimmed == null ? fit : trimmed;
        Estimate estimate =
                context.describer().describe(fit, fit.response(feltVariance(fit)), trace.span() < 4 * timeConstant);
        return new Verdict.Aperiodic(estimate, fit.trace().start(), fit.trace().end());
    }

    private static @Nullable AperiodicFit fit(Segment segment) {
        Trace body = segment.body();
        double finalLevel =
                body.series().slice(body.size() - body.size() / 8, body.size()).mean();
        // The peak lies in the free motion, whatever rest, hold or push came before it.
        Trace free = body.slice(lastNearPeak(body.values(), finalLevel), body.size());
        if (free.size() < ModalLimits.FEWEST_SAMPLES || swingsBack(free.values(), finalLevel)) {
            return null;
        }
        AperiodicFit fit = AperiodicFit.of(free, finalLevel);
        Trace reach = segment.reach();
        for (int round = 0; round < MOST_EXTENSIONS && fit != null && isConvincing(fit); round++) {
            int known = reach.indexAt(fit.trace().start());
            int onset = Onset.before(
                    reach,
                    known,
                    fit::at,
                    Math.max(1e-14, fit.squares() / fit.trace().size()));
            // The faster rate hardly shows after the peak, so the curve is also tried a stretch further back.
            int further = Math.max(
                    Math.min(onset, segment.from() - segment.earliest()), onset - (int) (0.25 / fit.slowRate()));
            AperiodicFit longer = further < onset ? fit.refit(reach.slice(further, reach.size())) : null;
            if (longer == null || !fitsAsWell(longer, fit)) {
                longer = onset < known ? fit.refit(reach.slice(onset, reach.size())) : null;
            }
            if (longer == null) {
                break;
            }
            fit = longer;
        }
        return fit;
    }

    /** Noise and oscillations do, and ruling them out here saves a fit. */
    private static boolean swingsBack(double[] fromPeak, double finalLevel) {
        double peak = fromPeak[0] - finalLevel;
        for (double value : fromPeak) {
            if ((value - finalLevel) / peak < -MOST_UNDERSHOOT) {
                return true;
            }
        }
        return false;
    }

    private static boolean fitsAsWell(AperiodicFit longer, AperiodicFit shorter) {
        int added = longer.trace().size() - shorter.trace().size();
        double variance = shorter.squares() / shorter.trace().size();
        return longer.squares() - shorter.squares() < variance * (added + 4 * Math.sqrt(2.0 * added));
    }

    private static int lastNearPeak(double[] values, double finalLevel) {
        double farthest = Series.of(values).farthestFrom(finalLevel);
        int last = values.length - 1;
        while (Math.abs(values[last] - finalLevel) < NEAR_PEAK * farthest) {
            last--;
        }
        return last;
    }

    private static boolean isConvincing(AperiodicFit fit) {
        Trace trace = fit.trace();
        if (!(fit.dampingRatio() >= SpuriousModeCriteria.LARGEST_DAMPING_RATIO
                && 1 / fit.slowRate() > SHORTEST_TIME_CONSTANT)) {
            return false;
        }
        int visible = Math.min(
                trace.size(), Math.max(ModalLimits.FEWEST_SAMPLES, trace.indexAt(trace.start() + 6 / fit.slowRate())));
        double farthest = trace.series().slice(0, visible).farthestFrom(fit.level());
        if (Arrays.stream(trace.values(), 0, visible)
                        .filter(value -> Math.abs(value - fit.level()) > farthest / 3)
                        .count()
                < FEWEST_LOUD) {
            return false;
        }
        double[] seen = Arrays.copyOf(fit.residual(), visible);
        double energy = trace.series().slice(0, visible).sumOfSquares();
        double misfit = Statistics.dot(seen, seen, visible);
        return energy - misfit > LEAST_ENERGY * misfit / visible
                && (misfit < MOST_MISFIT * energy || Whiteness.isWhite(seen));
    }

    /** So slow a curve feels the noise's slowest part, which shows in the scatter of long means. */
    private static double feltVariance(AperiodicFit fit) {
        double[] residual = fit.residual();
        if (Whiteness.isWhite(residual)) {
            return fit.squares() / residual.length;
        }
        int width = (int) Math.max(1, Math.min(residual.length / 12.0, 0.5 / fit.slowRate()));
        double[] means = Statistics.blockMeans(residual, width);
        return 2 * Statistics.sumOfSquares(means) / means.length * width;
    }
}
