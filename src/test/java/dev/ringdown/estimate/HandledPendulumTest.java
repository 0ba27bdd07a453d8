package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.oscillator.Oscillation;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What people do to a pendulum on a bench, none of which shows as a strike. */
class HandledPendulumTest {
    private static final Oscillation SWING = new Oscillation(1, 0.1, 2 * Math.PI, Math.PI / 2);

    private static Estimate onlyRingdown(List<Estimate> estimates) {
        var ringdowns = estimates.stream()
                .filter(estimate -> estimate.kind() != Kind.APERIODIC)
                .toList();
        assertThat(ringdowns).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN);
        assertThat(ringdowns.get(0).modes()).hasSize(1);
        return ringdowns.get(0);
    }

    @Test
    void aGentlePullBeforeAShortRecordIsLeftOut() {
        var signal = new Signal(20, 8)
                .plus(t -> t < 2 ? Math.pow(Math.sin(Math.PI * t / 4), 2) : t < 3 ? 1 : SWING.at(t - 3))
                .noise(0.02, 1);

        assertThat(onlyRingdown(signal.estimates()).mainMode().oscillation().decayPerSecond())
                .isCloseTo(0.1, withinPercentage(10));
    }

    @Test
    void whatFollowsAHandThatStopsItIsLeftOut() {
        var signal = new Signal(12, 20).plus(t -> t < 10.25 ? SWING.at(t) : 0).noise(0.03, 2);

        var estimate = onlyRingdown(signal.estimates());

        assertThat(estimate.mainMode().oscillation().decayPerSecond()).isCloseTo(0.1, withinPercentage(10));
        assertThat(estimate.flags()).contains(Flag.TRUNCATED);
    }

    @Test
    void aWideSwingWhoseFrequencyGlidesByWholeCyclesIsOneMode() {
        // The frequency is 1 − a²/16 at amplitude a, and the phase is its integral.
        double a = 1.8;
        double b = 0.02;
        var signal = new Signal(30, 60)
                .plus(t -> a * Math.exp(-b * t) * Math.cos(2 * Math.PI * (t + a * a / 32 / b * Math.expm1(-2 * b * t))))
                .noise(0.01, 3);

        var estimate = onlyRingdown(signal.estimates());

        assertThat(estimate.mainMode().oscillation().decayPerSecond()).isCloseTo(b, withinPercentage(2));
        var loud = estimate.amplitudeDependence().high();
        assertThat(loud.frequencyHz()).isCloseTo(1 - loud.amplitude() * loud.amplitude() / 16, withinPercentage(2));
    }
}
