package dev.ringdown.estimate.modal;

import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.LeastSquares;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Whiteness;
import dev.ringdown.estimate.subspace.RingingBand;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Builds a model a band at a time, until only noise is left. The residual's spectrum shows the next band, a matrix
 * pencil gives its poles, and least squares refines all the terms together.
 */
final class ModeSearch {
    /** The search ends once so many peaks have led to nothing. */
    private static final int MOST_FAILURES = 3;

    private static final int MOST_SLOW_TERMS = 2;

    /** A term that explains this much of what is left is tried even if its peak is too broad to stand out. */
    private static final double BROAD_SHARE = 0.12;

    private static final double NEAR_SHARE = 0.15;
    private static final double NEAR_WIDTHS = 4;

    private final Survey survey;
    private final Prior prior;
    private final List<Component> exhausted = new ArrayList<>();
    private Fit fit;
    private boolean wanders;

    private ModeSearch(Survey survey, Prior prior, Fit start) {
        this.survey = survey;
        this.prior = prior;
        fit = start;
    }

    static Fit run(Survey survey, Prior prior) {
        return run(survey, prior, survey.level());
    }

    /** Goes on from a fit to the survey's samples. */
    static Fit run(Survey survey, Prior prior, Fit start) {
        ModeSearch search = new ModeSearch(survey, prior, start);
        for (int tries = 0; tries < ModalLimits.MOST_TERMS + MOST_FAILURES && search.hasRoom(); tries++) {
            Component next = search.nextPeak();
            if (next == null) {
                break;
            }
            search.add(next);
        }
        search.challengeBends();
        return search.withoutIdleTerms();
    }

    private List<Component> terms() {
        return fit.model().components();
    }

    private boolean hasRoom() {
        int parameters = fit.model().parameterCount() + Component.STRAIGHT_PARAMETERS;
        return exhausted.size() < MOST_FAILURES
                && (terms().isEmpty()
                        || (terms().size() < ModalLimits.MOST_TERMS
                                && 3 * parameters < fit.trace().size()
                                && !fit.isComplete()));
    }

    private @Nullable Component nextPeak() {
        boolean bandEmpty = !terms().isEmpty()
                && terms().stream().noneMatch(term -> prior.inBand().test(term.alpha()));
        // The last places are kept for the band, if nothing has been found in it yet.
        boolean bandOnly =
                bandEmpty && (terms().size() >= ModalLimits.MOST_TERMS - 2 || exhausted.size() == MOST_FAILURES - 1);
        double least = bandEmpty ? 0 : RingingBand.NEGLIGIBLE_ENERGY * largestOscillatingEnergy();
        if (fit.squares() < least) {
            return null;
        }
        Peaks peaks = terms().isEmpty() && exhausted.isEmpty()
                ? survey.peaks()
                : new Peaks(
                        fit.trace().withValues(fit.residual()),
                        alpha -> (!bandOnly || prior.inBand().test(alpha)) && !isExhausted(alpha),
                        least);
        long slowTerms = terms().stream().filter(term -> !oscillates(term)).count();
        Peaks.Peak broad = peaks.largest();
        if (broad != null && !wanders && slowTerms < MOST_SLOW_TERMS && broad.gain() > least) {
            boolean large = broad.gain() > BROAD_SHARE * fit.squares() || nearestTerm(broad.component()) >= 0;
            if (large && broad.gain() > (terms().isEmpty() ? 0 : termPrice(fit.variance()))) {
                return broad.component();
            }
        }
        Peaks.Peak sharp = peaks.prominent();
        // Where a slow wander fills the residual, its variance says nothing of the noise at the peak.
        double noise = Math.min(fit.variance(), Math.pow(Whiteness.noise(fit.residual()), 2));
        return sharp != null && sharp.gain() > Math.max(least, termPrice(noise)) ? sharp.component() : null;
    }

    private boolean isExhausted(double alpha) {
        for (Component term : exhausted) {
            if (isNear(term, alpha, 0)) {
                return true;
            }
        }
        return false;
    }

    private static double termPrice(double noise) {
        return InformationCriterion.price(Component.STRAIGHT_PARAMETERS, noise);
    }

    private boolean oscillates(Component term) {
        return term.visibleCycles(fit.trace().span()) >= ModalLimits.FEW_CYCLES;
    }

    private double largestOscillatingEnergy() {
        double largest = 0;
        for (int i = 0; i < terms().size(); i++) {
            largest = i == 0 || oscillates(terms().get(i)) ? Math.max(largest, fit.energy(i)) : largest;
        }
        return largest;
    }

    private void add(Component peak) {
        int neighbour = nearestTerm(peak);
        Fit chosen = neighbour < 0 ? withLoneTerm(peak) : new Cluster(fit, neighbour, prior).resolve(peak);
        if (chosen == fit) {
            exhausted.add(peak);
        } else {
            fit = Outliers.refitWithout(chosen);
        }
    }

    private Fit withLoneTerm(Component peak) {
        Fit more = LeastSquares.change(fit, fit.model().plus(peak));
        int index = terms().size();
        Component settled = more.model().components().get(index);
        int neighbour = nearestTerm(settled);
        if (neighbour >= 0 && Double.isFinite(more.squares())) {
            return new Cluster(fit, neighbour, prior).resolve(settled);
        }
        // It stays, since other modes may be what makes the residual rough. The criteria judge it at the end.
        wanders |=
                more.model().components().get(index).visibleCycles(fit.trace().span())
                                < SpuriousModeCriteria.MANY_CYCLES
                        && !SpuriousModeCriteria.outgrowsWander(more, index);
        double noise = Math.min(more.variance(), Math.pow(Whiteness.noise(more.residual()), 2));
        return InformationCriterion.advantage(more, fit, noise) > 0 ? more : fit;
    }

    private int nearestTerm(Component term) {
        int nearest = -1;
        for (int i = 0; i < terms().size(); i++) {
            Component other = Cluster.line(fit, i);
            if (oscillates(other)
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

    /** Close modes and a bend can be told apart fairly only once all else is explained. */
    private void challengeBends() {
        for (int i = 0; i < terms().size() && terms().size() > 1; i++) {
            Cluster cluster = new Cluster(fit, i, prior);
            if (terms().get(i).backbone() == null && (fit.isComplete() || fit.energy(i) == fit.largestEnergy())) {
                fit = cluster.merged();
            } else if (terms().get(i).backbone() != null && fit.isComplete()) {
                fit = cluster.resolve(Cluster.line(fit, i));
            }
        }
    }

    /** Drops a drift, and any term, that does not pay for itself now that the others are known. */
    private Fit withoutIdleTerms() {
        if (terms().isEmpty()) {
            return fit;
        }
        List<Component> kept = new ArrayList<>();
        for (int i = 0; i < terms().size(); i++) {
            if (i == 0 || !fit.isComplete() || fit.energy(i) > termPrice(fit.variance())) {
                kept.add(terms().get(i));
            }
        }
        double drift = fit.model().drift();
        double gain = drift * drift / fit.equations().variance(1, 1);
        // A drift has had no search to flatter it, but its noise rests on a few long means.
        // Where the model is not exact, a slight one would only take up the misfit.
        boolean drifts = gain > 1.5 * InformationCriterion.price(1, slowVariance())
                && (fit.isComplete() || gain > fit.squares());
        return LeastSquares.roughly(fit.trace(), fit.model().with(kept).drifting(drifts));
    }

    /** The noise as a drift feels it, from the scatter of a few long means. */
    private double slowVariance() {
        int width = Math.max(1, fit.trace().size() / 8);
        double[] means = Statistics.blockMeans(fit.residual(), width);
        return fit.isComplete() ? fit.variance() : Statistics.sumOfSquares(means) / means.length * width;
    }
}
