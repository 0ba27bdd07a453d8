package dev.ringdown.signal;

/**
 * The transform of real samples, as a complex one of half the length. Spectra are most of the cost of any motion but a
 * single mode, and Commons Math's transform, which is complex and tables nothing, takes four times as long.
 */
@SuppressWarnings("MultiVariableDeclaration") // The two parts of a complex number belong on one line.
final class RealFft {
    /** For each power of two h, entry h + j is exp(−iπ·j/h), for j under h. */
    private static final class Turns {
        final double[] re, im;

        Turns(int length) {
            re = new double[length];
            im = new double[length];
            for (int i = 1; i < length; i++) {
                int half = Integer.highestOneBit(i);
                re[i] = Math.cos(Math.PI * (i - half) / half);
                im[i] = -Math.sin(Math.PI * (i - half) / half);
            }
        }
    }

    private static volatile Turns longest = new Turns(0);

    private RealFft() {}

    /** Gives the real and the imaginary parts of bins 0 to length/2. The length is a power of two, 4 or more. */
    static double[][] transform(double[] values, int length) {
        Turns turns = longest;
        if (turns.re.length < length) {
            turns = new Turns(length);
            longest = turns;
        }
        int count = length / 2;
        double[] re = new double[count + 1], im = new double[count + 1];
        int shift = Integer.numberOfLeadingZeros(count) + 1;
        for (int i = 0; i < values.length; i += 2) {
            int reversed = Integer.reverse(i / 2) >>> shift;
            re[reversed] = values[i];
            im[reversed] = i + 1 < values.length ? values[i + 1] : 0;
        }
        boolean odd = Integer.numberOfTrailingZeros(count) % 2 == 1;
        if (odd) {
            joinPairs(re, count);
            joinPairs(im, count);
        }
        for (int part = odd ? 2 : 1; part < count; part *= 4) {
            joinFours(re, im, count, part, turns);
        }
        untangle(re, im, count, turns);
        return new double[][] {re, im};
    }

    private static void joinPairs(double[] parts, int count) {
        for (int i = 0; i < count; i += 2) {
            double second = parts[i + 1];
            parts[i + 1] = parts[i] - second;
            parts[i] += second;
        }
    }

    /** Joins each four transforms of length {@code part} into one, in two rounds of butterflies. */
    private static void joinFours(double[] re, double[] im, int count, int part, Turns turns) {
        // One flat loop, since setting up a short inner one would cost more than its work.
        for (int n = 0; n < count / 4; n++) {
            int j = n & (part - 1);
            int a = 4 * n - 3 * j, b = a + part, c = b + part, d = c + part;
            double innerRe = turns.re[part + j], innerIm = turns.im[part + j];
            double outerRe = turns.re[2 * part + j], outerIm = turns.im[2 * part + j];
            double bRe = re[b] * innerRe - im[b] * innerIm, bIm = re[b] * innerIm + im[b] * innerRe;
            double dRe = re[d] * innerRe - im[d] * innerIm, dIm = re[d] * innerIm + im[d] * innerRe;
            double sumRe = re[a] + bRe, sumIm = im[a] + bIm, gapRe = re[a] - bRe, gapIm = im[a] - bIm;
            double pRe = re[c] + dRe, pIm = im[c] + dIm, qRe = re[c] - dRe, qIm = im[c] - dIm;
            double upRe = pRe * outerRe - pIm * outerIm, upIm = pRe * outerIm + pIm * outerRe;
            double downRe = qRe * outerIm + qIm * outerRe, downIm = qIm * outerIm - qRe * outerRe;
            re[a] = sumRe + upRe;
            im[a] = sumIm + upIm;
            re[b] = gapRe + downRe;
            im[b] = gapIm + downIm;
            re[c] = sumRe - upRe;
            im[c] = sumIm - upIm;
            re[d] = gapRe - downRe;
            im[d] = gapIm - downIm;
        }
    }

    /** Parts the spectra of the even and the odd samples, which went in as one complex signal, and joins them. */
    private static void untangle(double[] re, double[] im, int count, Turns turns) {
        re[count] = re[0];
        im[count] = im[0];
        for (int k = 0, mirror = count; k <= mirror; k++, mirror--) {
            double evenRe = (re[k] + re[mirror]) / 2, evenIm = (im[k] - im[mirror]) / 2;
            double oddRe = (im[k] + im[mirror]) / 2, oddIm = (re[mirror] - re[k]) / 2;
            double turnRe = turns.re[count + k], turnIm = turns.im[count + k];
            double lateRe = oddRe * turnRe - oddIm * turnIm, lateIm = oddRe * turnIm + oddIm * turnRe;
            re[k] = evenRe + lateRe;
            im[k] = evenIm + lateIm;
            re[mirror] = evenRe - lateRe;
            im[mirror] = lateIm - evenIm;
        }
    }
}
