package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SummaryTest {
    private static Estimate estimate(Kind kind, double start, double hz, double decay, double error) {
        return Estimates.of(kind, start, 1, new Oscillation(1, decay, 2 * Math.PI * hz, 0), error);
    }

    @Test
    void equalErrorsGiveThePlainMeanAndSampleDeviation() {
        Summary summary = Summary.of(List.of(
                estimate(Kind.RINGDOWN, 0, 29, 2, 0.1),
                estimate(Kind.RINGDOWN, 4, 30, 4, 0.1),
                estimate(Kind.RINGDOWN, 8, 31, 6, 0.1)));

        assertThat(summary.count()).isEqualTo(3);
        assertThat(summary.frequencyHz().mean()).isCloseTo(30, within(1e-12));
        assertThat(summary.decayPerSecond().spread()).isCloseTo(2, within(1e-12));
        assertThat(summary.start()).isEqualTo(Timestamp.ZERO);
        assertThat(summary.end()).isEqualTo(Timestamp.ofSeconds(9));
    }

    @Test
    void valuesThatAgreeWithinTheirErrorsAreWeighedByInverseVariance() {
        // Weights 1 and 1/4: (10 + 11/4) / (5/4).
        assertThat(average(new double[] {10, 11}, new double[] {1, 2}).mean()).isCloseTo(10.2, within(1e-12));
    }

    @Test
    void scatterFarBeyondTheErrorsEvensTheWeights() {
        assertThat(average(new double[] {10, 20}, new double[] {0.001, 0.1}).mean())
                .isCloseTo(15, within(0.01));
    }

    @Test
    void otherKindsAndOtherModesAreLeftOut() {
        Summary summary = Summary.of(List.of(
                estimate(Kind.RINGDOWN, 0, 30, 2, 0.1),
                estimate(Kind.STEADY, 1, 30, 0, 0.1),
                estimate(Kind.RINGDOWN, 2, 90, 9, 0.1),
                estimate(Kind.RINGDOWN, 3, 30, 4, 0.1)));

        assertThat(summary.count()).isEqualTo(2);
        assertThat(summary.decayPerSecond().mean()).isCloseTo(3, within(1e-12));
    }

    @Property(tries = 300, seed = "2")
    void theMeanLiesAmongTheValuesWhateverTheErrors(@ForAll long seed) {
        Random random = new Random(seed);
        double[] values = random.doubles(1 + random.nextInt(10), -5, 5).toArray();
        double[] errors = random.doubles(values.length, -200, 200)
                .map(e -> Math.pow(10, e))
                .toArray();
        var range = Arrays.stream(values).summaryStatistics();

        assertThat(average(values, errors).mean()).isBetween(range.getMin() - 1e-9, range.getMax() + 1e-9);
    }

    private static Average average(double[] values, double[] errors) {
        var builder = new Average.Builder(values.length);
        for (int i = 0; i < values.length; i++) {
            builder.add(values[i], errors[i]);
        }
        return builder.build();
    }
}
