package dev.ringdown.modes;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;

/** The sums of products of signals with their own and each other's later samples. They are most of the analysis's cost. */
final class LaggedProducts {
    private static final int CHUNK = 1024;
    private static final int ROWS_AT_ONCE = 4;

    private LaggedProducts() {}

    /** Gives Σ a(t)·b(t + lag) at [a][lag·signals + b]. Whole rows are added up, which is a form that the compiler vectorises. */
    static double[][] of(double[][] signals, List<Octave.Span> spans, int lagCount) {
        int count = signals.length;
        double[][] sums = new double[count][lagCount * count];
        double[][] rows = new double[ROWS_AT_ONCE][lagCount * count];
        double[] interleaved = new double[(CHUNK + lagCount) * count];
        for (Octave.Span span : spans) {
            for (int from = span.from(); from < span.until(); from += CHUNK) {
                int size = Math.min(CHUNK, span.until() - from);
                for (int signal = 0; signal < count; signal++) {
                    for (int t = 0; t < size + lagCount - 1; t++) {
                        interleaved[t * count + signal] = signals[signal][from + t];
                    }
                }
                for (int t = 0; t < size; t += ROWS_AT_ONCE) {
                    for (int k = 0; k < ROWS_AT_ONCE; k++) {
                        if (t + k < size) {
                            System.arraycopy(interleaved, (t + k) * count, rows[k], 0, rows[k].length);
                        } else {
                            Arrays.fill(rows[k], 0);
                        }
                    }
                    for (int a = 0; a < count; a++) {
                        addRows(sums[a], rows[0], rows[1], rows[2], rows[3], a);
                    }
                }
            }
        }
        return sums;
    }

    /** Adds each row times its own number at one place. */
    private static void addRows(double[] sums, double[] a, double[] b, double[] c, double[] d, int place) {
        double ofA = a[place];
        double ofB = b[place];
        double ofC = c[place];
        double ofD = d[place];
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (ofA * a[i] + ofB * b[i]) + (ofC * c[i] + ofD * d[i]);
        }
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
