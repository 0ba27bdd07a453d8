package dev.ringdown.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.oscillator.Rack;
import dev.ringdown.signal.Timestamp;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RackSignalTest {
    private static final int RATE_HZ = 1000;

    @ParameterizedTest
    @CsvSource({"rack/A1,0", "rack/A2,0", "rack/A3,0", "rack/A3,100"})
    void theTrackerRecoversTheModelsModes(String unit, double damper) {
        Rack rack = Fleet.STANDARD_RACK.withDamper(damper);
        Fleet fleet = new Fleet(1, 1, RATE_HZ, Timestamp.ZERO, List.of(), rack);
        double[] x = fleet.next(5 * RATE_HZ)
                .get(fleet.unitNames().indexOf(unit))
                .frame()
                .values();

        List<Estimate> estimates = SensorTracker.estimate(x, RATE_HZ, EstimatorSettings.defaults());

        assertThat(estimates).extracting(Estimate::kind).containsExactly(Kind.RINGDOWN);
        List<Oscillation> found = estimates.get(0).modes().stream()
                .map(Mode::oscillation)
                .sorted(Comparator.comparingDouble(Oscillation::frequencyHz))
                .toList();
        assertThat(found).hasSize(3);
        for (int i = 0; i < 3; i++) {
            Oscillation truth = rack.modes().get(i).oscillation();
            // Three or more standard errors of the faintest mode.
            assertThat(found.get(i).frequencyHz()).isCloseTo(truth.frequencyHz(), withinPercentage(0.2));
            assertThat(found.get(i).decayPerSecond()).isCloseTo(truth.decayPerSecond(), withinPercentage(8));
        }
    }
}
