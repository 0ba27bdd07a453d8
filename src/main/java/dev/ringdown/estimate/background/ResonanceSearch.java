package dev.ringdown.estimate.background;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds the broad peaks of an averaged spectrum whose tones are masked, and fits each. */
final class ResonanceSearch {
    private static final int MOST_PEAKS = 6;

    /** A peak stands this many times above both its sides, and by these deviations more. */
    private static final double LEAST_CONTRAST = 1.6;

    private static final double CONTRAST_SIGMAS = 3;
    private static final int WIDEST_BINS = 32;
    private static final double MOST_DAMPING_RATIO = 0.2;

    /** Under this half-width, in bins of the resolution, the window is all that shows. */
    private static final double NARROWEST = 0.3;

    /** A faint line that was never followed shows as a narrow bin whose amplitude holds. */
    private static final double LINE_CONTRAST = 3;

    private static final double LINE_UNSTEADINESS = 0.09;
    private static final int SEGMENTS_TO_SEE_LINE = 6;

    private record Candidate(WhittleFit.Lorentzian guess, double floor) {}

    private final WhittleFit.Data data;
    private final double[] sums;
    private final int[] counts;

    private ResonanceSearch(WelchAverage average) {
        double[] power = average.power();
        double looks = average.segments() / WhittleFit.BINS_PER_LOOK / average.padding();
        data = new WhittleFit.Data(power, withLines(average, power), looks, average.padding());
        sums = new double[power.length + 1];
        counts = new int[power.length + 1];
        for (int bin = 0; bin < power.length; bin++) {
            boolean open = !data.masked().get(bin) && bin >= 2 * data.padding();
            sums[bin + 1] = sums[bin] + (open ? power[bin] : 0);
            counts[bin + 1] = counts[bin] + (open ? 1 : 0);
        }
    }

    /** The resonances from one bin to another, the most powerful first. */
    static List<WhittleFit> find(
            WelchAverage average,
            double lowest,
            double highest,
            BiConsumer<WhittleFit.Lorentzian, PeakRejection> refused) {
        ResonanceSearch search = new ResonanceSearch(average);
        List<WhittleFit> fits = new ArrayList<>();
        for (Candidate candidate : search.candidates((int) (0.8 * lowest))) {
            WhittleFit fit = new WhittleFit(search.data, candidate.guess(), candidate.floor(), peaks(fits));
            search.admit(fit, candidate.guess(), fits, refused);
        }
        // Once more, now that the neighbours are known and each width sets its own range.
        for (int left = fits.size(); left > 0; left--) {
            WhittleFit first = fits.remove(0);
            WhittleFit again = new WhittleFit(search.data, first.peak(), first.floor(), peaks(fits));
            search.admit(again, first.peak(), fits, refused);
        }
        fits.removeIf(fit -> fit.peak().centre() < lowest || fit.peak().centre() > highest);
        fits.sort(Comparator.comparingDouble(
                fit -> -fit.peak().height() * fit.peak().halfWidth()));
        return fits;
    }

    private static List<WhittleFit.Lorentzian> peaks(List<WhittleFit> fits) {
        return fits.stream().map(WhittleFit::peak).toList();
    }

    private static BitSet withLines(WelchAverage average, double[] power) {
        BitSet masked = average.masked();
        int lobe = (int) Math.round(2 * average.padding());
        for (int bin = 2 * lobe; average.segments() >= SEGMENTS_TO_SEE_LINE && bin < power.length - 2 * lobe; bin++) {
            if (power[bin] > LINE_CONTRAST * Math.max(power[bin - lobe - 1], power[bin + lobe + 1])
                    && average.unsteadiness(bin) < LINE_UNSTEADINESS) {
                masked.set(bin - lobe, bin + lobe + 1);
            }
        }
        return masked;
    }

    private void admit(
            WhittleFit fit,
            WhittleFit.Lorentzian guess,
            List<WhittleFit> fits,
            BiConsumer<WhittleFit.Lorentzian, PeakRejection> refused) {
        PeakRejection rejection = rejection(fit, fits);
        if (rejection == null) {
            fits.add(fit);
        } else {
            refused.accept(fit.isSettled() ? fit.peak() : guess, rejection);
        }
    }

    private @Nullable PeakRejection rejection(WhittleFit fit, List<WhittleFit> others) {
        WhittleFit.Lorentzian peak = fit.peak();
        int from = (int) Math.round(peak.centre() - peak.halfWidth());
        int until = (int) Math.round(peak.centre() + peak.halfWidth()) + 1;
        if (!fit.isSettled()) {
            return PeakRejection.NO_FIT;
        } else if (peak.halfWidth() <= NARROWEST * data.padding()) {
            return PeakRejection.UNRESOLVED;
        } else if (peak.halfWidth() >= MOST_DAMPING_RATIO * peak.centre()) {
            return PeakRejection.OVERDAMPED;
        } else if (!(peak.height() > LEAST_CONTRAST * fit.floor())) {
            return PeakRejection.FAINT;
        } else if (seen(from, until) <= peak.halfWidth()) {
            return PeakRejection.UNDER_TONE;
        }
        boolean apart = peaks(others).stream()
                .allMatch(other -> other.at(peak.centre()) < peak.height() / 2 && areApart(other, peak));
        return apart ? null : PeakRejection.ON_NEIGHBOUR;
    }

    private static boolean areApart(WhittleFit.Lorentzian one, WhittleFit.Lorentzian other) {
        return Math.abs(one.centre() - other.centre()) > 1.5 * (one.halfWidth() + other.halfWidth());
    }

    /** At each width, the bins that stand highest above both their sides. */
    private List<Candidate> candidates(int lowest) {
        List<Candidate> all = new ArrayList<>();
        for (int width = 1; width <= WIDEST_BINS; width *= 2) {
            int near = 2 * width + 1;
            int far = 5 * width + 3;
            for (int bin = Math.max(lowest, near + 4); bin < data.power().length - near - 2; bin += (width + 1) / 2) {
                double middle = mean(bin - width, bin + width + 1);
                double below = mean(bin - far, bin - near);
                double above = mean(bin + near + 1, bin + far + 1);
                double contrast = middle / Math.max(below, above) / LEAST_CONTRAST;
                double sigmas = contrast > 1
                        ? Math.log(contrast) * Math.sqrt(0.6 * data.looks() * seen(bin - width, bin + width + 1))
                        : 0;
                if (sigmas > CONTRAST_SIGMAS && sigmas < Double.POSITIVE_INFINITY && below > 0 && above > 0) {
                    var guess = new WhittleFit.Lorentzian(bin, 0.8 * width, 1.3 * middle);
                    all.add(new Candidate(guess, Math.sqrt(below) * Math.sqrt(above) / 4));
                }
            }
        }
        all.sort(Comparator.comparingDouble(candidate -> -candidate.guess().height()));
        List<Candidate> chosen = new ArrayList<>();
        for (Candidate candidate : all) {
            if (chosen.size() < MOST_PEAKS
                    && chosen.stream().allMatch(other -> areApart(other.guess(), candidate.guess()))) {
                chosen.add(candidate);
            }
        }
        return chosen;
    }

    private int seen(int from, int until) {
        return counts[clamped(until)] - counts[clamped(from)];
    }

    private double mean(int from, int until) {
        return (sums[clamped(until)] - sums[clamped(from)]) / seen(from, until);
    }

    private int clamped(int bin) {
        return Math.max(0, Math.min(counts.length - 1, bin));
    }
}
