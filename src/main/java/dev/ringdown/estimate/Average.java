package dev.ringdown.estimate;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.moment.Mean;

/**
 * One parameter over several estimates.
 *
 * @param mean weighted towards the estimates that are better known
 * @param spread the sample standard deviation of the estimates; 0 for a single one
 */
public record Average(double mean, double spread) {

    /**
     * Weighs each value by 1/(error² + τ²). τ² is the scatter that the errors do not explain (DerSimonian and Laird's
     * estimate); without it one loud strike would outweigh all the others. If an error is zero the weights are equal.
     */
    static Average of(double[] values, double[] errors) {
        double spread = Math.sqrt(StatUtils.variance(values));
        double smallestError = StatUtils.min(errors);
        if (spread == 0 || !(smallestError > 0)) {
            return new Average(StatUtils.mean(values), spread);
        }
        // Counted in smallest errors, so that no unit of measure can overflow the weights.
        double[] scaled = Arrays.stream(values).map(v -> v / smallestError).toArray();
        double[] variances =
                Arrays.stream(errors).map(e -> Math.pow(e / smallestError, 2)).toArray();
        double unexplained = unexplainedVariance(scaled, weights(variances, 0));
        double[] weights = weights(variances, unexplained);
        boolean usable = StatUtils.sum(weights) > 0;
        return new Average(usable ? new Mean().evaluate(values, weights) : StatUtils.mean(values), spread);
    }

    private static double[] weights(double[] variances, double unexplained) {
        return Arrays.stream(variances).map(v -> 1 / (v + unexplained)).toArray();
    }

    private static double unexplainedVariance(double[] values, double[] weights) {
        double total = StatUtils.sum(weights);
        double mean = 0;
        for (int i = 0; i < values.length; i++) {
            mean += weights[i] * values[i] / total;
        }
        double excess = 1 - values.length;
        for (int i = 0; i < values.length; i++) {
            excess += weights[i] * Math.pow(values[i] - mean, 2);
        }
        return excess > 0 ? excess / (total - StatUtils.sumSq(weights) / total) : 0;
    }
}
