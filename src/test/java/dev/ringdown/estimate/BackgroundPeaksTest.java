package dev.ringdown.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Peaks that one resolution alone would miss, and the reasons for those that are not given. */
class BackgroundPeaksTest {
    private static List<Oscillation> modes(List<Estimate> estimates, Kind kind) {
        return estimates.stream()
                .filter(estimate -> estimate.kind() == kind)
                .flatMap(estimate -> estimate.modes().stream())
                .map(Mode::oscillation)
                .toList();
    }

    private static List<String> reasons(Signal signal, double hz) {
        List<String> reasons = new ArrayList<>();
        var listener = new SensorTracker.Listener() {
            @Override
            public void estimated(Estimate estimate) {}

            @Override
            public boolean wantsExplanations() {
                return true;
            }

            @Override
            public void explained(Explanation explanation) {
                explanation.refused().stream()
                        .filter(peak -> Math.abs(peak.frequencyHz() / hz - 1) < 0.05)
                        .forEach(peak -> reasons.add(peak.reason()));
            }
        };
        var tracker = new SensorTracker(EstimatorSettings.defaults());
        tracker.accept(Frame.even(Timestamp.ZERO, signal.rateHz, signal.values), Origin.UNKNOWN, listener);
        tracker.finish(listener);
        return reasons;
    }

    /** A mesh frequency with sidebands a shaft speed apart. */
    private static Signal gear(double shaftHz) {
        Signal signal = new Signal(48_000, 4).tone(1, 5000).colouredNoise(0.05, 0.7, 1);
        Random random = new Random(1);
        for (int order = -6; order <= 6; order++) {
            double radians = 2 * Math.PI * (5000 + order * shaftHz);
            double phase = random.nextDouble(7);
            double size = order == 0 ? 0 : 0.6 / Math.abs(order);
            signal.plus(t -> size * Math.sin(radians * t + phase));
        }
        return signal;
    }

    @ParameterizedTest
    @ValueSource(doubles = {29.9, 33.1, 41.3, 49.2, 58.3})
    void theLoudestOfDenseLinesIsGiven(double shaftHz) {
        List<Estimate> estimates = gear(shaftHz).estimates();

        assertThat(modes(estimates, Kind.STEADY)).anySatisfy(tone -> {
            assertThat(tone.frequencyHz()).isCloseTo(5000, within(1.0));
            assertThat(tone.amplitude()).isCloseTo(1, withinPercentage(5));
        });
    }

    @Test
    void framesAndRestartsChangeNoDenseLine() {
        Signal signal = gear(29.9);

        assertThat(Heard.restoring(signal.frames(Timestamp.ZERO, 3001), frame -> true).estimates)
                .isEqualTo(Heard.of(signal).estimates);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.001, 0.002, 0.004, 0.01})
    void aNarrowResonanceAtAHighRateIsNoDenseLine(double ratio) {
        Signal signal = new Signal(48_000, 10).shaken(5000, ratio, 1, 1).colouredNoise(0.05, 0.7, 1);

        assertThat(modes(signal.estimates(), Kind.STEADY)).isEmpty();
    }

    @Test
    void twoLowTonesInAShortRecordAreBothGiven() {
        Signal signal = new Signal(10_000, 0.25).tone(0.6, 61).tone(1, 137).noise(0.15, 1);

        assertThat(modes(signal.estimates(), Kind.STEADY))
                .extracting(tone -> Math.round(tone.frequencyHz()))
                .containsExactly(137L, 61L);
    }

    @Test
    void aDriveThatRepeatsStillShowsTheResonance() {
        // Ten repeats of 41 s: a comb of lines with random phases, under the curve of a mode at 0.6 Hz.
        Signal signal = new Signal(100, 410).noise(0.5, 1);
        Random random = new Random(1);
        for (int tooth = 5; tooth < 80; tooth++) {
            double hz = tooth / 41.0;
            double size = 0.1 / Math.hypot(1 - hz * hz / 0.36, 2 * 0.04 * hz / 0.6);
            double phase = random.nextDouble(7);
            signal.plus(t -> size * Math.sin(2 * Math.PI * hz * t + phase));
        }

        assertThat(signal.estimates().stream().flatMap(estimate -> estimate.modes().stream()))
                .anyMatch(mode -> Math.abs(mode.oscillation().frequencyHz() - 0.6) < 0.02);
    }

    @Test
    void aResonanceIsSaidToBeNoTone() {
        assertThat(reasons(new Signal(400, 120).shaken(40, 0.01, 1, 1).noise(0.05, 1), 40))
                .anyMatch(reason -> reason.startsWith("it is no tone"));
    }

    @Test
    void aResonanceInAShortRecordIsSaidToNeedMore() {
        assertThat(reasons(new Signal(400, 6).shaken(40, 0.008, 1, 1).noise(0.05, 1), 40))
                .anyMatch(reason -> reason.startsWith("it is no resonance"));
    }
}
