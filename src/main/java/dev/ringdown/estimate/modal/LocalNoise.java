package dev.ringdown.estimate.modal;

import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.signal.Median;
import dev.ringdown.signal.Spectrum;

/**
 * The noise that one mode feels: the residual's spectrum around its frequency, while it is loud. Only that part of the
 * residual moves its parameters, so errors taken from it stay honest in coloured noise and under an imperfect model.
 * Levels are the variance of the white noise that would do the same.
 *
 * @param near the level right at the mode, where a misfit shows
 * @param mean the mean level over the surrounding band
 * @param background the level in that band without its peaks
 * @param cells how many independent readings the band holds
 *
 */
record LocalNoise(double near, double mean, double background, double cells) {
    private static final int BLOCKS = 128;
    private static final int NEAR_BINS = 3;
    private static final int WIDEST_BINS = 40;
    private static final double TIME_CONSTANTS = 4;

    /** Chance makes the few near bins this much stronger than the band about once in a hundred fits. */
    private static final double MISFIT_RATIO = 3;

    private static final double LASTING_NEPERS = 0.1;

    static LocalNoise white(double variance) {
        return new LocalNoise(variance, variance, variance, Double.POSITIVE_INFINITY);
    }

    /** A fit takes up much of the noise at its own frequency, so the background's measure of that is a floor. */
    static LocalNoise of(Fit fit, int index, Prior prior) {
        if (fit.isComplete()) {
            return white(fit.variance());
        }
        LocalNoise left = inResidual(fit, index);
        Component line = fit.model()
                .components()
                .get(index)
                .straightened(fit.trace().start(), fit.trace().end());
        double width = Math.max(line.decay(), 2 / fit.trace().span());
        // A tone is no noise once it has a term of its own, beside the mode's.
        double tone = prior.background().toneNear(line.alpha());
        boolean fitted = tone > 0
                && ((Math.abs(line.decay()) * fit.trace().span() < LASTING_NEPERS
                                && fit.model().components().get(index).backbone() == null)
                        || fit.model().components().stream()
                                        .filter(term -> prior.background().toneNear(term.alpha()) == tone)
                                        .count()
                                > 1);
        double driven = fitted ? 0 : prior.background().noiseAt(line.alpha(), width);
        return driven > left.near ? new LocalNoise(driven, left.mean, left.background, left.cells) : left;
    }

    private static LocalNoise inResidual(Fit fit, int index) {
        Trace trace = fit.trace();
        Component component = fit.model().components().get(index);
        double decay = component.straightened(trace.start(), trace.end()).decay();
        double span = Math.min(trace.span() + 1, TIME_CONSTANTS / Math.abs(decay));
        double start = decay < 0 ? trace.end() + 1 - span : trace.start();
        int first = Math.min(trace.size() - 1, trace.indexAt(start));
        Trace loud = trace.slice(first, Math.max(first + 1, trace.indexAt(start + span)));
        double[] real = new double[loud.size()];
        double[] imaginary = new double[loud.size()];
        int filled = component.phasor(loud, real, imaginary);
        double[] residual = fit.residual();
        double[][] mixed = new double[2][BLOCKS];
        double[] energies = new double[BLOCKS];
        for (int block = 0, i = 0; block < BLOCKS; block++) {
            int until =
                    block == BLOCKS - 1 ? filled : Math.min(filled, loud.indexAt(start + span * (block + 1) / BLOCKS));
            double inPhase = 0;
            double across = 0;
            double energy = 0;
            for (; i < until; i++) {
                inPhase += residual[first + i] * real[i];
                across -= residual[first + i] * imaginary[i];
                energy += real[i] * real[i] + imaginary[i] * imaginary[i];
            }
            mixed[0][block] = inPhase;
            mixed[1][block] = across;
            energies[block] = energy;
        }
        int reach = (int) Math.max(NEAR_BINS + 1, Math.min(WIDEST_BINS, 0.6 * span / component.period()));
        return fromBlocks(mixed, energies, reach, fit.variance());
    }

    private static LocalNoise fromBlocks(double[][] mixed, double[] energies, int reach, double variance) {
        double total = Statistics.mean(energies) * BLOCKS;
        if (!(total > 0 && Double.isFinite(total))) {
            return white(variance);
        }
        double[] kept = keptByFit(energies, total);
        Spectrum inPhase = Spectrum.of(mixed[0], 0);
        Spectrum across = Spectrum.of(mixed[1], 0);
        double[] levels = new double[2 * reach];
        double[] sums = new double[2];
        double[] shares = new double[2];
        for (int k = 1; k <= reach; k++) {
            for (int side = 0; side < 2; side++) {
                double power = power(inPhase, across, k, side == 0 ? 1 : -1) / total;
                levels[2 * (k - 1) + side] = power / kept[k];
                sums[k <= NEAR_BINS ? 0 : 1] += power;
                shares[k <= NEAR_BINS ? 0 : 1] += kept[k];
            }
        }
        // Under a decaying weight neighbouring bins are alike, and fewer of them count.
        double independence = total * total / Statistics.dot(energies, energies, BLOCKS) / BLOCKS;
        double background = Median.of(levels) / Math.log(2);
        return new LocalNoise(
                sums[0] / shares[0],
                (sums[0] + sums[1]) / (shares[0] + shares[1]),
                background,
                Math.max(1, (shares[0] + shares[1]) * independence));
    }

    /** The share of the noise in each bin that the fit left: it took what looks like a change of amplitude or pole. */
    private static double[] keptByFit(double[] energies, double total) {
        double centre = 0;
        for (int block = 0; block < BLOCKS; block++) {
            centre += block * energies[block] / total;
        }
        double[] slope = new double[BLOCKS];
        double spread = Double.MIN_NORMAL;
        for (int block = 0; block < BLOCKS; block++) {
            slope[block] = (block - centre) * energies[block];
            spread += (block - centre) * slope[block];
        }
        double[] kept = Spectrum.of(energies, 0).powers(1 / (total * total));
        double[] bySlope = Spectrum.of(slope, 0).powers(1 / (total * spread));
        for (int k = 0; k < kept.length; k++) {
            kept[k] = Math.max(0.02, 1 - kept[k] - bySlope[k]);
        }
        return kept;
    }

    /** Of a complex signal, from the spectra of its two parts, in a bin on one side of zero or the other. */
    private static double power(Spectrum real, Spectrum imaginary, int bin, int side) {
        double re = real.real(bin) - side * imaginary.imaginary(bin);
        double im = side * real.imaginary(bin) + imaginary.real(bin);
        return re * re + im * im;
    }

    /** The variance to take errors from, widened as Student's t would for the few readings that it rests on. */
    double forErrors() {
        double level = near > MISFIT_RATIO * background ? Math.max(near, mean) : mean;
        return level * (1 + 1.3 / cells);
    }

    /** The energy that noise like this gives its best-fitting term about once in ten million tries. */
    double chanceEnergy() {
        double logOdds = Math.log(1e7);
        double multiple = Double.isInfinite(cells) ? logOdds : cells * Math.expm1(logOdds / cells);
        // Searching over frequency, damping and start gives chance many tries in each window.
        return 3.5 * multiple * background;
    }
}
