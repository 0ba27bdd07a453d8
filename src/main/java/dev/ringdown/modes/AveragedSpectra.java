package dev.ringdown.modes;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Spectrum;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The channels' power spectra and, with a force, their response functions H1 = Gfx / Gff and their coherence. A hammer
 * test is averaged over its hits, each with no window. Anything else is averaged over half-overlapping Hann windows.
 */
@Internal
public final class AveragedSpectra {
    private static final int LONGEST_WINDOW = 8192;
    private static final int LEAST_WINDOWS = 8;
    private static final int SHORTEST_WINDOW = 16;
    private static final int LONGEST_HIT = 1 << 16;

    /** A hit's window opens this share of its length early, to hold all of the pulse. */
    private static final double PRE_TRIGGER = 0.005;

    private final double stepHz;
    private final int hits;
    private final int length;
    private final double[][] power;
    private final double[][] crossReal;
    private final double[][] crossImaginary;
    private int averages;

    private AveragedSpectra(int channels, int windowLength, double rateHz, int hits) {
        this.hits = hits;
        length = Spectrum.paddedLength(windowLength);
        stepHz = rateHz / length;
        power = new double[channels][length / 2 + 1];
        crossReal = new double[channels][length / 2 + 1];
        crossImaginary = new double[channels][length / 2 + 1];
    }

    /** With {@code forced}, the last channel is the input. */
    public static AveragedSpectra of(List<Stretch> stretches, boolean forced) {
        int channels = stretches.get(0).channelCount();
        double rateHz = stretches.get(0).rateHz();
        List<Stretch> hits = forced
                ? stretches.stream()
                        .flatMap(stretch -> hitsIn(stretch).stream())
                        .toList()
                : List.of();
        if (!hits.isEmpty()) {
            AveragedSpectra spectra = new AveragedSpectra(
                    channels, hits.stream().mapToInt(Stretch::size).max().orElseThrow(), rateHz, hits.size());
            hits.forEach(hit -> spectra.add(hit, false));
            return spectra;
        }
        int total = stretches.stream().mapToInt(Stretch::size).sum();
        int longest = stretches.stream().mapToInt(Stretch::size).max().orElseThrow();
        int window = Integer.highestOneBit(
                Math.max(SHORTEST_WINDOW, Math.min(Math.min(LONGEST_WINDOW, longest), 2 * total / LEAST_WINDOWS)));
        AveragedSpectra spectra = new AveragedSpectra(channels, window, rateHz, 0);
        for (Stretch stretch : stretches) {
            for (int from = 0; from + window <= stretch.size(); from += window / 2) {
                spectra.add(stretch.slice(from, from + window), true);
            }
        }
        return spectra;
    }

    /** From just before each hit to just before the next. */
    private static List<Stretch> hitsIn(Stretch stretch) {
        List<Hits.Hit> hits = Hits.in(stretch.channel(stretch.channelCount() - 1), stretch.rateHz());
        int early = hits.isEmpty()
                ? 0
                : Math.max(SHORTEST_WINDOW, (int) (PRE_TRIGGER * Math.min(LONGEST_HIT, stretch.size() / hits.size())));
        return IntStream.range(0, hits.size())
                .mapToObj(i -> {
                    int from = Math.max(0, hits.get(i).at() - early);
                    int until = i + 1 < hits.size()
                            ? Math.max(from + 1, hits.get(i + 1).at() - early)
                            : stretch.size();
                    return stretch.slice(from, Math.min(until, from + LONGEST_HIT));
                })
                .toList();
    }

    private void add(Stretch piece, boolean tapered) {
        int size = piece.size();
        double[] taper = IntStream.range(0, size)
                .mapToDouble(i -> tapered ? Math.pow(Math.sin(Math.PI * i / size), 2) : 1)
                .toArray();
        Spectrum[] spectra = new Spectrum[power.length];
        for (int channel = 0; channel < spectra.length; channel++) {
            double[] values = piece.channel(channel);
            // The end of a hit's window is at rest. Its mean would take in the pulse.
            double rest = Arrays.stream(values, tapered ? 0 : size / 2, size)
                    .average()
                    .orElse(0);
            spectra[channel] = Spectrum.of(
                    IntStream.range(0, size)
                            .mapToDouble(i -> taper[i] * (values[i] - rest))
                            .toArray(),
                    length);
        }
        Spectrum force = spectra[spectra.length - 1];
        double toDensity = 2 / (piece.rateHz() * Shapes.dot(taper, taper));
        for (int channel = 0; channel < spectra.length; channel++) {
            Spectrum response = spectra[channel];
            for (int bin = 0; bin < bins(); bin++) {
                double weight = tapered ? toDensity : 2 / (piece.rateHz() * length);
                power[channel][bin] += weight * response.power(bin);
                crossReal[channel][bin] += weight
                        * (force.real(bin) * response.real(bin) + force.imaginary(bin) * response.imaginary(bin));
                crossImaginary[channel][bin] += weight
                        * (force.real(bin) * response.imaginary(bin) - force.imaginary(bin) * response.real(bin));
            }
        }
        averages++;
    }

    public double stepHz() {
        return stepHz;
    }

    /** From 0 Hz to half the rate. */
    public int bins() {
        return length / 2 + 1;
    }

    public int averages() {
        return averages;
    }

    /** How many hammer hits were averaged; 0 for any other test. */
    public int hits() {
        return hits;
    }

    /** The one-sided power density. */
    public double density(int channel, int bin) {
        return power[channel][bin] / Math.max(1, averages);
    }

    /** H1, which is 0 where the force has no power. */
    public Complex response(int channel, int bin) {
        double force = power[power.length - 1][bin];
        return force > 0
                ? new Complex(crossReal[channel][bin] / force, crossImaginary[channel][bin] / force)
                : Complex.ZERO;
    }

    /** The share of a response's power that the force explains. With one average it is always 1. */
    public double coherence(int channel, int bin) {
        return power[channel][bin] > 0
                ? Math.pow(response(channel, bin).abs(), 2) * power[power.length - 1][bin] / power[channel][bin]
                : 0;
    }

    /** The mean coherence, weighted by the product of the two powers, so that only the peaks count. */
    public double coherenceAtPeaks(int channel) {
        double sum = 0;
        double weights = 0;
        // The first bins hold the drift.
        for (int bin = 3; bin < bins(); bin++) {
            double weight = power[channel][bin] * power[power.length - 1][bin];
            sum += weight * coherence(channel, bin);
            weights += weight;
        }
        return sum / weights;
    }
}
