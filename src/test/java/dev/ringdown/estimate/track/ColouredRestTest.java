package dev.ringdown.estimate.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Signal;
import dev.ringdown.oscillator.Oscillation;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

/** A sensor that rests in coloured noise is taken as running, and nothing may be lost by that. */
class ColouredRestTest {
    private static final double DEVIATION = 0.01 / Math.sqrt(1 - 0.8 * 0.8);

    private static Signal resting(long seed) {
        return new Signal(2000, 80).colouredNoise(0.01, 0.8, seed % 1000);
    }

    @Property(tries = 10, seed = "1")
    void aStrikeIsFound(@ForAll @DoubleRange(min = 35, max = 50) double onset, @ForAll long seed) {
        var ring = Oscillation.ofDampingRatio(0.5, 0.02, 40, 0);

        var estimates = resting(seed).strike(onset, ring).estimates();

        assertThat(estimates).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN);
        assertThat(estimates.get(0).mainMode().oscillation().decayPerSecond())
                .isCloseTo(ring.decayPerSecond(), withinPercentage(10));
    }

    @Property(tries = 10, seed = "2")
    void aGentleReleaseIsFound(@ForAll @DoubleRange(min = 35, max = 50) double release, @ForAll long seed) {
        var ring = Oscillation.ofDampingRatio(0.3, 0.03, 5, Math.PI / 2);

        var estimates = resting(seed)
                .plus(t -> t < release ? 0.3 * Math.max(0, 1 - (release - t) / 2) : ring.at(t - release))
                .estimates();

        assertThat(estimates).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN);
        assertThat(Signal.seconds(estimates.get(0).start())).isCloseTo(release, within(0.5));
    }

    @Property(tries = 10, seed = "3")
    void aToneTooFaintToMakeItLouderIsFound(@ForAll @DoubleRange(min = 35, max = 45) double onset, @ForAll long seed) {
        var estimates = resting(seed)
                .plus(t -> Math.max(0, Math.min(1, t - onset)) * 1.45 * DEVIATION * Math.sin(2 * Math.PI * 200 * t))
                .estimates();

        assertThat(estimates).extracting(Estimate::kind).containsOnly(Kind.STEADY);
        assertThat(Signal.seconds(estimates.get(0).start())).isBetween(onset - 1, onset + 5);
    }
}
