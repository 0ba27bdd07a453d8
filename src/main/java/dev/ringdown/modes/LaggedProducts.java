package dev.ringdown.modes;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/** The sums of products of signals with their own and each other's later samples. They are most of the analysis's cost. */
@SuppressWarnings("MultiVariableDeclaration") // A block of sums reads best as a block.
final class LaggedProducts {
    /** So many samples of a dozen signals stay in the processor's cache. */
    private static final int CHUNK = 1024;

    private LaggedProducts() {}

    /** Gives Σ a(t)·b(t + lag) at [a][lag·signals + b]. The signals must run on for 3 samples past the last one that is used. */
    static double[][] of(double[][] signals, List<Octave.Span> rows, int lagCount) {
        int count = signals.length;
        double[][] sums = new double[count + 1][(lagCount + 3) * count];
        for (Octave.Span span : rows) {
            for (int from = span.from(); from < span.until(); from += CHUNK) {
                int until = Math.min(span.until(), from + CHUNK);
                for (int a = 0; a < count; a += 2) {
                    double[] second = signals[Math.min(a + 1, count - 1)];
                    for (int b = 0; b < count; b++) {
                        for (int lag = 0; lag < lagCount; lag += 4) {
                            addBlock(
                                    signals[a],
                                    second,
                                    signals[b],
                                    from,
                                    until,
                                    lag,
                                    sums[a],
                                    sums[a + 1],
                                    lag * count + b,
                                    count);
                        }
                    }
                }
            }
        }
        return sums;
    }

    /** Two signals against four lags of a third, so that each number that is loaded is used several times. */
    private static void addBlock(
            double[] first,
            double[] second,
            double[] later,
            int from,
            int until,
            int lag,
            double[] firstSums,
            double[] secondSums,
            int at,
            int stride) {
        double f0 = 0, f1 = 0, f2 = 0, f3 = 0, s0 = 0, s1 = 0, s2 = 0, s3 = 0;
        double x0 = later[from + lag], x1 = later[from + lag + 1], x2 = later[from + lag + 2];
        for (int t = from; t < until; t++) {
            double f = first[t], s = second[t], x3 = later[t + lag + 3];
            f0 += f * x0;
            f1 += f * x1;
            f2 += f * x2;
            f3 += f * x3;
            s0 += s * x0;
            s1 += s * x1;
            s2 += s * x2;
            s3 += s * x3;
            x0 = x1;
            x1 = x2;
            x2 = x3;
        }
        firstSums[at] += f0;
        firstSums[at + stride] += f1;
        firstSums[at + 2 * stride] += f2;
        firstSums[at + 3 * stride] += f3;
        secondSums[at] += s0;
        secondSums[at + stride] += s1;
        secondSums[at + 2 * stride] += s2;
        secondSums[at + 3 * stride] += s3;
    }

    /**
     * The covariance of an octave's rows. Only its first block row needs a pass over the samples: each block below is the
     * one to its upper left, less the first row of each span and plus the row after its last.
     */
    static SimpleMatrix covariance(Octave octave) {
        double[][] signals = octave.signals;
        int count = signals.length;
        int width = octave.width();
        double[][] sums = Arrays.copyOf(of(signals, octave.rows, 2 * octave.lags + 1), width);
        for (int a = count; a < width; a++) {
            sums[a] = new double[width];
        }
        double[] edge = new double[width - count];
        for (Octave.Span span : octave.rows) {
            for (int sign = -1; sign <= 1; sign += 2) {
                int row = sign < 0 ? span.from() : span.until();
                Arrays.setAll(edge, i -> signals[i % count][row + i / count]);
                for (int a = 0; a < edge.length; a++) {
                    for (int b = a; b < edge.length; b++) {
                        sums[a + count][b + count] += sign * edge[a] * edge[b];
                    }
                }
            }
        }
        SimpleMatrix covariance = new SimpleMatrix(width, width);
        int rows = octave.rowCount();
        for (int a = 0; a < width; a++) {
            for (int b = a; b < width; b++) {
                sums[a][b] += a < count ? 0 : sums[a - count][b - count];
                covariance.set(a, b, sums[a][b] / rows);
                covariance.set(b, a, sums[a][b] / rows);
            }
        }
        return covariance;
    }
}
