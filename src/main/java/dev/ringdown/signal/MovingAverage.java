package dev.ringdown.signal;

import dev.ringdown.api.Internal;
import org.apache.commons.math3.complex.Complex;

/**
 * The paper's MA-k, centred. An even k is the mean of the two windows either side of the sample, which keeps it
 * centred too.
 */
@Internal
public record MovingAverage(int k) implements Smoother {
    /** Past its least, the cross-validated error only rises; two rises in a row show that it is past. */
    private static final int RISES_TO_STOP = 2;

    /** The error is so flat near its least that more samples would not choose better. */
    private static final int MOST_JUDGED = 400;

    public MovingAverage {
        if (k < 1) {
            throw new IllegalArgumentException("a moving average needs 1 sample or more, not " + k);
        }
    }

    /**
     * The odd width, up to {@code widest}, that best predicts each sample from its neighbours alone. The paper's own
     * {@link #rms} cannot choose one: it is least with no smoothing at all.
     */
    public static MovingAverage crossValidated(double[] values, int widest) {
        double[] sums = runningSums(values);
        int best = 0;
        double least = Double.POSITIVE_INFINITY;
        int rises = 0;
        for (int half = 1; 2 * half < Math.min(widest, values.length / 2) && rises < RISES_TO_STOP; ) {
            double error = leftOutMeanSquare(values, sums, half);
            rises = error < least ? 0 : rises + 1;
            if (error < least) {
                least = error;
                best = half;
            }
            half += (half + 1) / 2;
        }
        return new MovingAverage(2 * best + 1);
    }

    private static double leftOutMeanSquare(double[] values, double[] sums, int half) {
        double share = 1.0 / (2 * half);
        double squares = 0;
        // Every width is judged at the same samples, and an odd stride meets every phase.
        int stride = values.length / MOST_JUDGED | 1;
        int judged = 0;
        for (int i = (half + stride - 1) / stride * stride; i < values.length - half; i += stride, judged++) {
            double miss = values[i] - (sums[i + half + 1] - sums[i - half] - values[i]) * share;
            squares += miss * miss;
        }
        return squares / judged;
    }

    /** The paper's RMS(k): how far the trailing average of k samples lies from the samples. */
    public double rms(double[] values) {
        if (values.length <= k) {
            throw new IllegalArgumentException("RMS(" + k + ") needs more than " + k + " samples");
        }
        double[] sums = runningSums(values);
        double squares = 0;
        for (int j = k; j <= values.length; j++) {
            double miss = (sums[j] - sums[j - k]) / k - values[j - 1];
            squares += miss * miss;
        }
        return Math.sqrt(squares / (values.length - k));
    }

    @Override
    public double[] smooth(double[] values) {
        int count = values.length;
        double[] smoothed = new double[count];
        int half = margin();
        double share = 1.0 / k;
        double head = 0;
        double tail = 0;
        for (int reach = 0; reach <= half && 2 * reach < count; reach++) {
            head += values[2 * reach] + (reach == 0 ? 0 : values[2 * reach - 1]);
            tail += values[count - 1 - 2 * reach] + (reach == 0 ? 0 : values[count - 2 * reach]);
            smoothed[reach] = head / (2 * reach + 1);
            smoothed[count - 1 - reach] = tail / (2 * reach + 1);
        }
        if (2 * half < count) {
            smoothed[half] = head * share;
        }
        for (int i = half + 1; i < count - half; i++) {
            head += values[i + half] - values[i - half - 1];
            smoothed[i] = head * share;
        }
        for (int i = half; k % 2 == 0 && i < count - half; i++) {
            smoothed[i] -= (values[i - half] + values[i + half]) / 2 * share;
        }
        return smoothed;
    }

    @Override
    public int margin() {
        return k / 2;
    }

    /** sinh(kλ/2) / (k·sinh(λ/2)) at λ = −b + iα, times cosh(λ/2) for an even k. */
    @Override
    public Complex gain(double decayPerSample, double radiansPerSample) {
        double x = -decayPerSample / 2;
        double y = radiansPerSample / 2;
        if (x == 0 && y == 0) {
            return Complex.ONE;
        }
        Complex gain = sinh(k * x, k * y).divide(sinh(x, y).multiply(k));
        return k % 2 == 0 ? gain.multiply(new Complex(x, y).cosh()) : gain;
    }

    /** Every estimate comes here, and Commons Math's own takes several times as long. */
    private static Complex sinh(double x, double y) {
        double sinh = Math.sinh(x);
        return new Complex(sinh * Math.cos(y), Math.sqrt(1 + sinh * sinh) * Math.sin(y));
    }

    @Override
    public double noiseGain() {
        return Math.sqrt(k % 2 == 0 ? k - 0.5 : k) / k;
    }

    private static double[] runningSums(double[] values) {
        double[] sums = new double[values.length + 1];
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += values[i];
            sums[i + 1] = sum;
        }
        return sums;
    }
}
