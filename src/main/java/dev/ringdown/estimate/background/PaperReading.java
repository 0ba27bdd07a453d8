package dev.ringdown.estimate.background;

import dev.ringdown.estimate.CrossingEstimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.crossing.CrossingMethod;
import dev.ringdown.estimate.crossing.SmootherChoice;
import dev.ringdown.estimate.crossing.TraditionalMethod;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Sinusoid;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A tone as the paper's methods read it.
 *
 * @param chosen the reading by the method that the user chose, if that is one of the paper's
 */
record PaperReading(CrossingEstimate crossing, @Nullable Oscillation chosen) {
    /** Reads even samples that begin {@code late} seconds after the modes do. Null if they cross too seldom. */
    static @Nullable PaperReading of(
            EstimatorSettings settings, Frame samples, List<Mode> modes, double late, int stride) {
        double step = 1 / samples.rateHz();
        Recorded recorded = Recorded.even(0, (samples.size() - 1) * step, Series.of(samples.values()), 1);
        double[] values = recorded.trace().values();
        List<Sinusoid> guides = modes.stream()
                .map(mode -> recorded.inSteps(mode.oscillation().from(late)))
                .toList();
        CrossingMethod.Reading reading = new SmootherChoice(settings.smoothing(), guides, step, stride).read(values);
        if (reading == null) {
            return null;
        }
        Oscillation crossing = recorded.inSensorUnits(reading.oscillation()).from(-late);
        Sinusoid chosen = switch (settings.method()) {
            case CROSSING -> reading.oscillation();
            case TRADITIONAL -> TraditionalMethod.read(values, reading);
            case REFINED -> null;
        };
        return Double.isFinite(crossing.amplitude())
                ? new PaperReading(
                        new CrossingEstimate(
                                crossing,
                                reading.k() * stride,
                                reading.crossings().count()),
                        chosen == null ? null : recorded.inSensorUnits(chosen).from(-late))
                : null;
    }
}
