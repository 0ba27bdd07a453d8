package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;

/**
 * How much better a fit describes its samples than the background alone: N·ln(σ₀²/σ₁²) − 8k for k more parameters. Each σ² is
 * what an autoregressive whitener leaves, of the samples and of the fit's residual.
 */
@Internal
public final class Score {
    private static final int ORDER = 8;

    private Score() {}

    public static double overBackground(Fit fit) {
        Trace trace = fit.trace();
        return cost(trace.onGrid())
                - cost(trace.withValues(fit.residual()).onGrid())
                - InformationCriterion.price(fit.model().parameterCount() - 1, 1);
    }

    /** N·ln σ² + 8p for the best whitener of order p, by Burg's method. */
    private static double cost(double[] values) {
        double[] forward = Statistics.centred(values);
        double[] backward = forward.clone();
        double variance = Statistics.dot(forward, forward, values.length) / values.length;
        double least = values.length * Math.log(Math.max(Double.MIN_NORMAL, variance));
        for (int lag = 1; lag <= Math.min(ORDER, values.length / 4); lag++) {
            int count = values.length - lag;
            double power =
                    Statistics.dot(forward, lag, forward, lag, count) + Statistics.dot(backward, backward, count);
            double reflection = power > 0 ? 2 * Statistics.dot(forward, lag, backward, 0, count) / power : 0;
            for (int i = 0; i < count; i++) {
                double ahead = forward[i + lag];
                forward[i + lag] -= reflection * backward[i];
                backward[i] -= reflection * ahead;
            }
            variance *= 1 - reflection * reflection;
            least = Math.min(
                    least,
                    values.length * Math.log(Math.max(Double.MIN_NORMAL, variance))
                            + InformationCriterion.price(lag, 1));
        }
        return least;
    }
}
