package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Whether one term of a fit is a real oscillation. Least squares fits something to anything: to a wandering level, to
 * filtered noise and to a bump.
 *
 * @param line the term, straightened
 * @param struck whether a strike came just before, which makes an oscillation far likelier
 */
@Internal
public record SpuriousModeCriteria(Fit fit, int index, Component line, boolean struck) {
    private static final double NYQUIST_GUARD = 0.98 * Math.PI;

    /** With more damping than this the second swing is under 5% of the first, and the response is called aperiodic. */
    public static final double LARGEST_DAMPING_RATIO = 0.7;

    /** What is over within eight samples is a spike, as the sensor's own filter passes it. */
    private static final double FASTEST_DECAY = 0.33;

    /** A few terms of fewer cycles than this can together draw any smooth curve. */
    static final double MANY_CYCLES = 8;

    /** No wander of a level looks this much like one term, over this many cycles. */
    private static final double DOMINANT_SHARE = 0.7;

    static final double DOMINANT_CYCLES = 4;

    /** Over fewer cycles it takes a closer likeness, or a strike to vouch for it. */
    private static final double CLOSE_SHARE = 0.97;

    private static final double STRUCK_SHARE = 0.8;

    /** A term with more energy than all the samples have exists only to cancel another. */
    private static final double CANCELLING = 3;

    /** A random walk gives its best term up to 20 times its own level at that frequency. */
    private static final double TIMES_WANDER = 50;

    private static final int SAMPLES_TO_SEE_HOLDING = 256;
    /** A term this many times slower than a mode is a moving level that the mode rides on, and no pulse. */
    private static final double SLOWER_THAN_PULSE = 4;

    private static final double SWING_SIGMAS = 4;

    /** Whether a term has more energy than a random walk as rough as the residual would have at its frequency. */
    static boolean outgrowsWander(Fit fit, int index) {
        if (fit.isComplete()) {
            return true;
        }
        Component term = fit.model().components().get(index);
        double[] residual = fit.trace().withValues(fit.residual()).onGrid();
        double period = Math.min(term.period(), residual.length);
        // A walk is as rough at every scale. Noise and other modes are smoother at one of these two.
        double diffusion = Math.min(diffusion(residual, period / 6), diffusion(residual, period / 24));
        double pole = Math.max(Math.hypot(term.alpha(), term.decay()), Math.PI / residual.length);
        return fit.energy(index) > TIMES_WANDER * diffusion / (pole * pole);
    }

    /** The variance that a walk gains in a step, if it is what makes the means of blocks differ. */
    private static double diffusion(double[] values, double blockWidth) {
        int width = (int) Math.max(1, blockWidth);
        double[] means = Statistics.blockMeans(values, width);
        double squares = 0;
        for (int i = 1; i < means.length; i++) {
            squares += (means[i] - means[i - 1]) * (means[i] - means[i - 1]);
        }
        return squares / (means.length - 1) * 3 * width / (2.0 * width * width + 1);
    }

    /** The first criterion that rejects the term, or null for a mode. */
    @Nullable
    Spurious rejection(LocalNoise noise) {
        if (!(Math.abs(line.oscillation().dampingRatio()) < LARGEST_DAMPING_RATIO)) {
            return Spurious.OVERDAMPED;
        } else if (line.decay() > FASTEST_DECAY) {
            return Spurious.OVER_WITHIN_A_FEW_SAMPLES;
        } else if (line.period() > fit.trace().span()) {
            return Spurious.UNDER_ONE_CYCLE;
        } else if (line.alpha() > NYQUIST_GUARD) {
            return Spurious.AT_NYQUIST;
        } else if (isImage()) {
            return Spurious.IMAGE_OF_HELD_VALUES;
        } else if (fit.energy(index) > CANCELLING * fit.trace().series().sumOfSquares()) {
            return Spurious.CANCELS_ANOTHER;
        } else if (touchesUpPulse()) {
            return Spurious.TOUCHES_UP_A_PULSE;
        } else if (!standsOut(noise)) {
            return Spurious.LOST_IN_NOISE;
        }
        return swingsBack() ? null : Spurious.NEVER_SWINGS_BACK;
    }

    /** A sensor that is read faster than it renews its value repeats each one, which mirrors its modes at high frequencies. */
    private boolean isImage() {
        if (fit.energy(index) == fit.largestEnergy()) {
            return false;
        }
        Trace trace = fit.trace();
        int count = Math.min(visible(), SAMPLES_TO_SEE_HOLDING);
        int changes = 0;
        for (int i = 1; i < count; i++) {
            changes += trace.value(i) != trace.value(i - 1) ? 1 : 0;
        }
        return changes < count - 1 && line.alpha() * (trace.time(count - 1) - trace.start()) > Math.PI * changes;
    }

    /** Whether this is a small correction to a far larger term that barely swings. */
    private boolean touchesUpPulse() {
        List<Component> terms = fit.model().components();
        return (cycles() < MANY_CYCLES || visible() < 2 * ModalLimits.FEWEST_SAMPLES)
                && IntStream.range(0, terms.size())
                        .anyMatch(t -> terms.get(t).visibleCycles(fit.trace().span()) < ModalLimits.FEW_CYCLES
                                && terms.get(t).decay() > line.decay() / 2
                                && Math.hypot(terms.get(t).decay(), terms.get(t).alpha())
                                        > line.alpha() / SLOWER_THAN_PULSE
                                && fit.energy(t) > 5 * fit.energy(index));
    }

    private boolean standsOut(LocalNoise noise) {
        double energy = fit.energy(index);
        if (fit.isComplete() && (struck || fit.model().components().size() == 1 || cycles() >= DOMINANT_CYCLES)) {
            return energy > noise.chanceEnergy();
        }
        if (cycles() >= DOMINANT_CYCLES && energy > TIMES_WANDER * fit.squares()) {
            // However little is known of the noise's spectrum, it has no more energy than the whole residual.
            return true;
        } else if (!outgrowsWander(fit, index)) {
            return false;
        }
        if (energy > noise.chanceEnergy() && (struck || cycles() >= MANY_CYCLES || diesAway())) {
            return true;
        }
        double needed = cycles() >= DOMINANT_CYCLES ? DOMINANT_SHARE : struck ? STRUCK_SHARE : CLOSE_SHARE;
        // A strike leaves a pulse on the first lobe, so what follows that lobe may vouch for the term instead.
        return (holdsShare(needed, 0)
                        || (struck && holdsShare(STRUCK_SHARE, fit.trace().indexAt(secondLobeStart()))))
                && visible() >= ModalLimits.FEWEST_SAMPLES
                && (struck || cycles() >= ModalLimits.FEW_CYCLES);
    }

    /** Whether the term is this share of the motion, from an index on and for as long as it can be seen. */
    private boolean holdsShare(double share, int from) {
        if (from + ModalLimits.FEWEST_SAMPLES > visible() && from > 0) {
            return false;
        }
        double[] missed = unexplained(from, visible());
        double energy = fit.energy(index)
                * Math.exp(-2
                        * line.decay()
                        * (fit.trace().time(from) - fit.trace().start()));
        return energy > share * (energy + Statistics.dot(missed, missed, missed.length));
    }

    private double secondLobeStart() {
        double phase = line.oscillation().phaseRad();
        return fit.trace().start() + (Math.ceil(phase / Math.PI + 0.25) * Math.PI - phase) / line.alpha();
    }

    private double cycles() {
        return line.visibleCycles(fit.trace().span());
    }

    private int visible() {
        Trace trace = fit.trace();
        return line.decay() > 0 ? trace.indexAt(trace.start() + line.visibleSpan(trace.span())) : trace.size();
    }

    /** Lasting noise, however it is filtered, is as large at the end as at the start. */
    private boolean diesAway() {
        Series values = fit.trace().series();
        int quarter = values.size() / 4;
        return line.decay() * fit.trace().span() > 3
                && values.slice(values.size() - quarter, values.size()).sumOfSquares()
                        < 0.05 * values.slice(0, quarter).sumOfSquares();
    }

    /** A bump is fitted well by the first lobe of a damped term. An oscillation shows the second lobe too. */
    private boolean swingsBack() {
        if (cycles() >= DOMINANT_CYCLES) {
            return true;
        }
        if (line.decay() * line.period() < -1) {
            // Only the last lobe or two of so fast a growth can be seen, and any upturn looks like them.
            return false;
        }
        Trace trace = fit.trace();
        if (cycles() < ModalLimits.FEW_CYCLES && isPartlyCancelled()) {
            return false;
        }
        double lobeStart = secondLobeStart();
        int from = trace.indexAt(lobeStart);
        double[] missed = unexplained(from, trace.indexAt(lobeStart + line.period()));
        double[] swing = new double[missed.length];
        Arrays.setAll(swing, i -> line.at(trace.time(from + i)));
        double expected = Statistics.dot(swing, swing, swing.length);
        double squares = Statistics.dot(missed, missed, missed.length);
        double seen = expected + Statistics.dot(swing, missed, swing.length);
        return seen > 0.6 * expected
                && seen > SWING_SIGMAS * Math.sqrt(expected * Math.max(fit.variance(), squares / missed.length))
                && (fit.isComplete() || expected > squares);
    }

    /** With its first lobe cancelled by other terms, a term's second lobe can be the bump. */
    private boolean isPartlyCancelled() {
        double[] missed = unexplained(0, visible());
        double noise = Statistics.dot(fit.residual(), fit.residual(), missed.length);
        return Statistics.dot(missed, missed, missed.length) - noise > fit.energy(index) / 10;
    }

    /** What the straight term misses, with no help from other brief terms. */
    private double[] unexplained(int from, int until) {
        Trace trace = fit.trace();
        List<Component> terms = fit.model().components();
        double[] missed = Arrays.copyOfRange(fit.residual(), from, until);
        Trace part = trace.slice(from, until);
        for (int t = 0; t < terms.size(); t++) {
            Component term = terms.get(t);
            boolean helps = term.visibleCycles(trace.span()) < DOMINANT_CYCLES
                    || (term.decay() > line.decay() / 4 && term.decay() * trace.span() > 3);
            if (missed.length > 0 && (t == index ? term.backbone() != null : helps)) {
                term.addTo(part, missed);
                if (t == index) {
                    line.negated().addTo(part, missed);
                }
            }
        }
        return missed;
    }
}
