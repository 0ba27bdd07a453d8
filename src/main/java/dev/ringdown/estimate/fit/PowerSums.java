package dev.ringdown.estimate.fit;

/** The sums of c·wᵗ, t·c·wᵗ and t²·c·wᵗ over t = 0, 1, … n − 1, for a complex c and w. */
@SuppressWarnings("MultiVariableDeclaration") // The two parts of a complex number belong on one line.
final class PowerSums {
    final double plainRe, plainIm, timedRe, timedIm, twiceTimedRe, twiceTimedIm;

    /** Doubles the range again and again. The closed form would lose its digits for the w near 1 that matter most. */
    PowerSums(double cRe, double cIm, double wRe, double wIm, int n) {
        double re0 = 0, im0 = 0, re1 = 0, im1 = 0, re2 = 0, im2 = 0;
        // The sums cover m terms, and p is wᵐ.
        double m = 0, pRe = 1, pIm = 0;
        for (int bit = Integer.highestOneBit(n); bit > 0; bit >>= 1) {
            // The second half is the first with t + m in place of t, times p.
            double laterRe1 = re1 + m * re0, laterIm1 = im1 + m * im0;
            double laterRe2 = re2 + m * (re1 + laterRe1), laterIm2 = im2 + m * (im1 + laterIm1);
            double laterRe0 = re0, laterIm0 = im0;
            re2 += pRe * laterRe2 - pIm * laterIm2;
            im2 += pRe * laterIm2 + pIm * laterRe2;
            re1 += pRe * laterRe1 - pIm * laterIm1;
            im1 += pRe * laterIm1 + pIm * laterRe1;
            re0 += pRe * laterRe0 - pIm * laterIm0;
            im0 += pRe * laterIm0 + pIm * laterRe0;
            double squareRe = pRe * pRe - pIm * pIm, squareIm = 2 * pRe * pIm;
            m *= 2;
            pRe = squareRe;
            pIm = squareIm;
            if ((n & bit) != 0) {
                re0 += pRe;
                im0 += pIm;
                re1 += m * pRe;
                im1 += m * pIm;
                re2 += m * m * pRe;
                im2 += m * m * pIm;
                m++;
                pRe = squareRe * wRe - squareIm * wIm;
                pIm = squareRe * wIm + squareIm * wRe;
            }
        }
        plainRe = cRe * re0 - cIm * im0;
        plainIm = cRe * im0 + cIm * re0;
        timedRe = cRe * re1 - cIm * im1;
        timedIm = cRe * im1 + cIm * re1;
        twiceTimedRe = cRe * re2 - cIm * im2;
        twiceTimedIm = cRe * im2 + cIm * re2;
    }
}
