package dev.ringdown.pipeline.track;

import static dev.ringdown.pipeline.track.Watched.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Signal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SleepingSensorTest {
    private final Watched pump = new Watched();

    private double secondsAfter(double sentSeconds, long millis) {
        return millis / 1000.0 - Watched.EPOCH - sentSeconds;
    }

    @ParameterizedTest
    @CsvSource({"1,3600", "8,3600", "8,86400", "1,600"})
    void eachBurstIsDoneAfterTheQuietTimeAndSleepIsNoSilence(int messages, double sleepSeconds) {
        for (int i = 0; i < 5; i++) {
            double sent = i * sleepSeconds;
            pump.send(sent, Watched.pieces(pump.burst(sent, 1), messages));
            assertThat(pump.count(Kind.STEADY)).isEqualTo(i + 1);
            assertThat(secondsAfter(sent, pump.tracked().quietAtMillis(5000))).isBetween(5.0, i == 0 ? 6.3 : 5.0);
            double allowed = secondsAfter(sent, pump.tracked().silentAtMillis(0));
            assertThat(allowed).isCloseTo(i == 0 ? 26 * HOUR : 3.5 * sleepSeconds, withinPercentage(1));
            assertThat(pump.health().feed().usualPauseSeconds()).isCloseTo(i == 0 ? 0 : sleepSeconds, within(1.0));
        }
    }

    @Test
    void anAmbientEstimateThatBeginsWithASteadyOneHasItsOwnIdAndTheSteadyOneKeepsIts() {
        new Signal(Watched.RATE_HZ, 20)
                .tone(1, 41.3)
                .shaken(610, 0.03, 0.2, 1)
                .noise(0.05, 2)
                .bursts(2048, HOUR)
                .forEach(pump::replay);
        pump.finish();
        assertThat(pump.count(Kind.AMBIENT)).isPositive();
        assertThat(pump.estimates)
                .filteredOn(estimated -> estimated.placing().sharesStart())
                .isNotEmpty()
                .allMatch(estimated -> estimated.estimate().kind() == Kind.AMBIENT);
        assertThat(pump.ids()).doesNotHaveDuplicates();
    }
}
