package dev.ringdown.estimate.identify;

import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Method;
import dev.ringdown.estimate.SmootherType;
import dev.ringdown.estimate.crossing.CrossingMethod;
import dev.ringdown.estimate.crossing.SmootherChoice;
import dev.ringdown.estimate.crossing.TraditionalMethod;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.Model;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Sinusoid;
import dev.ringdown.estimate.numeric.SinusoidErrors;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The main mode by the method that the user chose, in the trace's units. Where one of the paper's methods cannot read
 * that mode, the refined fit stands, under its own name.
 *
 * @param reading the crossing method's reading, whichever method was chosen
 * @param level the resting level at the start, under the curve that is reported
 * @param squares the sum of the squared residuals about that curve
 */
record MethodChoice(
        Method method,
        Sinusoid oscillation,
        SinusoidErrors errors,
        CrossingMethod.@Nullable Reading reading,
        double level,
        double squares) {
    /** An estimate further off than this followed another mode, or the noise. */
    private static final double SAME_MODE = 0.1;

    /** The main mode is the first of {@code modes}. */
    static MethodChoice of(
            EstimatorSettings settings, Recorded recorded, Trace samples, Motion motion, List<FittedMode> modes) {
        Fit fit = motion.fit();
        FittedMode main = modes.get(0);
        boolean seedServes = settings.method() == Method.REFINED
                && settings.smoothing().type() == SmootherType.MOVING_AVERAGE
                && settings.smoothing().k() == 0;
        CrossingMethod.Reading reading = seedServes && motion.seed() != null
                ? motion.seed()
                : new SmootherChoice(
                                settings.smoothing(),
                                modes.stream().map(FittedMode::oscillation).toList(),
                                recorded.stepSeconds(),
                                recorded.stride())
                        .read(withoutDrift(samples, fit.model()));
        if (reading != null
                && !settings.band().contains(reading.oscillation().cyclesPerSample() / recorded.stepSeconds())) {
            reading = null;
        }
        Sinusoid paper = reading == null ? null : byPaper(settings.method(), samples, fit.model(), reading);
        if (paper == null || !(Math.abs(paper.radiansPerSample() / main.alpha() - 1) < SAME_MODE)) {
            double level = fit.model().baseline(fit.trace().start());
            return new MethodChoice(Method.REFINED, main.oscillation(), main.errors(), reading, level, fit.squares());
        }
        double[] residual = residualWith(paper, main.oscillation(), motion.straight());
        return new MethodChoice(
                settings.method(),
                paper,
                // Another estimator's variance is the efficient one's plus that of the difference between the two.
                main.errors().widenedBy(paper, main.oscillation(), 1),
                reading,
                fit.model().baseline(fit.trace().start()) + Statistics.mean(residual),
                Statistics.sumOfSquares(residual));
    }

    private static @Nullable Sinusoid byPaper(
            Method method, Trace samples, Model model, CrossingMethod.Reading reading) {
        return switch (method) {
            case TRADITIONAL -> TraditionalMethod.read(withoutDrift(samples, model), reading);
            case CROSSING -> reading.oscillation();
            case REFINED -> null;
        };
    }

    private static double[] residualWith(Sinusoid reported, Sinusoid replaced, Fit fit) {
        Trace trace = fit.trace();
        double[] residual = new double[trace.size()];
        Arrays.setAll(residual, i -> {
            double elapsed = trace.time(i) - trace.start();
            return trace.value(i) - fit.model().at(trace.time(i)) + replaced.at(elapsed) - reported.at(elapsed);
        });
        return residual;
    }

    private static double[] withoutDrift(Trace samples, Model model) {
        double[] grid = samples.onGrid();
        if (!model.drifts()) {
            return grid;
        }
        double[] level = new double[grid.length];
        Arrays.setAll(level, i -> grid[i] - model.drift() * i);
        return level;
    }
}
