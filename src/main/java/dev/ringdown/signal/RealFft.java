package dev.ringdown.signal;

import java.util.Arrays;

/**
 * The transform of real samples, as a complex one of half the length, by radix-4 decimation in time. Spectra are much of
 * the cost of any motion but a single mode, and Commons Math's transform, which is complex and tables nothing, takes
 * several times as long. Each complex number is its real part and then its imaginary part.
 */
@SuppressWarnings("MultiVariableDeclaration") // The two parts of a complex number belong on one line.
final class RealFft {
    static final int SHORTEST = 8;

    /** For each power of two h, number h + j is exp(−iπ·j/h), for j under h. */
    private static volatile double[] longestTurns = {};

    private RealFft() {}

    /** Gives bins 0 to half the length, which is a power of two. */
    static double[] transform(double[] values) {
        double[] bins = complex(values);
        untangle(bins, values.length / 2, turns(values.length));
        return bins;
    }

    /** Transforms complex numbers. The result has room for one more. */
    static double[] complex(double[] parts) {
        int count = parts.length / 2;
        double[] turns = turns(parts.length);
        double[] bins = new double[2 * count + 2];
        beginFours(parts, bins);
        int part = 4;
        for (; 4 * part <= count; part *= 4) {
            joinFours(bins, count, part, turns);
        }
        if (part < count) {
            joinHalves(bins, part, turns);
        }
        return bins;
    }

    private static double[] turns(int length) {
        double[] turns = longestTurns;
        if (turns.length < 2 * length) {
            int known = Math.max(1, turns.length / 2);
            turns = Arrays.copyOf(turns, 2 * length);
            for (int i = known; i < length; i++) {
                int half = Integer.highestOneBit(i);
                turns[2 * i] = Math.cos(Math.PI * (i - half) / half);
                turns[2 * i + 1] = -Math.sin(Math.PI * (i - half) / half);
            }
            longestTurns = turns;
        }
        return turns;
    }

    /** Makes the transforms of length 4, in bit-reversed order. */
    private static void beginFours(double[] x, double[] y) {
        int quarter = x.length / 4;
        for (int i = 0, at = 0; i < quarter; i += 2) {
            int b = i + 2 * quarter, c = i + quarter, d = b + quarter;
            double sumRe = x[i] + x[b], sumIm = x[i + 1] + x[b + 1], gapRe = x[i] - x[b], gapIm = x[i + 1] - x[b + 1];
            double upRe = x[c] + x[d], upIm = x[c + 1] + x[d + 1], downRe = x[c + 1] - x[d + 1], downIm = x[d] - x[c];
            y[at] = sumRe + upRe;
            y[at + 1] = sumIm + upIm;
            y[at + 2] = gapRe + downRe;
            y[at + 3] = gapIm + downIm;
            y[at + 4] = sumRe - upRe;
            y[at + 5] = sumIm - upIm;
            y[at + 6] = gapRe - downRe;
            y[at + 7] = gapIm - downIm;
            // Adding one from the top flips as many leading bits as the count has trailing ones, and one more.
            at ^= x.length - (x.length >> Integer.numberOfTrailingZeros(i + 2));
        }
    }

    /** Joins each four transforms of length {@code part} into one. */
    private static void joinFours(double[] y, int count, int part, double[] turns) {
        int apart = 2 * part;
        // One flat loop, since setting up a short inner one would cost more than its work.
        for (int n = 0; n < count / 2; n += 2) {
            int j = n & (apart - 1);
            int a = 4 * n - 3 * j, b = a + apart, c = b + apart, d = c + apart;
            double re1 = turns[2 * apart + j], im1 = turns[2 * apart + j + 1];
            double re2 = turns[apart + j], im2 = turns[apart + j + 1];
            double re3 = re1 * re2 - im1 * im2, im3 = re1 * im2 + im1 * re2;
            double bRe = y[b] * re2 - y[b + 1] * im2, bIm = y[b] * im2 + y[b + 1] * re2;
            double cRe = y[c] * re1 - y[c + 1] * im1, cIm = y[c] * im1 + y[c + 1] * re1;
            double dRe = y[d] * re3 - y[d + 1] * im3, dIm = y[d] * im3 + y[d + 1] * re3;
            double sumRe = y[a] + bRe, sumIm = y[a + 1] + bIm, gapRe = y[a] - bRe, gapIm = y[a + 1] - bIm;
            double upRe = cRe + dRe, upIm = cIm + dIm, downRe = cIm - dIm, downIm = dRe - cRe;
            y[a] = sumRe + upRe;
            y[a + 1] = sumIm + upIm;
            y[b] = gapRe + downRe;
            y[b + 1] = gapIm + downIm;
            y[c] = sumRe - upRe;
            y[c + 1] = sumIm - upIm;
            y[d] = gapRe - downRe;
            y[d + 1] = gapIm - downIm;
        }
    }

    private static void joinHalves(double[] y, int part, double[] turns) {
        for (int a = 0; a < 2 * part; a += 2) {
            int b = a + 2 * part;
            double re = y[b] * turns[b] - y[b + 1] * turns[b + 1], im = y[b] * turns[b + 1] + y[b + 1] * turns[b];
            double firstRe = y[a], firstIm = y[a + 1];
            y[a] = firstRe + re;
            y[a + 1] = firstIm + im;
            y[b] = firstRe - re;
            y[b + 1] = firstIm - im;
        }
    }

    /** Parts the spectra of the even and the odd samples, which went in as one complex signal, and joins them. */
    private static void untangle(double[] y, int count, double[] turns) {
        y[2 * count] = y[0];
        y[2 * count + 1] = y[1];
        for (int k = 0; k <= count; k += 2) {
            int mirror = 2 * count - k;
            double evenRe = (y[k] + y[mirror]) / 2, evenIm = (y[k + 1] - y[mirror + 1]) / 2;
            double oddRe = (y[k + 1] + y[mirror + 1]) / 2, oddIm = (y[mirror] - y[k]) / 2;
            double turnRe = turns[2 * count + k], turnIm = turns[2 * count + k + 1];
            double lateRe = oddRe * turnRe - oddIm * turnIm, lateIm = oddRe * turnIm + oddIm * turnRe;
            y[k] = evenRe + lateRe;
            y[k + 1] = evenIm + lateIm;
            y[mirror] = evenRe - lateRe;
            y[mirror + 1] = lateIm - evenIm;
        }
    }
}
