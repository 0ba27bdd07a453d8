package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.oscillator.Oscillation;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Telling rest, ring-down, steady and growing motion apart. */
class EventsTest {
    @Property(tries = 40, seed = "1")
    void eachStrikeIsReportedOnceWhereverItFalls(
            @ForAll @DoubleRange(min = 0.2, max = 1.5) double first,
            @ForAll @DoubleRange(min = 2, max = 9) double timeConstantsApart,
            @ForAll @IntRange(min = 15, max = 150) int hz) {
        var mode = Oscillation.ofDampingRatio(1, 0.03, hz, 0);
        double apart = timeConstantsApart / mode.decayPerSecond();
        var signal = new Signal(1000, first + 4 * apart).noise(0.01, hz);
        for (int strike = 0; strike < 3; strike++) {
            signal.strike(first + strike * apart, mode);
        }

        var estimates = signal.estimates();

        assertThat(estimates).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN, Kind.RINGDOWN, Kind.RINGDOWN);
        for (int strike = 0; strike < 3; strike++) {
            var estimate = estimates.get(strike);
            assertThat(Signal.seconds(estimate.start())).isCloseTo(first + strike * apart, within(0.5 / hz));
            assertThat(estimate.mainMode().oscillation().decayPerSecond())
                    .isCloseTo(mode.decayPerSecond(), withinPercentage(10));
        }
    }

    @Test
    void aDecayUnderWayAtTheFirstSampleAndUnfinishedAtTheLastIsReportedAsTruncated() {
        var estimates = new Signal(500, 2)
                .strike(-1, new Oscillation(4, 0.23, 15, 1))
                .noise(0.01, 1)
                .estimates();

        assertThat(estimates).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN);
        assertThat(estimates.get(0).flags()).containsExactly(Flag.TRUNCATED);
        assertThat(estimates.get(0).mainMode().oscillation().decayPerSecond()).isCloseTo(0.23, withinPercentage(2));
    }

    @ParameterizedTest
    @CsvSource({"0.02, 1e-9, 40", "3, 1e6, 3000", "5e9, 1e-3, 200", "1000, 1, 6", "1, 1, 20000"})
    void anyScaleOfTimeAndAmplitudeWorks(double hz, double amplitude, int perPeriod) {
        var mode = Oscillation.ofDampingRatio(amplitude, 0.02, hz, 0);

        var estimates = new Signal(hz * perPeriod, 50 / hz)
                .strike(4 / hz, mode)
                .noise(0.01 * amplitude, 2)
                .estimates();

        assertThat(estimates).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN);
        var found = estimates.get(0).mainMode().oscillation();
        assertThat(found.frequencyHz()).isCloseTo(hz, withinPercentage(0.2));
        assertThat(found.decayPerSecond()).isCloseTo(mode.decayPerSecond(), withinPercentage(5));
        assertThat(found.amplitude()).isCloseTo(amplitude, withinPercentage(5));
    }

    @Test
    void aFastStrikeIsNotLostWhileASlowDriftIsBeingAveraged() {
        var mode = Oscillation.ofDampingRatio(1, 0.02, 200, 0);

        var estimates = new Signal(2000, 60)
                .plus(t -> 0.05 * t)
                .strike(55, mode)
                .noise(0.01, 3)
                .estimates();

        assertThat(estimates).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN);
        assertThat(estimates.get(0).mainMode().oscillation().frequencyHz()).isCloseTo(200, withinPercentage(0.2));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void noiseStepsSpikesAndBumpsAreNoOscillation(int seed) {
        List<Signal> signals = List.of(
                new Signal(1000, 10).noise(1, seed),
                new Signal(1000, 10).colouredNoise(1, 0.95, seed),
                new Signal(1000, 10).colouredNoise(1, 1, seed),
                new Signal(1000, 10).noise(0.3, seed).map(Math::rint),
                new Signal(1000, 10).noise(1, seed).plus(t -> t > 2 + seed ? 30 : 0),
                new Signal(1000, 10).noise(1, seed).plus(t -> Math.round(1000 * t) % 777 < seed ? 40 : 0),
                new Signal(1000, 10)
                        .noise(1, seed)
                        .plus(t -> t > 3 && t < 3.1 ? 50 * Math.sin(10 * Math.PI * (t - 3)) : 0),
                new Signal(1000, 10).plus(t -> 3.3));

        assertThat(signals).allSatisfy(signal -> assertThat(signal.estimates()).isEmpty());
    }

    @Test
    void aToneInHeavyNoiseIsSteadyInOverlappingWindows() {
        var estimates = new Signal(1000, 12)
                .strike(0, new Oscillation(1, 0, 2 * Math.PI * 31, 1))
                .noise(0.5, 4)
                .estimates();

        assertThat(estimates).hasSizeGreaterThan(8).allSatisfy(estimate -> {
            assertThat(estimate.kind()).isEqualTo(Kind.STEADY);
            assertThat(estimate.mainMode().oscillation().frequencyHz()).isCloseTo(31, withinPercentage(0.5));
        });
        assertThat(estimates.get(1).start()).isLessThan(estimates.get(0).end());
    }

    @Test
    void aFanWhoseSpeedAndLevelWanderIsStillSteady() {
        var fan = new Signal(1000, 20)
                .plus(t -> (1 + 0.04 * Math.sin(1.3 * t)) * Math.sin(2 * Math.PI * 47 * t + 1.5 * Math.sin(0.9 * t)))
                .noise(0.05, 5);

        assertThat(fan.estimates())
                .hasSizeGreaterThan(3)
                .extracting(Estimate::kind)
                .containsOnly(Kind.STEADY);
    }

    @Test
    void growthIsReportedWithItsRate() {
        var estimates = new Signal(400, 30)
                .strike(5, new Oscillation(0.2, -0.06, 2 * Math.PI * 30, 0))
                .noise(0.01, 6)
                .estimates();

        assertThat(estimates).hasSizeGreaterThan(3).allSatisfy(estimate -> {
            assertThat(estimate.kind()).isEqualTo(Kind.GROWING);
            assertThat(estimate.mainMode().oscillation().decayPerSecond()).isCloseTo(-0.06, withinPercentage(20));
        });
    }

    @Test
    void aDrivenToneThatIsSwitchedOffRingsDownFromThatMoment() {
        var mode = Oscillation.ofDampingRatio(1, 0.01, 40, 0);
        var signal = new Signal(1000, 16)
                .plus(t -> t < 12 ? Math.sin(mode.angularFrequency() * (t - 12)) : mode.at(t - 12))
                .noise(0.01, 7);

        var ringdowns = signal.estimates().stream()
                .filter(estimate -> estimate.kind() != Kind.STEADY)
                .toList();

        assertThat(ringdowns).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN);
        assertThat(Signal.seconds(ringdowns.get(0).start())).isCloseTo(12, within(0.05));
        assertThat(ringdowns.get(0).mainMode().oscillation().decayPerSecond())
                .isCloseTo(mode.decayPerSecond(), withinPercentage(3));
    }
}
