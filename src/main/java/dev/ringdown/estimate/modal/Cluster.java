package dev.ringdown.estimate.modal;

import dev.ringdown.estimate.fit.Backbone;
import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.LeastSquares;
import dev.ringdown.estimate.fit.Model;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.subspace.Pole;
import dev.ringdown.estimate.subspace.Zoom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Explains what is left beside a fitted term. Either several modes lie there, which a matrix pencil counts, or the one
 * mode bends with its amplitude. The information criterion chooses.
 *
 * @param fit the fit so far
 * @param main the index of the term
 */
record Cluster(Fit fit, int main, Prior prior) {
    private static final int MOST_MODES = 5;
    private static final double TIME_CONSTANTS = 6;
    private static final double OVERLAP_WIDTHS = 1.5;

    /** A bend that shrinks the residual by this ratio needs no rival for now. */
    private static final double SETTLING_RATIO = 3;

    /** Overlapping modes can take up any misfit, so where one remains they pay for this many parameters more. */
    private static final int DOUBTFUL_PARAMETERS = 40;

    /** A term with less than this share of the largest one's energy may grow: it is too faint to matter. */
    private static final double FAINT_SHARE = 0.01;

    private static final double FEWEST_CYCLES_TO_BEND = 2.5;

    /** Amplitude dependence is a matter of the loud modes. */
    private static final double LEAST_SHARE_TO_BEND = 0.1;

    /** Whatever damps it, a free motion does not swell again. A polynomial that follows it may, by this ratio. */
    private static final double MOST_REVERSAL = 1.25;

    /** A wandering tone is drawn well by poles that grow and decay in turn. No free mode rises by these nepers. */
    private static final double UNSTABLE_RISE = 0.3;

    /** The series of a bend has terms that decay two, three and more times as fast as the mode. */
    private static final double SERIES_DECAY_RATIO = 1.9;

    /** Modes whose energies add up to this many times that of the samples are large only to cancel each other. */
    private static final double CANCELLING = 3;

    private static final double DECISIVE_GAIN = 2;

    /** The best of the fit as it is, several modes and a bend. {@code peak} is the residual's, beside the term. */
    Fit resolve(Component peak) {
        Fit bent = bent();
        Fit best = bent != null && advantage(bent, fit, 0) > 0 ? bent : fit;
        if (best != fit && !best.isComplete() && fit.squares() > SETTLING_RATIO * best.squares()) {
            // If more modes lie here after all, what the bend leaves will show them.
            return best;
        }
        Fit several = several(peak);
        if (several == null) {
            return best;
        }
        boolean rivals = best.model().components().get(main).backbone() != null && overlaps(several);
        if (rivals
                && !several.isComplete()
                && fit.squares() - several.squares() < DECISIVE_GAIN * (fit.squares() - best.squares())) {
            // Amplitude dependence is common and close modes are rare. Where both explain much the same, the bend is
            // believed.
            return best;
        }
        boolean doubtful = !several.isComplete() && overlaps(several);
        int handicap = doubtful ? DOUBTFUL_PARAMETERS : rivals && isLikeSeriesOfBend(several) ? 2 * Backbone.TERMS : 0;
        return advantage(several, fit, 0) > 0 && advantage(several, best, handicap) > 0 ? several : best;
    }

    /** One bent mode in place of a pair that looks like its series, unless the pair is plainly better. */
    Fit merged() {
        boolean onHum = prior.background().toneNear(line(fit, main).alpha()) > 0;
        if (onHum || !overlaps(fit) || !isLikeSeriesOfBend(fit) || neighbourIndex(fit) < main) {
            return fit;
        }
        List<Component> terms = new ArrayList<>(fit.model().components());
        terms.remove(neighbourIndex(fit));
        Fit single = LeastSquares.roughly(fit.trace(), fit.model().with(terms));
        Fit bent = Double.isFinite(single.squares()) ? new Cluster(single, main, prior).bent() : null;
        bent = bent == null ? null : LeastSquares.roughly(fit.trace(), bent.model());
        return bent != null && advantage(fit, bent, 2 * Backbone.TERMS) <= 0 ? bent : fit;
    }

    private double advantage(Fit one, Fit other, int handicap) {
        double noise =
                InformationCriterion.withFloor(LocalNoise.of(one, main, prior).near(), one);
        return InformationCriterion.advantage(one, other, noise) - InformationCriterion.price(handicap, noise);
    }

    /** Whether the next mode lies within the main one's peak, so that they fade before they beat. */
    private boolean overlaps(Fit several) {
        Component one = line(several, main);
        Component other = neighbour(several);
        double width = Math.abs(one.decay())
                + Math.abs(other.decay())
                + 2 / fit.trace().span();
        return Math.abs(one.alpha() - other.alpha()) < OVERLAP_WIDTHS * width;
    }

    private boolean isLikeSeriesOfBend(Fit several) {
        double ratio = neighbour(several).decay() / line(several, main).decay();
        return ratio > SERIES_DECAY_RATIO || ratio < 1 / SERIES_DECAY_RATIO;
    }

    private Component neighbour(Fit several) {
        return line(several, neighbourIndex(several));
    }

    private int neighbourIndex(Fit several) {
        double alpha = line(several, main).alpha();
        return IntStream.range(0, several.model().components().size())
                .filter(i -> i != main)
                .boxed()
                .min(Comparator.comparingDouble(i -> Math.abs(line(several, i).alpha() - alpha)))
                .orElseThrow();
    }

    /** The pencil's modes in place of the terms around this one. The first takes its index, and the rest come last. */
    private @Nullable Fit several(Component peak) {
        Trace trace = fit.trace();
        Component term = line(fit, main);
        double span = Math.min(trace.span() + 1, TIME_CONSTANTS / Math.max(0, Math.min(term.decay(), peak.decay())));
        Zoom zoom = new Zoom(term.alpha(), span, MOST_MODES);
        List<Component> terms = new ArrayList<>(fit.model().components());
        double[] band = fit.residual().clone();
        int inside = 0;
        for (int i = terms.size() - 1; i >= 0; i--) {
            if (i == main || (i > main && zoom.holds(line(fit, i).alpha()))) {
                terms.remove(i).addTo(trace, band);
                inside++;
            }
        }
        List<Pole> poles =
                zoom.holds(peak.alpha()) ? zoom.poles(trace.withValues(band).onGrid(), inside + 1) : List.of();
        Model start = fit.model().plus(peak);
        if (poles.size() > inside) {
            List<Component> silent = poles.stream()
                    .sorted(Comparator.comparingDouble(pole -> Math.abs(pole.radiansPerSample() - term.alpha())))
                    .map(pole -> silent(pole, trace))
                    .toList();
            terms.add(main, silent.get(0));
            terms.addAll(silent.subList(1, silent.size()));
            start = fit.model().with(terms);
        }
        if (start.components().size() > ModalLimits.MOST_TERMS) {
            return null;
        }
        Fit several = LeastSquares.change(fit, start);
        // A neighbour that is no mode would not be reported, and must not shift the one that is.
        while (isSound(several)) {
            int beside = neighbourIndex(several);
            LocalNoise noise = LocalNoise.of(several, beside, prior);
            if (new SpuriousModeCriteria(several, beside, line(several, beside), false).rejection(noise) == null) {
                return several;
            }
            List<Component> fewer = new ArrayList<>(several.model().components());
            fewer.remove(beside);
            if (beside < main || fewer.size() <= fit.model().components().size()) {
                break;
            }
            several = LeastSquares.roughly(trace, several.model().with(fewer));
        }
        return null;
    }

    /** Whether a machine could make these terms: no loud one grows, and they do not owe their size to cancelling. */
    private static boolean isSound(Fit several) {
        double energies = 0;
        for (int i = 0; i < several.model().components().size() && Double.isFinite(several.squares()); i++) {
            if (line(several, i).decay() * several.trace().span() < -UNSTABLE_RISE
                    && several.energy(i) > FAINT_SHARE * several.largestEnergy()) {
                return false;
            }
            energies += line(several, i).visibleCycles(several.trace().span()) < ModalLimits.FEW_CYCLES
                    ? 0
                    : several.energy(i);
        }
        return Double.isFinite(several.squares())
                && (several.isComplete()
                        || energies < CANCELLING * several.trace().series().sumOfSquares());
    }

    /** A term with no amplitude yet. The first step of the fit then solves for the amplitudes alone. */
    static Component silent(Pole pole, Trace trace) {
        return new Component(trace.start(), 0, 0, pole.decayPerSample(), pole.radiansPerSample(), null);
    }

    /** The fit with the term bent, if that gives a motion that a machine could make. */
    private @Nullable Fit bent() {
        Trace trace = fit.trace();
        Component term = fit.model().components().get(main);
        if (term.backbone() != null
                || term.visibleCycles(trace.span()) < FEWEST_CYCLES_TO_BEND
                || fit.energy(main) < LEAST_SHARE_TO_BEND * fit.largestEnergy()) {
            return null;
        }
        Fit bent = LeastSquares.change(fit, fit.model().replacing(main, term.bent(trace.span())));
        Component curved = bent.model().components().get(main);
        return curved.reversal(trace.start(), trace.end(), 2 * Math.sqrt(bent.variance())) < MOST_REVERSAL
                ? bent
                : null;
    }

    static Component line(Fit fit, int index) {
        return fit.model()
                .components()
                .get(index)
                .straightened(fit.trace().start(), fit.trace().end());
    }
}
