package dev.ringdown.report;

import dev.ringdown.estimate.AperiodicResponse;
import dev.ringdown.estimate.CrossingCurves;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.Smoothing;
import dev.ringdown.oscillator.Equation;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * One event's curves, within its share of the page. Times count from the event's start.
 *
 * @param every one in this many samples is drawn
 * @param cut whether only the beginning is drawn, because fewer samples a period would show a false curve
 * @param residualRms that of the curve that is drawn, over the whole event, and likewise {@code r2}
 */
record Curves(
        int every,
        boolean cut,
        int k,
        Packed seconds,
        Packed raw,
        Packed smoothed,
        Packed residual,
        double residualRms,
        double r2,
        Marks crossings,
        Marks envelopePoints,
        Transforms.Plot spectrum,
        Transforms.Plot autocorrelation) {
    /** Fewer samples than this make no curve. */
    static final int FEWEST_SAMPLES = 4;

    private static final int FEWEST_POINTS_A_PERIOD = 8;

    record Marks(Packed seconds, Packed values) {}

    static Curves of(
            Estimate estimate, DoubleUnaryOperator curve, Smoothing smoothing, Event.Samples samples, int mostPoints) {
        double[] times = samples.seconds();
        double[] values = samples.values();
        CrossingCurves crossing = new CrossingCurves(estimate, smoothing, times, values, samples.stride());
        double period = estimate.modes().isEmpty()
                ? Double.POSITIVE_INFINITY
                : estimate.mainMode().oscillation().periodSeconds();
        int sparsest = (int) Math.max(1, period / crossing.stepSeconds() / FEWEST_POINTS_A_PERIOD);
        int every = Math.min(sparsest, (times.length - 1) / mostPoints + 1);
        int available = (times.length - 1) / every + 1;
        int[] shown = IntStream.range(0, Math.min(available, mostPoints))
                .map(i -> i * every)
                .toArray();
        double[] seconds = Arrays.stream(shown).mapToDouble(i -> times[i]).toArray();
        double end = seconds[seconds.length - 1];
        double[] residual = new double[values.length];
        Arrays.setAll(residual, i -> values[i] - curve.applyAsDouble(times[i]));
        double mean = Arrays.stream(values).average().orElse(0);
        double left = rms(Arrays.stream(residual));
        double unexplained = left / rms(Arrays.stream(values).map(value -> value - mean));
        Transforms transforms = new Transforms(estimate, curve, crossing, mostPoints);
        return new Curves(
                every * samples.stride(),
                available > mostPoints,
                crossing.k(),
                Packed.positions(seconds),
                Packed.values(Arrays.stream(shown).mapToDouble(i -> values[i]).toArray()),
                Packed.values(Arrays.stream(seconds).map(crossing::smoothedAt).toArray()),
                Packed.values(Arrays.stream(shown).mapToDouble(i -> residual[i]).toArray()),
                left,
                Double.isFinite(unexplained) ? 1 - unexplained * unexplained : 0,
                marks(crossing.crossingSeconds(), end, crossing),
                marks(crossing.envelopeSeconds(), end, crossing),
                transforms.spectrum(),
                transforms.autocorrelation());
    }

    /** The values may be too large or too small to square. */
    private static double rms(DoubleStream values) {
        double[] all = values.toArray();
        double scale = Arrays.stream(all).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
        return scale
                * Math.sqrt(Arrays.stream(all)
                        .map(value -> value / scale * (value / scale))
                        .average()
                        .orElse(0));
    }

    private static Marks marks(double[] seconds, double end, CrossingCurves crossing) {
        double[] shown = Arrays.stream(seconds).filter(time -> time <= end).toArray();
        return new Marks(
                Packed.positions(shown),
                Packed.values(Arrays.stream(shown).map(crossing::smoothedAt).toArray()));
    }

    static double level(Estimate estimate, double seconds) {
        return estimate.quality().offset() + estimate.quality().driftPerSecond() * seconds;
    }

    /** The fitted motion about the level. Ambient motion is random, and has none. */
    static double motion(Estimate estimate, double seconds) {
        AperiodicResponse creep = estimate.aperiodic();
        if (creep != null) {
            double slow = creep.slowRatePerSecond();
            double fast = creep.fastRatePerSecond();
            return new Equation((slow + fast) / 2, Math.sqrt(slow * fast))
                    .solve(creep.displacement(), creep.velocityPerSecond())
                    .at(seconds);
        }
        double sum = 0;
        if (estimate.kind() != Kind.AMBIENT) {
            for (Mode mode : estimate.modes()) {
                sum += mode.oscillation().at(seconds);
            }
        }
        return sum;
    }
}
