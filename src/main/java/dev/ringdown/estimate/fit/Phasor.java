package dev.ringdown.estimate.fit;

/**
 * One term's unit phasor Z along some {@link Pieces}. Within a piece it is a geometric series, so a multiplication
 * replaces exp, sin and cos. The loops take four samples at a step, so that each waits less for the one before.
 */
@SuppressWarnings("MultiVariableDeclaration") // The two parts of a complex number belong on one line.
final class Phasor {
    private static final double LOG_VANISHED = Math.log(Component.VANISHED);

    private final Weights weights;
    private final Pieces pieces;

    // For each piece: Z at its start, the ratio from one sample to the next, and how many come before Z has vanished.
    private final double[] re, im, stepRe, stepIm;
    private final int[] lengths;

    Phasor(Component term, Weights weights) {
        this.weights = weights;
        pieces = weights.pieces;
        re = new double[pieces.count()];
        im = new double[re.length];
        stepRe = new double[re.length];
        stepIm = new double[re.length];
        lengths = new int[re.length];
        Backbone bend = term.backbone();
        for (int piece = 0, at = 0; piece < re.length; piece++, at += weights.count) {
            double log = -term.decay() * weights.atStart[at + 1], angle = term.alpha() * weights.atStart[at + 1];
            double growth = -term.decay(), speed = term.alpha();
            if (bend != null) {
                log += bend.logAmplitude(weights.atStart, at + Weights.STRAIGHT);
                angle += bend.phase(weights.atStart, at + Weights.STRAIGHT);
                growth += bend.logAmplitude(weights.slopes, at + Weights.STRAIGHT);
                speed += bend.phase(weights.slopes, at + Weights.STRAIGHT);
            }
            double lasts = growth < 0 ? Math.max(0, (LOG_VANISHED - log) / growth) : Double.POSITIVE_INFINITY;
            lengths[piece] = (int) Math.min(pieces.length(piece), Math.ceil(lasts));
            if (lengths[piece] > 0) {
                exponential(log, angle, re, im, piece);
                exponential(growth, speed, stepRe, stepIm, piece);
            }
        }
    }

    private static void exponential(double log, double angle, double[] real, double[] imaginary, int at) {
        boolean one = log == 0 && angle == 0;
        double size = one ? 1 : Math.exp(log);
        real[at] = one ? 1 : size * Math.cos(angle);
        imaginary[at] = one ? 0 : size * Math.sin(angle);
    }

    int weightCount() {
        return weights.count;
    }

    /** Takes cosine·Re Z + sine·Im Z from the values. */
    void subtract(double cosine, double sine, double[] values) {
        for (int piece = 0; piece < re.length; piece++) {
            subtract(piece, cosine * re[piece] + sine * im[piece], cosine * im[piece] - sine * re[piece], values);
        }
    }

    private void subtract(int piece, double firstRe, double firstIm, double[] values) {
        double re1 = stepRe[piece], im1 = stepIm[piece];
        double re2 = re1 * re1 - im1 * im1, im2 = 2 * re1 * im1;
        double re3 = re2 * re1 - im2 * im1, im3 = re2 * im1 + im2 * re1;
        double re4 = re2 * re2 - im2 * im2, im4 = 2 * re2 * im2;
        double u = firstRe, v = firstIm;
        int i = pieces.first(piece), end = i + lengths[piece];
        for (; i < end - 3; i += 4) {
            values[i] -= u;
            values[i + 1] -= u * re1 - v * im1;
            values[i + 2] -= u * re2 - v * im2;
            values[i + 3] -= u * re3 - v * im3;
            double next = u * re4 - v * im4;
            v = u * im4 + v * re4;
            u = next;
        }
        for (; i < end; i++) {
            values[i] -= u;
            double next = u * re1 - v * im1;
            v = u * im1 + v * re1;
            u = next;
        }
    }

    /** For each weight w, the real and then the imaginary part of Σ w·r·Z. */
    double[] sumsWith(double[] residual) {
        double[] sums = new double[2 * weights.count];
        for (int piece = 0; piece < re.length; piece++) {
            if (lengths[piece] > 0) {
                addSums(piece, residual, sums);
            }
        }
        return sums;
    }

    /** Horner's rule for s = Σ r·zᵘ and t = Σ u·r·zᵘ, where u counts the piece's samples. */
    private void addSums(int piece, double[] r, double[] sums) {
        double re1 = stepRe[piece], im1 = stepIm[piece];
        double re2 = re1 * re1 - im1 * im1, im2 = 2 * re1 * im1;
        double re3 = re2 * re1 - im2 * im1, im3 = re2 * im1 + im2 * re1;
        double re4 = re2 * re2 - im2 * im2, im4 = 2 * re2 * im2;
        double sRe = 0, sIm = 0, tRe = 0, tIm = 0;
        int first = pieces.first(piece), fours = first + (lengths[piece] & ~3);
        for (int i = first + lengths[piece] - 1; i >= fours; i--) {
            double bothRe = tRe + sRe, bothIm = tIm + sIm, lastRe = sRe;
            tRe = bothRe * re1 - bothIm * im1;
            tIm = bothRe * im1 + bothIm * re1;
            sRe = lastRe * re1 - sIm * im1 + r[i];
            sIm = lastRe * im1 + sIm * re1;
        }
        for (int i = fours - 4; i >= first; i -= 4) {
            double from3Re = r[i + 3] * re3, from3Im = r[i + 3] * im3;
            double from2Re = from3Re + r[i + 2] * re2, from2Im = from3Im + r[i + 2] * im2;
            double from1Re = from2Re + r[i + 1] * re1, from1Im = from2Im + r[i + 1] * im1;
            double bothRe = tRe + 4 * sRe, bothIm = tIm + 4 * sIm, lastRe = sRe;
            tRe = (bothRe * re4 - bothIm * im4) + (from1Re + from2Re + from3Re);
            tIm = (bothRe * im4 + bothIm * re4) + (from1Im + from2Im + from3Im);
            sRe = (lastRe * re4 - sIm * im4) + (from1Re + r[i]);
            sIm = (lastRe * im4 + sIm * re4) + from1Im;
        }
        for (int k = 0, at = piece * weights.count; k < weights.count; k++, at++) {
            double u = weights.atStart[at] * sRe + weights.slopes[at] * tRe;
            double v = weights.atStart[at] * sIm + weights.slopes[at] * tIm;
            sums[2 * k] += u * re[piece] - v * im[piece];
            sums[2 * k + 1] += u * im[piece] + v * re[piece];
        }
    }

    /**
     * For each weight w of this term and each w′ of another on the same pieces, the two parts of Σ w·w′·Z·Z′. A sign of −1
     * conjugates Z′. No sample is needed.
     */
    double[] productsWith(Phasor other, int sign) {
        double[] products = new double[2 * weights.count * other.weights.count];
        for (int piece = 0; piece < re.length; piece++) {
            int length = Math.min(lengths[piece], other.lengths[piece]);
            if (length > 0) {
                double otherIm = sign * other.im[piece], otherStepIm = sign * other.stepIm[piece];
                PowerSums sums = new PowerSums(
                        re[piece] * other.re[piece] - im[piece] * otherIm,
                        re[piece] * otherIm + im[piece] * other.re[piece],
                        stepRe[piece] * other.stepRe[piece] - stepIm[piece] * otherStepIm,
                        stepRe[piece] * otherStepIm + stepIm[piece] * other.stepRe[piece],
                        length);
                addProducts(piece, other.weights, sums, products);
            }
        }
        return products;
    }

    private void addProducts(int piece, Weights others, PowerSums sums, double[] products) {
        for (int k = piece * weights.count, at = 0; at < products.length; k++) {
            double level = weights.atStart[k], slope = weights.slopes[k];
            double plainRe = level * sums.plainRe + slope * sums.timedRe;
            double plainIm = level * sums.plainIm + slope * sums.timedIm;
            double timedRe = level * sums.timedRe + slope * sums.twiceTimedRe;
            double timedIm = level * sums.timedIm + slope * sums.twiceTimedIm;
            for (int l = piece * others.count; l < (piece + 1) * others.count; l++) {
                products[at++] += others.atStart[l] * plainRe + others.slopes[l] * timedRe;
                products[at++] += others.atStart[l] * plainIm + others.slopes[l] * timedIm;
            }
        }
    }
}
