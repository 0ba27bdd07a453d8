package dev.ringdown.estimate.crossing;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Sinusoid;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Whiteness;
import dev.ringdown.signal.MovingAverage;
import dev.ringdown.signal.Smoother;
import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** The paper's proposed method, on evenly spaced samples of one event. Time is in samples, from the first. */
@Internal
public final class CrossingMethod {
    /** Smoothed noise seldom passes this many of its deviations. */
    private static final double HYSTERESIS_SIGMAS = 2.5;

    /** At few samples a period the signal itself looks like noise, so the band is never more than this share of it. */
    private static final double WIDEST_HYSTERESIS = 0.25;

    /** Below this share of the peak, a wrong level moves a crossing more than the noise does. */
    private static final double NARROWEST_HYSTERESIS = 0.005;

    /** The level and the estimate depend on each other, and settle in two or three passes. */
    private static final int MOST_PASSES = 5;

    private static final double SETTLED_SHARE = 1e-5;

    /** A smoother that leaves less of the oscillation than this has left mostly something else. */
    private static final double LEAST_GAIN = 0.05;

    /** An average over this share of a period gives the largest ratio of oscillation to noise. */
    private static final double CLEAREST_SHARE = 0.37;

    private static final double HEAVY_NOISE = 0.1;

    public record Reading(
            Sinusoid oscillation,
            double offset,
            Smoother smoother,
            int k,
            ZeroCrossings crossings,
            EnvelopePoints points) {
        /** With the oscillation counted from another sample. The crossings and points keep their times. */
        public Reading from(double samples) {
            return new Reading(oscillation.from(samples), offset, smoother, k, crossings, points);
        }
    }

    private CrossingMethod() {}

    /** Returns null where there are too few crossings. */
    public static @Nullable Reading read(double[] values) {
        MovingAverage average = MovingAverage.crossValidated(values, values.length / 4);
        double whiteNoise = Whiteness.noise(values);
        Reading reading = read(values, average, average.k(), whiteNoise);
        if (reading == null) {
            return null;
        }
        // Cross-validation guards the curve's shape. In heavy noise, the crossings do better on a smoother curve.
        Sinusoid first = reading.oscillation();
        int clearest = (int) (CLEAREST_SHARE * first.periodSamples()) | 1;
        double noise = whiteNoise / Math.sqrt(average.k());
        if (clearest <= average.k()
                || noise < HEAVY_NOISE * Math.max(first.amplitude(), first.envelope(values.length))) {
            return reading;
        }
        Reading smoother = read(values, new MovingAverage(clearest), clearest, whiteNoise);
        return smoother == null ? reading : smoother;
    }

    public static @Nullable Reading read(double[] values, Smoother smoother, int k) {
        return read(values, smoother, k, Whiteness.noise(values));
    }

    private static @Nullable Reading read(double[] values, Smoother smoother, int k, double whiteNoise) {
        double[] curve = smoother.smooth(values);
        double mean = Statistics.mean(values);
        int margin = Math.min(smoother.margin(), curve.length / 2);
        double peak = Series.of(curve, margin, curve.length - margin).farthestFrom(mean);
        double noise = whiteNoise * smoother.noiseGain();
        double hysteresis =
                Math.max(NARROWEST_HYSTERESIS * peak, Math.min(WIDEST_HYSTERESIS * peak, HYSTERESIS_SIGMAS * noise));
        double levelGain = smoother.gain(0, 0).getReal();
        Reading reading = null;
        // A few large lobes pull the mean aside. The later samples are nearer the resting level, unless it grows.
        double late = taperedMean(values, values.length / 2);
        double offset = Math.abs(late - mean) < peak / 4 ? late : mean;
        for (int pass = 0; pass < MOST_PASSES; pass++) {
            Reading next = readAbout(curve, smoother, k, offset * levelGain, hysteresis);
            if (next == null) {
                break;
            }
            double moved = mean - meanOf(next.oscillation(), values.length) - offset;
            offset += moved;
            reading = new Reading(next.oscillation(), offset, smoother, k, next.crossings(), next.points());
            if (Math.abs(moved) < Math.max(SETTLED_SHARE * peak, noise / 4)) {
                break;
            }
        }
        return reading;
    }

    /** From an index on, with weights that rise and fall evenly, so that a period that is cut short hardly counts. */
    private static double taperedMean(double[] values, int from) {
        int half = (values.length - from + 1) / 2;
        double inner = 0;
        double sum = 0;
        for (int i = half - 1; i >= 0; i--) {
            inner += values[from + i] + values[values.length - 1 - i];
            sum += inner;
        }
        return sum / (half * (half + 1.0));
    }

    private static @Nullable Reading readAbout(double[] curve, Smoother smoother, int k, double level, double band) {
        ZeroCrossings crossings = ZeroCrossings.find(curve, smoother.margin(), level, band);
        if (crossings.count() < 2) {
            return null;
        }
        EnvelopePoints points = EnvelopePoints.read(curve, smoother.margin(), level, crossings);
        if (points.count() < 2) {
            return null;
        }
        Sinusoid raw = unsmoothed(average(crossings, points), smoother, curve.length);
        return raw == null ? null : new Reading(raw, level, smoother, k, crossings, points);
    }

    /** The oscillation that the smoother turned into this one, or null if too little of it came through. */
    static @Nullable Sinusoid unsmoothed(Sinusoid smoothed, Smoother smoother, int samples) {
        Complex gain = smoother.gain(smoothed.decayPerSample(), smoothed.radiansPerSample());
        Sinusoid raw = new Sinusoid(
                smoothed.amplitude() / gain.abs(),
                smoothed.decayPerSample(),
                smoothed.radiansPerSample(),
                smoothed.phaseRad() - gain.getArgument());
        boolean usable =
                gain.abs() > LEAST_GAIN && Double.isFinite(raw.phaseRad() + raw.amplitude() + raw.envelope(samples));
        return usable ? raw : null;
    }

    /** The paper's sequence: T, then φ and α, then b and C. Each reading weighs as the envelope's square there. */
    private static Sinusoid average(ZeroCrossings crossings, EnvelopePoints points) {
        double[] squares = new double[points.count()];
        Arrays.setAll(squares, i -> points.heights[i] * points.heights[i]);
        double roughDecay = PaperAverages.decay(points.times, points.heights, PaperAverages.pairWeights(squares));

        double[] crossingWeights = envelopeSquares(crossings.times(), roughDecay);
        double period = PaperAverages.period(crossings.times(), PaperAverages.pairWeights(crossingWeights));
        double delay = PaperAverages.delay(crossings.times(), period, crossingWeights);
        double alpha = 2 * Math.PI / period;
        double phase = alpha * delay + (crossings.firstFalls() ? 0 : Math.PI);

        double[] pointWeights = envelopeSquares(points.times, roughDecay);
        double[] pairWeights = PaperAverages.pairWeights(pointWeights);
        for (int k = 0; k < pairWeights.length; k++) {
            // Each ratio is divided by its own noisy interval. Weighing by that interval cancels its noise.
            pairWeights[k] *= points.times[k + 1] - points.times[k];
        }
        double decay = PaperAverages.decay(points.times, points.heights, pairWeights);
        double amplitude = PaperAverages.amplitude(points.times, points.heights, decay, pointWeights);
        return new Sinusoid(amplitude, decay, alpha, phase);
    }

    private static double[] envelopeSquares(double[] times, double decay) {
        double loudest = decay > 0 ? times[0] : times[times.length - 1];
        double[] squares = new double[times.length];
        for (int i = 0; i < squares.length; i++) {
            squares[i] = Math.exp(-2 * decay * (times[i] - loudest));
        }
        return squares;
    }

    /** The mean of the first {@code count} samples of the oscillation. */
    private static double meanOf(Sinusoid oscillation, int count) {
        double shrink = Math.exp(-oscillation.decayPerSample());
        double twiceCosine = 2 * shrink * Math.cos(oscillation.radiansPerSample());
        // Each sample is twiceCosine times the last less shrink² times the one before. Summing that leaves the ends.
        double ends = oscillation.at(0)
                - oscillation.at(count)
                + shrink * shrink * (oscillation.at(count - 1) - oscillation.at(-1));
        return ends / (1 - twiceCosine + shrink * shrink) / count;
    }
}
