package dev.ringdown.health.oscillation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Estimates;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.Signal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.BaselineView;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Severity;
import dev.ringdown.oscillator.Oscillation;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OscillationHealthTest {
    private final WatchedSensor sensor = new WatchedSensor(1, 0.03);

    @ParameterizedTest
    @CsvSource({"0.7, 1, DAMPING_DROP", "1.4, 1, DAMPING_RISE", "1, 0.96, FREQUENCY_SHIFT", "1, 1.04, FREQUENCY_SHIFT"})
    void aStepIsOneEpisodeThatOutlivesARestartAndEndsWithTheRepair(double damping, double frequency, String type)
            throws IOException {
        sensor.strike(25, 0.04, 30);
        sensor.strike(5, 0.04 * damping, 30 * frequency);
        assertThat(sensor.story()).containsExactly(type + " FIRING");

        sensor.restart();
        sensor.strike(150, 0.04 * damping, 30 * frequency);
        sensor.strike(12, 0.04, 30);

        assertThat(sensor.story()).containsExactly(type + " FIRING", type + " RESOLVED");
        Anomaly fired = sensor.anomalies.get(0);
        assertThat(sensor.anomalies.get(1).id()).isEqualTo(fired.id());
        assertThat(fired.value() / fired.expected()).isCloseTo(damping * frequency, withinPercentage(10));
        assertThat(fired.message()).contains("from", "Look for");
    }

    @Test
    void aSlowDriftIsNotLearntAndTurnsCritical() {
        for (int strike = 0; strike < 700; strike++) {
            sensor.strike(1, 0.05 * (1 - 0.0007 * strike), 35);
        }

        assertThat(sensor.story()).containsOnly("DAMPING_DROP FIRING");
        assertThat(sensor.anomalies).extracting(Anomaly::severity).containsExactly(Severity.WARNING, Severity.CRITICAL);
    }

    @Property(tries = 8, seed = "1")
    void aHealthySensorRaisesNothingHoweverItScatters(
            @ForAll long seed, @ForAll @DoubleRange(max = 0.1) double scatter) {
        var healthy = new WatchedSensor(seed, scatter);

        healthy.strike(300, 0.04, 30);

        assertThat(healthy.estimates).isGreaterThan(290);
        assertThat(healthy.anomalies).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"3600, 0.5, 0", "86400, 0.5, 0", "3600, 1, 3"})
    void correlatedWanderSeldomRaisesAnything(double correlationSeconds, double size, int mostIncidents) {
        int quarter = WanderingSensor.READINGS_A_YEAR / 4;

        assertThat(IntStream.range(0, 3)
                        .map(seed -> new WanderingSensor(seed, correlationSeconds, size).incidentsIn(quarter))
                        .sum())
                .isLessThanOrEqualTo(mostIncidents);
    }

    @Test
    void aFaultThatWasRepairedIsCaughtAgain() {
        sensor.strike(30, 0.04, 30);
        for (int round = 0; round < 2; round++) {
            sensor.strike(10, 0.03, 30);
            sensor.strike(40, 0.04, 30);
        }

        assertThat(sensor.story())
                .containsExactly(
                        "DAMPING_DROP FIRING", "DAMPING_DROP RESOLVED", "DAMPING_DROP FIRING", "DAMPING_DROP RESOLVED");
    }

    @Test
    void aCreepThatBeginsWhileTheBaselineIsLearntIsCaught() {
        for (int strike = 0; strike < 60; strike++) {
            sensor.strike(1, 0.04 * (1 + 0.005 * strike), 30);
        }

        assertThat(sensor.story()).containsExactly("DAMPING_RISE FIRING");
    }

    @Test
    void aModeThatJumpsFarIsAFrequencyShift() {
        sensor.strike(25, 0.08, 30);
        sensor.strike(5, 0.08, 15);

        assertThat(sensor.story()).containsExactly("FREQUENCY_SHIFT FIRING");
    }

    @Test
    void dampingThatLeapsFromTooHighToTooLowWasNeverNormal() {
        sensor.strike(25, 0.04, 30);
        sensor.strike(8, 0.06, 30);
        sensor.strike(8, 0.025, 30);

        assertThat(sensor.story())
                .containsExactly("DAMPING_RISE FIRING", "DAMPING_DROP FIRING", "DAMPING_RISE RESOLVED");
        assertThat(sensor.anomalies).noneMatch(anomaly -> anomaly.message().contains("back to normal"));
    }

    @Test
    void aSwingWithTheTemperatureNeitherFiresNorHidesAFall() throws IOException {
        for (int strike = 0; strike < 220; strike++) {
            double warmth = Math.sin(strike / 12.0);
            sensor.circumstances = new Circumstances(
                    OptionalLong.empty(), OptionalDouble.empty(), OptionalDouble.of(25 + 10 * warmth), false);
            sensor.strike(1, 0.04, 30 * (1 - 0.015 * warmth) * (strike < 210 ? 1 : 0.98));
            assertThat(sensor.anomalies.isEmpty() || strike >= 210).isTrue();
            sensor.restart();
        }

        assertThat(sensor.story()).containsExactly("FREQUENCY_SHIFT FIRING");
    }

    @Test
    void allThatIsSeenWhileItLearnsIsNormalAndNothingElse() {
        sensor.limits = new OscillationLimits(0.06, 0.01, 0.15, 0.5, 240);
        for (int lap = 0; lap < 4; lap++) {
            sensor.strike(30, 0.04, 30);
            sensor.strike(30, 0.04, 33);
        }
        assertThat(sensor.anomalies).isEmpty();

        sensor.strike(8, 0.04, 36);
        assertThat(sensor.story()).containsExactly("FREQUENCY_SHIFT FIRING");
    }

    @Test
    void whatIsKeptIsNormalBesideWhatWas() {
        sensor.strike(25, 0.04, 30);
        sensor.strike(6, 0.06, 30);
        sensor.health.keep(WatchedSensor.SENSOR, sensor.now(), sensor.anomalies::add);
        sensor.strike(70, 0.06, 30);
        sensor.strike(20, 0.04, 30);
        sensor.strike(20, 0.06, 30);
        sensor.strike(6, 0.025, 30);

        assertThat(sensor.story())
                .containsExactly("DAMPING_RISE FIRING", "DAMPING_RISE RESOLVED", "DAMPING_DROP FIRING");
    }

    @Test
    void aDecayWithWideErrorsBesideARingdownIsNoNewTone() {
        sensor.strike(25, 0.04, 30);
        double start = Signal.seconds(sensor.now());
        Estimate plain = Estimates.of(Kind.RINGDOWN, start, 30, Oscillation.ofDampingRatio(1, 0.04, 30, 0), 0.05);
        Mode doubtful = new Mode(
                new Oscillation(1, 0.1, 2 * Math.PI * 11, 0), plain.mainMode().errors());

        sensor.estimated(new Estimate(
                plain.kind(),
                plain.method(),
                plain.start(),
                plain.end(),
                List.of(plain.mainMode(), doubtful),
                null,
                null,
                null,
                plain.quality(),
                plain.flags()));

        assertThat(sensor.anomalies).isEmpty();
    }

    @Test
    void aFanWhoseSpeedHuntsRaisesNothing() {
        for (int second = 0; second < 900; second += WatchedSensor.SECONDS_A_STEP) {
            sensor.hum(WatchedSensor.SECONDS_A_STEP, 1, 24.5 * (1 + 0.015 * Math.cos(2 * Math.PI * second / 200)));
        }

        assertThat(sensor.anomalies).isEmpty();
    }

    @Test
    void aLouderMachineHasRisenInLevelAndNeverStopped() {
        sensor.hum(80, 1, 50);
        sensor.hum(30, 4, 50);

        assertThat(sensor.story()).contains("LEVEL_RISE FIRING");
        assertThat(sensor.anomalies).noneMatch(anomaly -> anomaly.message().contains("stopped"));
        assertThat(sensor.anomalies)
                .filteredOn(anomaly -> anomaly.type() == AnomalyType.LEVEL_RISE)
                .last()
                .satisfies(anomaly -> assertThat(anomaly.message()).contains("Hz", "a factor of"));
    }

    @Test
    void twoWildEstimatesNeitherFireNorSpoilTheBaseline() {
        sensor.strike(8, 0.04, 30);
        sensor.strike(2, 0.12, 30);
        sensor.strike(20, 0.04, 30);
        sensor.strike(2, 0.12, 30);
        sensor.strike(10, 0.04, 30);
        sensor.strike(5, 0.028, 30);

        assertThat(sensor.story()).containsExactly("DAMPING_DROP FIRING");
    }

    @Test
    void aChangeInWhichModeIsLoudestIsNoFrequencyShift() {
        for (int strike = 0; strike < 60; strike++) {
            boolean swapped = strike >= 30;
            sensor.step(sensor.mode(swapped ? 0.3 : 1, 0.02, 40), sensor.mode(swapped ? 1 : 0.3, 0.02, 45));
        }
        sensor.strike(20, 0.02, 45);

        assertThat(sensor.anomalies).isEmpty();
        assertThat(sensor.health.baselines()).filteredOn(BaselineView::learnt).hasSize(2);
    }

    @Test
    void dampingThatDependsOnAmplitudeIsComparedAtLikeAmplitudes() {
        for (int strike = 0; strike < 80; strike++) {
            double amplitude = strike < 40 ? sensor.random.nextDouble(0.5, 2) : 2.5;
            sensor.step(sensor.mode(amplitude, 0.04 * Math.pow(amplitude, 0.4), 30));
        }
        assertThat(sensor.anomalies).isEmpty();

        for (int strike = 0; strike < 6; strike++) {
            sensor.step(sensor.mode(2, 0.04, 30));
        }
        assertThat(sensor.story()).containsExactly("DAMPING_DROP FIRING");
    }

    @Test
    void afterRelearningTheNewStateIsNormal() {
        sensor.strike(25, 0.04, 30);
        sensor.strike(10, 0.06, 30);

        sensor.health.relearn(WatchedSensor.SENSOR, sensor.now(), sensor.anomalies::add);
        sensor.strike(40, 0.06, 30);
        sensor.strike(5, 0.04, 30);

        assertThat(sensor.story())
                .containsExactly("DAMPING_RISE FIRING", "DAMPING_RISE RESOLVED", "DAMPING_DROP FIRING");
    }

    @ParameterizedTest
    @CsvSource({"0, 40", "6, 0"})
    void aToneOnASensorThatRestedOrRangIsSustainedUntilItStops(int strikes, int restSeconds) {
        sensor.strike(strikes, 0.04, 30);
        sensor.hum(restSeconds, 0, 1);

        sensor.hum(120, 0.2, 37);
        sensor.hum(70, 0, 1);

        assertThat(sensor.story())
                .filteredOn(line -> !line.startsWith("LEVEL_RISE"))
                .containsExactly("SUSTAINED_OSCILLATION FIRING", "SUSTAINED_OSCILLATION RESOLVED");
    }

    @Test
    void aHarmonicThatOutlastsItsFundamentalIsNoShiftOfFrequency() {
        sensor.hum(120, 0.2, 40);
        sensor.hum(30, 0.2, 80);

        assertThat(sensor.story()).isNotEmpty().doesNotContain("FREQUENCY_SHIFT FIRING");
    }

    @Test
    void aSlowSwayOfAFewPeriodsIsNoNewTone() {
        sensor.strike(25, 0.04, 30);
        sensor.hum(12, 0.2, 4);
        assertThat(sensor.story()).doesNotContain("SUSTAINED_OSCILLATION FIRING");

        sensor.hum(30, 0.2, 4);
        assertThat(sensor.story()).contains("SUSTAINED_OSCILLATION FIRING");
    }

    @Test
    void aToneBeneathFrequentStrikesIsSustainedToo() {
        sensor.strike(25, 0.04, 30);
        sensor.hum(0, 0.2, 47);

        sensor.strike(15, 0.04, 30);

        assertThat(sensor.story()).containsExactlyInAnyOrder("SUSTAINED_OSCILLATION FIRING", "LEVEL_RISE FIRING");
    }

    @ParameterizedTest
    @CsvSource({
        "0.75, 50, AMPLITUDE_CHANGE",
        "1.5, 50, AMPLITUDE_CHANGE",
        "1, 47, FREQUENCY_SHIFT",
        "0, 50, AMPLITUDE_CHANGE"
    })
    void aFanThatHasAlwaysHummedIsJudgedByItsChanges(double amplitude, double hz, String type) {
        sensor.hum(60, 1, 50);
        assertThat(sensor.anomalies).isEmpty();

        sensor.hum(70, amplitude, hz);
        sensor.hum(40, 1, 50);

        assertThat(sensor.story().stream().distinct()).containsExactly(type + " FIRING", type + " RESOLVED");
        assertThat(sensor.anomalies.stream()
                        .filter(each -> each.type().name().equals(type))
                        .map(Anomaly::id)
                        .distinct())
                .hasSize(1);
    }

    @Test
    void strikesOnAFanThatHasAlwaysHummedAreNormal() {
        sensor.hum(0, 0.3, 50);

        for (int strike = 0; strike < 60; strike++) {
            sensor.step(strike % 3 == 0 ? new Oscillation[0] : new Oscillation[] {sensor.mode(1, 0.04, 30)});
        }

        assertThat(sensor.anomalies).isEmpty();
    }
}
