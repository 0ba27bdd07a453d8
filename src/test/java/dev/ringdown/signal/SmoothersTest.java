package dev.ringdown.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SmoothersTest {
    private static final List<Smoother> LINEAR = List.of(
            new MovingAverage(4),
            new SavitzkyGolay(11),
            FftFilter.lowPass(0.35),
            FftFilter.highPass(0.25),
            FftFilter.bandPass(0.28, 0.8),
            FftFilter.bandStop(0.32, 0.9));

    @Test
    void savitzkyGolayHasThePublishedCoefficients() {
        assertImpulseResponse(35, -3, 12, 17, 12, -3);
        assertImpulseResponse(21, -2, 3, 6, 7, 6, 3, -2);
        assertImpulseResponse(231, -21, 14, 39, 54, 59, 54, 39, 14, -21);
    }

    private static void assertImpulseResponse(double norm, double... published) {
        int k = published.length;
        double[] impulse = new double[2 * k - 1];
        impulse[k - 1] = norm;
        assertThat(Arrays.copyOfRange(new SavitzkyGolay(k).smooth(impulse), k / 2, k / 2 + k))
                .containsExactly(published, within(1e-12));
    }

    @Test
    void theMovingMedianIsTheMiddleOfEachSortedWindow() {
        double[] values = new Random(1).ints(300, -6, 6).asDoubleStream().toArray();
        for (int k : new int[] {1, 3, 9, 41}) {
            double[] smoothed = new MovingMedian(k).smooth(values);
            for (int from = 0; from + k <= values.length; from++) {
                double[] window = Arrays.stream(values, from, from + k).sorted().toArray();
                assertThat(smoothed[from + k / 2]).isEqualTo(window[k / 2]);
            }
        }
    }

    @Test
    void theMedianFlattensACrestByItsGain() {
        var median = new MovingMedian(41);
        assertThat(median.smooth(wave(0, 0.04, -4))[100])
                .isCloseTo(median.gain(0, 0.04).getReal(), within(0.005))
                .isLessThan(0.93);
    }

    @Test
    void fftFiltersHaveButterworthResponses() {
        assertPasses(FftFilter.lowPass(0.4), 0.2, 256.0 / 257);
        assertPasses(FftFilter.lowPass(0.4), 0.4, 0.5);
        assertPasses(FftFilter.lowPass(0.4), 0.8, 1.0 / 257);
        assertPasses(FftFilter.highPass(0.4), 0, 0);
        assertPasses(FftFilter.highPass(0.4), 0.8, 256.0 / 257);
        assertPasses(FftFilter.bandPass(0.2, 0.8), 0, 0);
        assertPasses(FftFilter.bandPass(0.2, 0.8), 0.2, 0.5);
        assertPasses(FftFilter.bandPass(0.2, 0.8), 0.4, 1);
        assertPasses(FftFilter.bandStop(0.2, 0.8), 0, 1);
        assertPasses(FftFilter.bandStop(0.2, 0.8), 0.4, 0);
        assertPasses(FftFilter.bandStop(0.2, 0.8), 0.8, 0.5);
    }

    private static void assertPasses(Smoother filter, double alpha, double share) {
        assertThat(filter.smooth(wave(0, alpha, -500 * alpha))[500]).isCloseTo(share, within(1e-6));
    }

    @Test
    void theEndOfARecordDoesNotLeakIntoItsStart() {
        double[] step =
                IntStream.range(0, 1024).mapToDouble(i -> i < 512 ? 0 : 1).toArray();
        double[] smoothed = FftFilter.lowPass(0.3).smooth(step);
        assertThat(smoothed[0]).isCloseTo(0, within(1e-6));
        assertThat(smoothed[1023]).isCloseTo(1, within(1e-6));
    }

    @Test
    void aDecayIsMultipliedByTheStatedGain() {
        for (Smoother smoother : LINEAR) {
            Complex gain = smoother.gain(0.005, 0.3);
            assertThat(smoother.smooth(wave(0.005, 0.3, 1))[400])
                    .isCloseTo(gain.abs() * wave(0.005, 0.3, 1 + gain.getArgument())[400], within(1e-6));
        }
    }

    @Test
    void noiseIsMultipliedByTheStatedGain() {
        Random random = new Random(2);
        double[] noise = IntStream.range(0, 30_000)
                .mapToDouble(i -> random.nextGaussian())
                .toArray();
        for (Smoother smoother : LINEAR) {
            assertThat(Math.sqrt(StatUtils.variance(smoother.smooth(noise))))
                    .isCloseTo(smoother.noiseGain(), within(0.015));
        }
    }

    private static double[] wave(double decay, double alpha, double phase) {
        return IntStream.range(0, 1000)
                .mapToDouble(i -> Math.exp(-decay * i) * Math.cos(alpha * i + phase))
                .toArray();
    }
}
