package dev.ringdown.estimate;

import dev.ringdown.oscillator.Oscillation;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * Builds a model a term at a time, from the residual's spectrum, until only noise is left. A term beside an earlier
 * one has a rival: that the earlier one's damping or frequency changes with amplitude.
 */
final class ModeSearch {
    /** Six modes, and two terms for a wandering level. */
    private static final int MOST_TERMS = 8;

    private static final int MOST_TRIES = 12;
    private static final int MOST_SLOW_TERMS = 2;

    /** White noise gives its best term about 25 variances. */
    private static final double LEAST_GAIN_VARIANCES = 32;

    /** A hundredth of the main amplitude: below it lie the harmonics and rattles that any real structure has. */
    private static final double LEAST_ENERGY_SHARE = 1e-4;

    /** A term that explains this much of what is left is tried even if its peak is too broad to stand out. */
    private static final double BROAD_SHARE = 0.12;

    /** Under this many cycles a term may be a wander of the level as well as an oscillation. */
    static final double FEW_CYCLES = 1.5;

    private static final double NEAR_SHARE = 0.15;
    private static final double NEAR_WIDTHS = 4;

    /** In radians of slip: under the first, two modes cannot be told from one; past the second, they plainly beat. */
    private static final double LEAST_BEAT = 2;

    private static final double PLAIN_BEAT = 4 * Math.PI;

    /** A wandering tone has many like sidebands. A second tone is this many times the mean level around it. */
    private static final double TIMES_SIDEBANDS = 100;

    private static final double TIMES_LEFT_BESIDE = 30;

    /** A gliding frequency is mimicked by a fast term handing over to one this many times slower. */
    private static final double UNLIKE_DAMPING = 3;

    /** A bend that leaves more than this share may have slipped a cycle. */
    private static final double WELL_BENT_SHARE = 0.01;

    private static final double FEWEST_CYCLES_TO_BEND = 2.5;

    /** Even a pendulum let go from near the top changes its frequency by less than this share between halves. */
    private static final double WIDEST_BEND = 0.25;

    /** Whatever damps it, a free motion does not swell again. A polynomial that follows it may, by this ratio. */
    private static final double MOST_REVERSAL = 1.25;

    /** A drift is kept if it is this many of its standard errors. */
    private static final double DRIFT_SIGMAS = 3.5;

    private final boolean struck;
    private final DoublePredicate inBand;
    private final List<Component> exhausted = new ArrayList<>();
    private Fit fit;
    private boolean wanders;

    private ModeSearch(Trace trace, boolean struck, DoublePredicate inBand) {
        this.struck = struck;
        this.inBand = inBand;
        fit = level(trace);
    }

    /** The drifting level alone. */
    static Fit level(Trace trace) {
        return LeastSquares.fit(trace, Model.level(trace.start(), 0).drifting(true));
    }

    static Fit run(Trace trace, boolean struck, DoublePredicate inBand) {
        ModeSearch search = new ModeSearch(trace, struck, inBand);
        for (int tries = 0; tries < MOST_TRIES && search.hasRoom(); tries++) {
            Component next = search.nextTerm();
            if (next == null) {
                break;
            }
            search.add(next);
        }
        return search.withoutIdleDrift();
    }

    private List<Component> terms() {
        return fit.model().components();
    }

    private boolean hasRoom() {
        int parameters = fit.model().parameterCount() + Component.STRAIGHT_PARAMETERS;
        return terms().isEmpty()
                || (terms().size() < MOST_TERMS && 3 * parameters < fit.trace().size() && !fit.isComplete());
    }

    private @Nullable Component nextTerm() {
        boolean bandEmpty = !terms().isEmpty() && terms().stream().noneMatch(term -> inBand.test(term.alpha()));
        // The last places are kept for the band, if nothing has been found in it yet.
        boolean bandOnly = bandEmpty && terms().size() >= MOST_TERMS - 2;
        Peaks peaks = new Peaks(
                fit.trace().withValues(fit.residual()),
                alpha -> (!bandOnly || inBand.test(alpha))
                        && exhausted.stream().noneMatch(term -> isNear(term, alpha, 0)));
        long slowTerms = terms().stream()
                .filter(term -> term.visibleCycles(fit.trace().span()) < FEW_CYCLES)
                .count();
        double least = bandEmpty ? 0 : LEAST_ENERGY_SHARE * largestOscillatingEnergy();
        Peaks.Peak broad = peaks.largest();
        if (broad != null && !wanders && slowTerms < MOST_SLOW_TERMS && broad.gain() > least) {
            boolean large = broad.gain() > BROAD_SHARE * fit.squares() || nearestTerm(broad.component()) >= 0;
            if (large && broad.gain() > (terms().isEmpty() ? 0 : LEAST_GAIN_VARIANCES * fit.variance())) {
                return broad.component();
            }
        }
        Peaks.Peak sharp = peaks.prominent();
        if (sharp == null || sharp.gain() < least) {
            return null;
        }
        // Where a slow wander fills the residual, its variance says nothing of the noise at the peak.
        double noise = Math.min(fit.variance(), Math.pow(Whiteness.noise(fit.residual()), 2));
        return sharp.gain() > LEAST_GAIN_VARIANCES * noise ? sharp.component() : null;
    }

    private double largestOscillatingEnergy() {
        double largest = 0;
        for (int i = 0; i < terms().size(); i++) {
            boolean oscillates = terms().get(i).visibleCycles(fit.trace().span()) >= FEW_CYCLES || i == 0;
            largest = oscillates ? Math.max(largest, fit.energy(i)) : largest;
        }
        return largest;
    }

    private void add(Component term) {
        int neighbour = nearestTerm(term);
        Fit chosen = neighbour < 0 ? withTerm(term) : pairOrBend(term, neighbour);
        if (neighbour < 0 && isWander(chosen, terms().size())) {
            wanders = true;
            exhausted.add(term);
        } else if (chosen.squares() < fit.squares() - LEAST_GAIN_VARIANCES / 2 * chosen.variance()) {
            fit = Outliers.refitWithout(chosen);
        } else {
            exhausted.add(term);
        }
    }

    private static boolean isWander(Fit fit, int index) {
        return fit.model().components().get(index).visibleCycles(fit.trace().span()) < Evidence.MANY_CYCLES
                && !Evidence.outgrowsWander(fit, index);
    }

    private Fit withTerm(Component term) {
        return LeastSquares.roughly(fit.trace(), fit.model().plus(term));
    }

    /** The better of a second mode and a bend, or the fit as it is if neither makes sense. */
    private Fit pairOrBend(Component term, int neighbour) {
        Trace trace = fit.trace();
        Component beside = terms().get(neighbour);
        if (!struck && Envelope.isLevel(trace, beside.alpha())) {
            // With no beat in the amplitude, what is left beside a tone is the wander of its frequency.
            return withBend(neighbour);
        }
        Fit pair = withTerm(term);
        double beat = beatAngle(pair, neighbour);
        double needed = beat < PLAIN_BEAT / 2 && !pair.isComplete() ? 10 * TIMES_LEFT_BESIDE : TIMES_LEFT_BESIDE;
        if (beat < PLAIN_BEAT && clearance(fit, pair, terms().size()) < needed) {
            return withBend(neighbour);
        }
        if (beside.bend() != null) {
            // The bend may have been the first lobe of a beat, which shows now that the second mode is known.
            Fit straight = LeastSquares.roughly(trace, straightened(pair, neighbour));
            if (straight.squares() < 1.5 * pair.squares() && isSecondMode(straight, neighbour, fit)) {
                return straight;
            }
            return isSecondMode(pair, neighbour, fit) ? pair : fit;
        }
        if (pair.isComplete() && beat > PLAIN_BEAT) {
            return pair;
        }
        Fit bent = withBend(neighbour);
        return isSecondMode(pair, neighbour, bent) ? pair : bent;
    }

    /** The fit with one term bent, if that gives a motion that a machine could make. */
    private Fit withBend(int index) {
        Trace trace = fit.trace();
        Component term = terms().get(index);
        if (term.bend() != null || term.visibleCycles(trace.span()) < FEWEST_CYCLES_TO_BEND) {
            return fit;
        }
        Fit bent = LeastSquares.roughly(trace, fit.model().replacing(index, term.bent(trace.span())));
        if (terms().size() == 1 && bent.squares() > WELL_BENT_SHARE * bent.energy(index)) {
            Component glide = Glide.through(trace);
            Model level =
                    Model.level(trace.start(), Statistics.mean(trace.values())).drifting(true);
            Fit counted = glide == null ? bent : LeastSquares.roughly(trace, level.plus(glide));
            bent = counted.squares() < bent.squares() ? counted : bent;
        }
        Component curved = bent.model().components().get(index);
        List<Oscillation> halves = curved.halves(trace.start(), trace.end());
        double change =
                Math.abs(halves.get(0).angularFrequency() / halves.get(1).angularFrequency() - 1);
        boolean monotonic = curved.reversal(trace.start(), trace.end(), 2 * Math.sqrt(bent.variance())) < MOST_REVERSAL;
        return change < WIDEST_BEND && monotonic && clearance(fit, bent, index) > TIMES_LEFT_BESIDE ? bent : fit;
    }

    /** What a term gained, over what it left beside it. Noise that drives a mode can be chipped at without end. */
    private static double clearance(Fit before, Fit after, int index) {
        return (before.squares() - after.squares())
                / LocalNoise.of(after, index).near();
    }

    private static Model straightened(Fit bent, int index) {
        return bent.model().replacing(index, line(bent, index));
    }

    private int nearestTerm(Component term) {
        int nearest = -1;
        for (int i = 0; i < terms().size(); i++) {
            Component other = terms().get(i);
            boolean oscillates = other.visibleCycles(fit.trace().span()) >= FEW_CYCLES;
            if (oscillates
                    && isNear(other, term.alpha(), term.decay())
                    && (nearest < 0 || fit.energy(i) > fit.energy(nearest))) {
                nearest = i;
            }
        }
        return nearest;
    }

    private boolean isNear(Component term, double alpha, double decay) {
        double width = Math.max(
                Math.max(Math.abs(term.decay()), decay), 2 / fit.trace().span());
        double reach = Math.max(NEAR_SHARE * term.alpha(), Math.min(NEAR_WIDTHS * width, term.alpha() / 2));
        return Math.abs(term.alpha() - alpha) < reach;
    }

    /** Two modes must be told apart by a beat, or by one lasting, and must explain the samples better than one bent. */
    private static boolean isSecondMode(Fit pair, int neighbour, Fit single) {
        int added = pair.model().components().size() - 1;
        double span = pair.trace().span();
        double fall = Math.abs(line(pair, neighbour).decay()) * span;
        double otherFall = Math.abs(line(pair, added).decay()) * span;
        double beat = beatAngle(pair, neighbour);
        boolean atopTone = Math.min(fall, otherFall) < 0.1 && Math.max(fall, otherFall) > 3;
        if (!(beat > LEAST_BEAT || atopTone) || pair.squares() > single.squares() + 6 * single.variance()) {
            return false;
        }
        if (!pair.isComplete()
                && pair.energy(added)
                        < TIMES_SIDEBANDS * LocalNoise.of(pair, added).mean()) {
            return false;
        }
        boolean mimicsBend = beat < PLAIN_BEAT
                && !atopTone
                && Math.max(fall, otherFall) > UNLIKE_DAMPING * Math.min(fall, otherFall);
        if (mimicsBend && single.model().isBent()) {
            return pair.isComplete() && pair.squares() < single.squares() - LEAST_GAIN_VARIANCES * pair.variance();
        }
        if (pair.model().components().get(neighbour).bend() != null) {
            // A bend never follows a real mode exactly, and what it leaves looks like faint neighbours.
            return beat > PLAIN_BEAT
                    && pair.energy(added) > 0.03 * pair.energy(neighbour)
                    && pair.squares() < 0.35 * single.squares();
        }
        return pair.isComplete() || pair.squares() < 0.6 * single.squares() || beat > PLAIN_BEAT;
    }

    /** How far the last term and its neighbour slip in phase while both can be seen. */
    private static double beatAngle(Fit pair, int neighbour) {
        Component one = line(pair, neighbour);
        Component other = line(pair, pair.model().components().size() - 1);
        double shared = Math.min(pair.trace().span(), 6 / (Math.abs(one.decay()) + Math.abs(other.decay())));
        return Math.abs(one.alpha() - other.alpha()) * shared;
    }

    private static Component line(Fit fit, int index) {
        return fit.model()
                .components()
                .get(index)
                .straightened(fit.trace().start(), fit.trace().end());
    }

    private Fit withoutIdleDrift() {
        if (terms().isEmpty()) {
            return fit;
        }
        double drift = fit.model().drift();
        double variance = fit.equations().variance(1, 1) * slowVariance();
        return LeastSquares.fit(
                fit.trace(), fit.model().drifting(drift * drift > DRIFT_SIGMAS * DRIFT_SIGMAS * variance));
    }

    /** The noise as a drift feels it, from the scatter of a few long means. */
    private double slowVariance() {
        int width = Math.max(1, fit.trace().size() / 8);
        double[] means = Statistics.blockMeans(fit.residual(), width);
        return fit.isComplete() ? fit.variance() : Statistics.scatter(means) / means.length * width;
    }
}
