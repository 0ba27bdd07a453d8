package dev.ringdown.estimate.modal;

import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.numeric.Scale;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Work;
import dev.ringdown.signal.Spectrum;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import org.jspecify.annotations.Nullable;

/**
 * The damped sinusoids that would explain most of a residual, from its spectra under exponential windows of several
 * lengths. Each window is the matched filter for one rate of decay.
 */
final class Peaks {
    private static final int SHORTEST_WINDOW = 12;

    /** A window ends where its weight is under 2%. */
    private static final double WINDOW_TIME_CONSTANTS = 4;

    /** Noise of any colour reaches this multiple of its median power in one bin of 30,000. */
    private static final double PROMINENCE = 15;

    /** A peak's surroundings, in widths of the peak. */
    private static final int NEAREST = 2;

    private static final int FURTHEST = 14;

    /** In the units of {@link Work}. The price of a peak covers the matrix pencil and the criteria that then try it. */
    private static final double WORK_FOR_A_PEAK = 40_000;

    private static final double WORK_FOR_A_SAMPLE = 20;

    private static final int SHORTEST_BLOCK = 16;
    private static final int MOST_BLOCKS = 128;

    /** A term to add, and the squared residual that it would remove. */
    record Peak(Component component, double gain) {}

    /** The first {@code length} values under a weight, and the most that any term could gain there. */
    private record Window(int length, double decay, double bound) {}

    private final Trace residual;
    private final double[] values;
    private final DoublePredicate wanted;

    /** Those that have not been searched, the most promising last. */
    private final List<Window> windows = new ArrayList<>();

    private @Nullable Peak largest;
    private @Nullable Peak prominent;

    /** Looks only at the frequencies, in radians a step, that are {@code wanted}. It may miss a slighter gain than the least. */
    Peaks(Trace residual, DoublePredicate wanted, double leastGain) {
        this.residual = residual;
        this.wanted = wanted;
        values = residual.binned();
        residual.work().add(WORK_FOR_A_PEAK);
        windows.add(window(values.length, 0));
        for (int length = values.length / 2; length >= SHORTEST_WINDOW; length /= Scale.RATIO) {
            windows.add(window(length, WINDOW_TIME_CONSTANTS / length));
        }
        windows.removeIf(window -> window.bound() < leastGain);
        windows.sort(Comparator.comparingDouble(Window::bound));
    }

    /**
     * By Cauchy–Schwarz in each block. What a fit leaves is mostly at its start, so the long windows, whose transforms
     * are the costly ones, seldom need a search.
     */
    private Window window(int length, double decay) {
        int width = Math.max(SHORTEST_BLOCK, length / MOST_BLOCKS);
        double shrink = Math.exp(-decay * width);
        double weight = Math.sqrt(weightSquares(width, decay));
        double most = 0;
        for (int from = 0; from < length; from += width, weight *= shrink) {
            most += weight * Math.sqrt(Statistics.dot(values, from, values, from, Math.min(width, length - from)));
        }
        return new Window(length, decay, most * most / norm(length, decay));
    }

    private static double weightSquares(int length, double decay) {
        return decay == 0 ? length : (1 - Math.exp(-2 * decay * length)) / (1 - Math.exp(-2 * decay));
    }

    private double norm(int length, double decay) {
        return weightSquares(length, decay) * residual.size() / values.length;
    }

    /** The term with the most energy, which may be a mere wander of the level. */
    @Nullable
    Peak largest() {
        while (mayBeat(largest)) {
            search(windows.remove(windows.size() - 1));
        }
        return largest;
    }

    /** The term with the most energy among those that stand above the spectrum on both sides. */
    @Nullable
    Peak prominent() {
        while (mayBeat(prominent)) {
            search(windows.remove(windows.size() - 1));
        }
        return prominent;
    }

    private boolean mayBeat(@Nullable Peak best) {
        return !windows.isEmpty()
                && (best == null || windows.get(windows.size() - 1).bound() > best.gain());
    }

    private void search(Window window) {
        int length = window.length();
        double decay = window.decay();
        residual.work().add(WORK_FOR_A_SAMPLE * length);
        double[] windowed = new double[Spectrum.paddedLength(3 * length / 2)];
        System.arraycopy(values, 0, windowed, 0, length);
        double shrink = Math.exp(-decay);
        double weight = 1;
        for (int i = 0; decay > 0 && i < length; i++, weight *= shrink) {
            windowed[i] *= weight;
        }
        double norm = norm(length, decay);
        Spectrum spectrum = Spectrum.of(windowed, 0);
        double width = Math.max(2 * Math.PI / length, 2 * decay) / spectrum.binRadians();
        // A red spectrum's largest bins are all at the bottom, so each half-octave offers its own.
        for (int from = 1, until; from < spectrum.bins() - 1; from = until) {
            until = Math.min(spectrum.bins() - 1, from + (from + 1) / 2);
            int bin = strongest(spectrum, from, until, prominent == null ? 0 : prominent.gain() * norm / 2, wanted);
            if (bin >= 0) {
                Peak peak = new Peak(
                        component(spectrum, bin, residual.start(), decay, norm), 2 * spectrum.power(bin) / norm);
                largest = largest == null || peak.gain() > largest.gain() ? peak : largest;
                prominent = isProminent(spectrum, bin, width) ? peak : prominent;
            }
        }
    }

    /** The highest summit that has more than the least power, or −1. */
    private static int strongest(Spectrum spectrum, int from, int until, double least, DoublePredicate wanted) {
        int strongest = -1;
        double most = least;
        for (int bin = from; bin < until; bin++) {
            double power = spectrum.power(bin);
            boolean summit = power > most && (bin == 1 || power >= spectrum.power(bin - 1));
            if (summit && power >= spectrum.power(bin + 1) && wanted.test(bin * spectrum.binRadians())) {
                strongest = bin;
                most = power;
            }
        }
        return strongest;
    }

    private static Component component(Spectrum spectrum, int bin, double origin, double decay, double norm) {
        // The amplitudes belong to the bin's own frequency; the fit moves all four from there.
        return new Component(
                origin,
                2 * spectrum.real(bin) / norm,
                -2 * spectrum.imaginary(bin) / norm,
                decay,
                bin * spectrum.binRadians(),
                null);
    }

    private static boolean isProminent(Spectrum spectrum, int bin, double width) {
        int near = (int) Math.ceil(NEAREST * width);
        int far = (int) Math.ceil(FURTHEST * width);
        if (bin - near - width < bin / 8.0) {
            return false;
        }
        double limit = spectrum.power(bin) / PROMINENCE;
        return isMostlyUnder(limit, spectrum, Math.max(bin / 8 + 1, bin - far), bin - near)
                && isMostlyUnder(limit, spectrum, bin + near, Math.min(spectrum.bins() - 1, bin + far));
    }

    /** Whether the median power is, which takes no sorting. */
    private static boolean isMostlyUnder(double limit, Spectrum spectrum, int first, int last) {
        int under = 0;
        for (int bin = first; bin <= last; bin++) {
            under += spectrum.power(bin) < limit ? 1 : 0;
        }
        return 2 * under > last - first;
    }
}
