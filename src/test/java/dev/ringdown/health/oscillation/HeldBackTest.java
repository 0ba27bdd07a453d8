package dev.ringdown.health.oscillation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.asset.Description;
import dev.ringdown.estimate.Estimates;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Level;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.HeldBack;
import dev.ringdown.health.Observation;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Severity;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Each reason for holding an alarm back, on estimates that are made to order. */
class HeldBackTest {
    private final OscillationHealth health = new OscillationHealth();
    private final List<Anomaly> anomalies = new ArrayList<>();
    private final SplittableRandom random = new SplittableRandom(1);
    private double seconds;

    private void observe(Observation observation) {
        health.observe(observation, Circumstances.UNTOLD, OscillationLimits.DEFAULTS, anomalies::add);
    }

    private void modes(int count, Kind kind, double hz, double ratio, double amplitude, double scatter) {
        for (int i = 0; i < count; i++) {
            double factor = Math.exp(scatter * random.nextGaussian());
            Oscillation motion = Oscillation.ofDampingRatio(amplitude * factor, ratio * factor, hz, 0);
            observe(new Observation.Estimated(WatchedSensor.SENSOR, Estimates.of(kind, seconds += 2, 1, motion, 1e-5)));
        }
    }

    private void levels(int count, double rms) {
        for (int i = 0; i < count; i++) {
            Timestamp at = Timestamp.ofSeconds(seconds += 2);
            observe(new Observation.Measured(
                    WatchedSensor.SENSOR,
                    new Level(at, at, rms * (1 + 0.01 * random.nextGaussian()), List.of(), 3, 3)));
        }
    }

    private List<HeldBack.Reason> reasons() {
        return health.heldBack().stream().map(HeldBack::reason).toList();
    }

    @Test
    void aBroadPeakIsNeverCriticalAndANarrowOneIs() {
        modes(40, Kind.AMBIENT, 300, 0.08, 1, 0.03);
        modes(10, Kind.AMBIENT, 300, 0.16, 1, 0.03);
        assertThat(anomalies).extracting(Anomaly::severity).containsExactly(Severity.WARNING);
        assertThat(reasons()).containsExactly(HeldBack.Reason.BROAD_PEAK);
        modes(40, Kind.AMBIENT, 60, 0.01, 1, 0.03);
        modes(10, Kind.AMBIENT, 60, 0.005, 1, 0.03);
        assertThat(anomalies)
                .filteredOn(each -> each.type() == AnomalyType.DAMPING_DROP)
                .extracting(Anomaly::severity)
                .contains(Severity.CRITICAL);
    }

    @Test
    void aLargeChangeWithinFourDeviationsIsOnlyAWarning() {
        modes(40, Kind.AMBIENT, 60, 0.02, 1, 0.2);
        modes(30, Kind.AMBIENT, 60, 0.011, 1, 0.01);
        assertThat(anomalies).extracting(Anomaly::severity).containsExactly(Severity.WARNING);
        assertThat(reasons()).containsExactly(HeldBack.Reason.WITHIN_SCATTER);
    }

    @Test
    void twoReadingsAreTooFew() {
        levels(40, 1);
        assertThat(reasons()).isEmpty();
        levels(2, 3);
        assertThat(anomalies).isEmpty();
        assertThat(reasons()).containsExactly(HeldBack.Reason.TOO_FEW_READINGS);
    }

    @Test
    void mainsHumRaisesNothingUnlessTheShaftTurnsAtThatRate() {
        levels(40, 2);
        modes(40, Kind.STEADY, 50.02, 0, 1, 0.01);
        modes(10, Kind.STEADY, 49.98, 0, 2, 0.01);
        assertThat(anomalies).isEmpty();
        assertThat(reasons()).containsExactly(HeldBack.Reason.MAINS_HUM);
        health.describe(new Description(null, 3000.0, null, List.of(), Map.of(), null, 1, false), Double.NaN);
        modes(1, Kind.STEADY, 50, 0, 2, 0.01);
        assertThat(anomalies).extracting(Anomaly::type).containsExactly(AnomalyType.AMPLITUDE_CHANGE);
    }

    /** The mode's time constant is 1 / (2π × 2 Hz × 0.004) = 20 s. */
    @Test
    void aRiseOfLevelMustOutlastTheRingingOfAKnock() {
        modes(25, Kind.RINGDOWN, 2, 0.004, 1, 0.01);
        levels(40, 1);
        levels(25, 3);
        assertThat(anomalies).isEmpty();
        assertThat(reasons()).containsExactly(HeldBack.Reason.STILL_RINGING);
        levels(10, 3);
        assertThat(anomalies).extracting(Anomaly::type).containsExactly(AnomalyType.LEVEL_RISE);
    }
}
