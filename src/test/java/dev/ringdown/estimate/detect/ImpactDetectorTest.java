package dev.ringdown.estimate.detect;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.estimate.Signal;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.oscillator.Oscillation;
import org.junit.jupiter.api.Test;

class ImpactDetectorTest {
    @Test
    void aSharpStrikeFromRestIsNotAlsoAStepJustBeforeIt() {
        for (int onset = 400; onset < 416; onset++) {
            Signal signal = new Signal(2000, 0.64)
                    .strike(onset / 2000.0, new Oscillation(1, 12, 2 * Math.PI * 80, 0))
                    .noise(0.01, onset);

            var strikes = ImpactDetector.find(Trace.even(signal.values), strike -> true);

            assertThat(strikes.get(0).after()).as("onset %d", onset).isBetween(onset + 0.0, onset + 2.0);
        }
    }
}
