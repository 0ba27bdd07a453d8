package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.oscillator.Oscillation;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Motions that a rival model draws nearly as well. The expected values are those that each signal is made from. */
class RivalModelsTest {
    private static List<Estimate> ringdowns(Signal signal) {
        return signal.estimates().stream()
                .filter(estimate -> estimate.kind() == Kind.RINGDOWN)
                .toList();
    }

    private static void assertHas(Estimate estimate, Oscillation truth, double decayPercent) {
        assertThat(estimate.modes()).extracting(Mode::oscillation).anySatisfy(mode -> {
            assertThat(mode.frequencyHz()).isCloseTo(truth.frequencyHz(), withinPercentage(0.5));
            assertThat(mode.decayPerSecond()).isCloseTo(truth.decayPerSecond(), withinPercentage(decayPercent));
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aSlowlyBeatingPairIsOneRingdown(int seed) {
        Oscillation low = new Oscillation(1, 0.006, 2 * Math.PI * 1.1, 0.3);
        Oscillation high = new Oscillation(0.9, 0.005, 2 * Math.PI * 1.135, 2);
        assertThat(new Signal(40, 90)
                        .strike(0, low)
                        .strike(0, high)
                        .colouredNoise(0.01, 0.6, seed)
                        .estimates())
                .singleElement()
                .satisfies(estimate -> assertHas(estimate, low, 15), estimate -> assertHas(estimate, high, 15));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aModeAtTheFrequencyOfAHumRingsDownAndTheHumDoesNot(int seed) {
        Oscillation mode = new Oscillation(1, 3, 2 * Math.PI * 50, 1);
        Signal signal = new Signal(2000, 6)
                .tone(0.3, 50)
                .tone(0.1, 150)
                .strike(2.5, mode)
                .colouredNoise(0.003, 0.6, seed);
        assertThat(ringdowns(signal)).singleElement().satisfies(estimate -> {
            assertHas(estimate, mode, 10);
            assertThat(estimate.modes())
                    .filteredOn(each -> each.oscillation().decayPerSecond() != 0)
                    .hasSize(1);
        });
    }

    @Test
    void aDecayAmongNoiseDrivenMotionIsNeitherReadLowNorCalledAmplitudeDependent() {
        Oscillation mode = Oscillation.ofDampingRatio(1, 0.008, 5, 0);
        List<Estimate> found = IntStream.rangeClosed(1, 20)
                .mapToObj(seed -> new Signal(100, 70)
                        .shaken(5, 0.008, 0.06, seed)
                        .strike(35, mode)
                        .noise(0.02, seed))
                .flatMap(signal -> ringdowns(signal).stream())
                .toList();
        assertThat(found).hasSizeBetween(18, 21);
        assertThat(found)
                .filteredOn(estimate -> estimate.flags().contains(Flag.AMPLITUDE_DEPENDENT))
                .hasSizeLessThan(4);
        assertThat(found.stream()
                        .mapToDouble(
                                estimate -> estimate.mainMode().oscillation().decayPerSecond())
                        .average()
                        .orElseThrow())
                .isCloseTo(mode.decayPerSecond(), withinPercentage(8));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void aSmallModeOnALargeDipIsFound(int seed) {
        Oscillation mode = Oscillation.ofDampingRatio(0.03, 0.06, 0.5, 0);
        Signal signal = new Signal(30, 50)
                .plus(t -> t < 6 ? 0 : 0.06 * (1 - Math.exp(-(t - 6) / 9)) - 0.1 * (1 - Math.exp(-(t - 6) / 2)))
                .strike(6, mode)
                .noise(3e-4, seed);
        assertThat(ringdowns(signal)).singleElement().satisfies(estimate -> assertHas(estimate, mode, 10));
    }

    @Test
    void slowModesBesideFastOnesAreWaitedForAndNeverBecomeTones() {
        Oscillation slow = new Oscillation(0.4, 0.3, 2 * Math.PI * 20, 0);
        Signal signal = new Signal(1000, 12)
                .strike(1.5, new Oscillation(4, 20, 2 * Math.PI * 440, 0))
                .strike(1.5, slow)
                .strike(1.5, new Oscillation(0.3, 0.25, 2 * Math.PI * 21.5, 1))
                .colouredNoise(0.003, 0.8, 1);
        assertThat(signal.estimates()).singleElement().satisfies(estimate -> assertHas(estimate, slow, 5));
    }

    @Test
    void aRateThatIsOverWithinOneSampleHasAnErrorOfItsOwnSize() {
        List<Estimate> found =
                new Signal(100, 4).plus(t -> Math.exp(-2 * t)).noise(0.002, 1).estimates();
        assertThat(found).singleElement().extracting(Estimate::aperiodic).satisfies(response -> {
            assertThat(response.slowRatePerSecond()).isCloseTo(2, withinPercentage(3));
            assertThat(response.fastRateError()).isEqualTo(response.fastRatePerSecond());
        });
    }
}
