package dev.ringdown.estimate.modal;

import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.LeastSquares;
import dev.ringdown.estimate.numeric.Trace;
import java.util.BitSet;

/** Finds the samples that a fit shows to be spikes: far from the model, where their neighbours are not. */
final class Outliers {
    private static final double SIGMAS = 5;
    private static final int REACH = 10;

    /** The third largest of twenty normal residuals is about 1.5 deviations, and two more spikes do not move it. */
    private static final int RANK = 3;

    private static final double TIMES_NEIGHBOURS = 4;

    /** In a signal without noise, a miss under this share of its range harms nothing. */
    private static final double HARMLESS = 1e-3;

    private Outliers() {}

    static Fit refitWithout(Fit fit) {
        double[] residual = fit.residual();
        double limit = Math.max(HARMLESS, SIGMAS * Math.sqrt(fit.variance()));
        BitSet spikes = new BitSet();
        for (int i = 0; i < residual.length; i++) {
            if (Math.abs(residual[i]) > limit && standsAlone(residual, i)) {
                spikes.set(i);
            }
        }
        Trace kept = fit.trace().without(spikes);
        return kept == fit.trace() || kept.size() < ModalLimits.FEWEST_SAMPLES
                ? fit
                : LeastSquares.roughly(kept, fit.model());
    }

    private static boolean standsAlone(double[] residual, int index) {
        int from = Math.max(0, index - REACH);
        int until = Math.min(residual.length, index + REACH + 1);
        double near = Math.abs(residual[index]) / TIMES_NEIGHBOURS;
        int rivals = 0;
        for (int i = from; i < until && rivals <= RANK; i++) {
            rivals += Math.abs(residual[i]) >= near ? 1 : 0;
        }
        return until - from > REACH && rivals <= RANK;
    }
}
