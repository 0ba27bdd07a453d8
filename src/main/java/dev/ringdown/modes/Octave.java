package dev.ringdown.modes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;

/**
 * A recording at one sample rate, cut into rows for subspace identification. A row is a window of 2·{@link #lags} + 1
 * samples of every signal: the past, and then the future.
 */
final class Octave {
    /** The past holds about this many numbers. More would see fainter modes, at the cube of the cost. */
    private static final int PAST_SIZE = 96;

    private static final int MOST_LAGS = 40;
    private static final int USUAL_LEAST_LAGS = 10;
    private static final int LEAST_LAGS = 8;

    /** More channels are reduced to this many principal components. Shapes still have every channel. */
    private static final int MOST_SIGNALS = 12;

    private static final int SAMPLES_FOR_A_NUMBER = 10;

    private static final int PIECE = 64;
    private static final int MOST_PIECES = 512;
    private static final int CACHED_SAMPLES = 2048;

    final double rateHz;
    final int lags;

    /** How many of the signals are responses. A last one, if there is one, is the force. */
    final int responses;

    /** Every response about its mean, with the stretches end to end. */
    final double[][] channels;

    /** What the model is fitted to. Each is scaled so that its steps have a mean square of 1. */
    final double[][] signals;

    /** The first samples of the rows, which leave out every window with a gap in it or an impact in its future. */
    final List<Span> rows;

    /** From one index up to, and without, another. */
    record Span(int from, int until) {}

    /** Each stretch is [channel][sample], with the force last if there is one. */
    Octave(List<double[][]> stretches, double rateHz, boolean forced) {
        this.rateHz = rateHz;
        int count = stretches.get(0).length - (forced ? 1 : 0);
        responses = Math.min(count, MOST_SIGNALS);
        lags = lags(stretches, responses);
        double[][] all = IntStream.range(0, stretches.get(0).length)
                .mapToObj(channel -> joined(stretches, channel))
                .toArray(double[][]::new);
        channels = Arrays.copyOf(all, count);
        double[] scales = Arrays.stream(all).mapToDouble(Octave::scale).toArray();
        double[][] weights = new double[responses + all.length - count][all.length];
        for (int k = 0; k < weights.length; k++) {
            int channel = k < responses ? k : count;
            weights[k][channel] = scales[channel];
        }
        if (count > responses) {
            weighPrincipalComponents(channels, scales, weights);
        }
        signals = combined(all, weights);
        List<Span> spans = new ArrayList<>();
        int from = 0;
        for (double[][] stretch : stretches) {
            spans.add(new Span(from, from + stretch[0].length));
            from += stretch[0].length;
        }
        rows = FreeRows.of(Arrays.copyOf(signals, responses), spans, lags);
    }

    /** Whether there are samples enough to fit a model to so many responses. */
    static boolean suffices(List<double[][]> stretches, int responses) {
        return !stretches.isEmpty() && lags(stretches, Math.min(responses, MOST_SIGNALS)) >= LEAST_LAGS;
    }

    private static int lags(List<double[][]> stretches, int signals) {
        int total = stretches.stream().mapToInt(stretch -> stretch[0].length).sum();
        int longest =
                stretches.stream().mapToInt(stretch -> stretch[0].length).max().orElse(0);
        int wanted = Math.min(MOST_LAGS, Math.max(USUAL_LEAST_LAGS, PAST_SIZE / signals));
        return Math.min(wanted, Math.min(longest / 4, total / (SAMPLES_FOR_A_NUMBER * signals)));
    }

    int rowCount() {
        return rows.stream().mapToInt(span -> span.until() - span.from()).sum();
    }

    /** The numbers in a row. That of a signal at a lag has the index lag·signals + signal. */
    int width() {
        return (2 * lags + 1) * signals.length;
    }

    private static double[] joined(List<double[][]> stretches, int channel) {
        double[] all = new double
                [stretches.stream().mapToInt(stretch -> stretch[0].length).sum()];
        int at = 0;
        for (double[][] stretch : stretches) {
            double[] values = stretch[channel];
            double sum = 0;
            for (double value : values) {
                sum += value;
            }
            double mean = sum / values.length;
            for (double value : values) {
                all[at++] = value - mean;
            }
        }
        return all;
    }

    /** Steps weigh the octave's own band above the drift and the slower modes. */
    private static double scale(double[] values) {
        double squares = 0;
        for (int i = 1; i < values.length; i++) {
            squares += (values[i] - values[i - 1]) * (values[i] - values[i - 1]);
        }
        return squares > 0 ? Math.sqrt(values.length / squares) : 0;
    }

    /** Sets the weights of the responses' strongest combinations, by the covariance of their scaled steps. */
    private static void weighPrincipalComponents(double[][] channels, double[] scales, double[][] weights) {
        int count = channels.length;
        int pairs = channels[0].length - 1;
        // Rough directions do, so a long record is only sampled, in pieces all along it.
        List<Span> pieces = IntStream.iterate(
                        0, from -> from < pairs, from -> from + Math.max(PIECE, pairs / MOST_PIECES))
                .mapToObj(from -> new Span(from, Math.min(pairs, from + PIECE)))
                .toList();
        double[][] products = LaggedProducts.of(channels, pieces, 2);
        SimpleMatrix steps = new SimpleMatrix(count, count);
        for (int a = 0; a < count; a++) {
            for (int b = 0; b < count; b++) {
                steps.set(
                        a,
                        b,
                        scales[a] * scales[b] * (2 * products[a][b] - products[a][count + b] - products[b][count + a]));
            }
        }
        SimpleMatrix directions = steps.svd().getU();
        for (int k = 0; k < MOST_SIGNALS; k++) {
            for (int channel = 0; channel < count; channel++) {
                weights[k][channel] = scales[channel] * directions.get(channel, k);
            }
        }
    }

    /** Piece by piece, so that each is read from memory once. */
    private static double[][] combined(double[][] channels, double[][] weights) {
        int length = channels[0].length;
        double[][] signals = new double[weights.length][length];
        for (int from = 0; from < length; from += CACHED_SAMPLES) {
            for (int k = 0; k < weights.length; k++) {
                for (int channel = 0; channel < channels.length; channel++) {
                    if (weights[k][channel] != 0) {
                        addTimes(
                                signals[k],
                                weights[k][channel],
                                channels[channel],
                                from,
                                Math.min(length, from + CACHED_SAMPLES));
                    }
                }
            }
        }
        return signals;
    }

    static void addTimes(double[] sum, double factor, double[] values, int from, int until) {
        for (int i = from; i < until; i++) {
            sum[i] += factor * values[i];
        }
    }
}
