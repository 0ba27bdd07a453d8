package dev.ringdown.estimate;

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

    /** A drift is kept if it is this many of its standard errors. */
    private static final double DRIFT_SIGMAS = 3.5;

    private final DoublePredicate inBand;
    private final List<Component> exhausted = new ArrayList<>();
    private Fit fit;

    private ModeSearch(Trace trace, DoublePredicate inBand) {
        this.inBand = inBand;
        fit = level(trace);
    }

    /** The drifting level alone. */
    static Fit level(Trace trace) {
        return LeastSquares.fit(trace, Model.level(trace.start(), 0).drifting(true));
    }

    static Fit run(Trace trace, DoublePredicate inBand) {
        ModeSearch search = new ModeSearch(trace, inBand);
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
        if (broad != null && slowTerms < MOST_SLOW_TERMS && broad.gain() > least) {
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
        Trace trace = fit.trace();
        Fit more = LeastSquares.fit(trace, fit.model().plus(term));
        int neighbour = nearestTerm(term);
        Fit chosen = more;
        if (neighbour >= 0) {
            Component beside = terms().get(neighbour);
            Fit bent = beside.bend() != null
                    ? fit
                    : LeastSquares.fit(trace, fit.model().replacing(neighbour, beside.bent(trace.span())));
            chosen = isSecondMode(more, neighbour, bent) ? more : bent;
        }
        if (chosen.squares() < fit.squares() - LEAST_GAIN_VARIANCES / 2 * chosen.variance() || terms().isEmpty()) {
            fit = Outliers.refitWithout(chosen);
        } else {
            exhausted.add(term);
        }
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
    private boolean isSecondMode(Fit pair, int neighbour, Fit bent) {
        double start = pair.trace().start();
        double end = pair.trace().end();
        List<Component> both = pair.model().components();
        Component one = both.get(neighbour).straightened(start, end);
        Component other = both.get(both.size() - 1);
        double span = end - start;
        double slower = Math.min(Math.abs(one.decay()), Math.abs(other.decay()));
        double faster = Math.max(Math.abs(one.decay()), Math.abs(other.decay()));
        double beatAngle = Math.abs(one.alpha() - other.alpha()) * Math.min(span, 6 / (slower + faster));
        boolean atopTone = slower * span < 0.1 && faster * span > 3;
        if (!(beatAngle > 2 || atopTone) || pair.squares() > bent.squares() + 6 * bent.variance()) {
            return false;
        }
        if (bent == fit) {
            // A bend never follows a real mode exactly, and what it leaves looks like faint neighbours.
            return beatAngle > 3 * Math.PI && pair.energy(both.size() - 1) > 0.02 * pair.energy(neighbour);
        }
        return pair.isComplete() || pair.squares() < 0.6 * bent.squares() || beatAngle > 4 * Math.PI;
    }

    private Fit withoutIdleDrift() {
        if (terms().isEmpty()) {
            return fit;
        }
        double drift = fit.model().drift();
        double variance = fit.equations().variance(1, 1) * slowVariance();
        return drift * drift > DRIFT_SIGMAS * DRIFT_SIGMAS * variance
                ? fit
                : LeastSquares.fit(fit.trace(), fit.model().drifting(false));
    }

    /** The noise as a drift feels it, from the scatter of a few long means. */
    private double slowVariance() {
        int width = Math.max(1, fit.trace().size() / 8);
        double[] means = Statistics.blockMeans(fit.residual(), width);
        return fit.isComplete() ? fit.variance() : Statistics.scatter(means) / means.length * width;
    }
}
