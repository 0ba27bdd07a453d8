package dev.ringdown.report;

import dev.ringdown.estimate.CrossingCurves;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Mode;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The spectrum and the autocorrelation of a whole event, each beside that of its fit. */
final class Transforms {
    /** Each plot may take this share of an event's points, up to a screen's width of them. */
    private static final double POINTS_SHARE = 0.25;

    private static final int MOST_POINTS = 2000;

    /** The spectrum reaches this multiple of the fastest mode, to show its harmonics and the noise beyond. */
    private static final double SPECTRUM_REACH = 5;

    /** In decibels under the peak; anything fainter is rounding. */
    private static final double DEEPEST_DB = 160;

    private static final double CORRELATED_PERIODS = 12;

    /** Zeros that make a short event's peak smooth. */
    private static final int PADDED_LENGTH = 8192;

    record Plot(Packed x, Packed measured, @Nullable Packed fitted) {}

    private final Estimate estimate;
    private final List<Oscillation> modes;
    private final double stepSeconds;
    private final int points;
    private final double scale;
    private final double[] measured;
    private final double[] fitted;

    Transforms(Estimate estimate, DoubleUnaryOperator curve, CrossingCurves curves, int eventPoints) {
        this.estimate = estimate;
        modes = estimate.modes().stream().map(Mode::oscillation).toList();
        stepSeconds = curves.stepSeconds();
        points = (int) Math.min(MOST_POINTS, POINTS_SHARE * eventPoints);
        double[] grid = curves.grid();
        double[] centred = tabulate(grid.length, i -> grid[i] - Curves.level(estimate, curves.seconds(i)));
        // Values near 1 can be squared, whatever the sensor's unit.
        scale = Arrays.stream(centred).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
        measured = tabulate(grid.length, i -> centred[i] / scale);
        fitted = tabulate(
                grid.length,
                i -> (curve.applyAsDouble(curves.seconds(i)) - Curves.level(estimate, curves.seconds(i))) / scale);
    }

    /** Decibels under the measured peak, against hertz. Where bins must be merged, the loudest stands for them. */
    Plot spectrum() {
        int length = Math.max(PADDED_LENGTH, 2 * measured.length);
        Spectrum spectrum = Spectrum.of(measured, length);
        double binHz = spectrum.binRadians() / (2 * Math.PI * stepSeconds);
        double fastestHz =
                modes.stream().mapToDouble(Oscillation::frequencyHz).max().orElse(Double.POSITIVE_INFINITY);
        if (estimate.aperiodic() != null) {
            fastestHz = estimate.aperiodic().fastRatePerSecond();
        }
        int bins = (int) Math.min(spectrum.bins(), SPECTRUM_REACH * fastestHz / binHz + 2);
        int merged = (bins - 1) / points + 1;
        int[] shown = IntStream.range(0, bins / merged)
                .map(group -> IntStream.range(group * merged, (group + 1) * merged)
                        .reduce((one, other) -> spectrum.power(other) > spectrum.power(one) ? other : one)
                        .orElseThrow())
                .toArray();
        double peak = Arrays.stream(shown).mapToDouble(spectrum::power).reduce(Double.MIN_NORMAL, Math::max);
        return new Plot(
                Packed.positions(tabulate(shown.length, i -> shown[i] * binHz)),
                decibels(spectrum, shown, peak),
                estimate.kind() == Kind.AMBIENT ? null : decibels(Spectrum.of(fitted, length), shown, peak));
    }

    private static Packed decibels(Spectrum spectrum, int[] bins, double peak) {
        return Packed.values(tabulate(
                bins.length, i -> Math.max(-DEEPEST_DB, 10 * Math.log10(spectrum.power(bins[i]) / peak))));
    }

    /** R(τ)/R(0), against the lag in seconds. */
    Plot autocorrelation() {
        int size = measured.length;
        double reach =
                modes.isEmpty() ? size : CORRELATED_PERIODS * modes.get(0).periodSeconds() / stepSeconds;
        int lags = (int) Math.max(2, Math.min(size / 2.0, reach));
        int every = (lags - 1) / points + 1;
        int count = (lags - 1) / every + 1;
        double[] ofSamples = correlation(measured, lags);
        double[] ofFit = estimate.kind() == Kind.AMBIENT ? tabulate(lags, this::ambient) : correlation(fitted, lags);
        double power = Math.max(Double.MIN_NORMAL, ofSamples[0]);
        return new Plot(
                Packed.positions(tabulate(count, i -> stepSeconds * i * every)),
                Packed.values(tabulate(count, i -> ofSamples[i * every] / power)),
                Packed.values(tabulate(count, i -> ofFit[i * every] / power)));
    }

    /** Lasting motion takes the mean over the overlap. A transient takes the sum, which decays as it does. */
    private double[] correlation(double[] values, int lags) {
        double[] means = Spectrum.autocorrelation(values, lags);
        boolean lasting = estimate.kind() == Kind.AMBIENT || estimate.kind() == Kind.STEADY;
        return lasting ? means : tabulate(lags, lag -> means[lag] * (values.length - lag) / values.length);
    }

    /** An ambient mode's amplitude is that of a tone of the same power. */
    private double ambient(int lag) {
        double seconds = lag * stepSeconds;
        return modes.stream()
                .mapToDouble(mode -> (mode.amplitude() / scale)
                        * (mode.envelope(seconds) / scale)
                        * Math.cos(mode.angularFrequency() * seconds)
                        / 2)
                .sum();
    }

    private static double[] tabulate(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }
}
