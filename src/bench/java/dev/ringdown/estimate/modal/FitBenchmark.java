package dev.ringdown.estimate.modal;

import dev.ringdown.estimate.Signal;
import dev.ringdown.estimate.crossing.CrossingMethod;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.LeastSquares;
import dev.ringdown.estimate.numeric.SinusoidErrors;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.oscillator.Oscillation;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The crossing estimate, the refined fit and its standard errors, on 1,024 samples. Run it with bench/engine. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
public class FitBenchmark {
    private static final Oscillation RING = new Oscillation(1, 12, 2 * Math.PI * 80, 0);

    // Many records, or the processor would learn one record's noise by heart.
    private final double[][] records = IntStream.range(0, 256)
            .mapToObj(seed -> new Signal(2000, 0.512).strike(0, RING).noise(0.01, seed).values)
            .toArray(double[][]::new);
    private int next;

    @Benchmark
    public SinusoidErrors crossingAndRefinedFit() {
        double[] values = records[next++ % records.length];
        Trace trace = Trace.even(values);
        Fit fit = LeastSquares.fit(trace, MotionFitter.crossingModel(trace, CrossingMethod.read(values)));
        FittedMode mode = FittedMode.of(fit, fit, 0, LocalNoise.white(fit.variance()));
        if (Math.abs(2000 * mode.decay() / RING.decayPerSecond() - 1) > 0.02) {
            throw new IllegalStateException("the decay rate came out as " + 2000 * mode.decay());
        }
        return mode.errors();
    }
}
