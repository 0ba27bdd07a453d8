package dev.ringdown.pipeline.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Severity;
import dev.ringdown.signal.Frame;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DescribedSensorTest {
    private final Watched watched = new Watched();
    private final Random random = new Random(2);
    private int hour;

    private static Description pump(String unit, double scale, boolean readsRms) {
        return new Description(
                AssetKind.PUMP, null, IsoGroup.GROUP_2_RIGID, List.of(), Map.of(), unit, scale, readsRms);
    }

    private void report(int count, double mmPerSecond, double scatter) {
        for (int i = 0; i < count; i++) {
            watched.replay(Frame.single(
                    Watched.at(Watched.HOUR * hour++), mmPerSecond * (1 + scatter * random.nextGaussian())));
        }
        watched.finish();
    }

    private void bursts(int count, double gain) {
        for (int i = 0; i < count; i++) {
            double[] values = new double[2048];
            Arrays.setAll(
                    values,
                    n -> gain
                            * (0.03 * Math.sin(2 * Math.PI * 41.3 * n / Watched.RATE_HZ)
                                    + 0.003 * random.nextGaussian()));
            watched.replay(Frame.even(Watched.at(Watched.HOUR * hour++), Watched.RATE_HZ, values));
        }
        watched.finish();
    }

    @Test
    void aMachineThatIsBadFromTheStartNeedsNoBaseline() {
        watched.describe(pump("mm/s", 1, true));
        report(5, 9, 0.01);
        assertThat(watched.anomalies).singleElement().satisfies(anomaly -> {
            assertThat(anomaly.type()).isEqualTo(AnomalyType.VIBRATION_SEVERITY);
            assertThat(anomaly.severity()).isEqualTo(Severity.CRITICAL);
            assertThat(anomaly.message()).contains("zone D", "4.5 mm/s");
        });
    }

    @Test
    void scatterAtABoundaryIsOneEpisode() {
        watched.describe(pump("mm/s", 1, true));
        report(300, 2.8, 0.03);
        report(10, 1.5, 0.03);
        assertThat(watched.story(AnomalyType.VIBRATION_SEVERITY))
                .containsExactly(AnomalyState.FIRING, AnomalyState.RESOLVED);
    }

    @Test
    void aSensorsOwnOverallValueHasABaselineAndAForecast() {
        watched.describe(pump("mm/s", 1, true));
        report(60, 0.8, 0.03);
        assertThat(watched.anomalies).isEmpty();
        for (int i = 0; i < 120; i++) {
            report(1, 0.8 * Math.exp(0.01 * i), 0.03);
        }
        assertThat(watched.story(AnomalyType.LEVEL_RISE)).containsExactly(AnomalyState.FIRING);
        assertThat(watched.estimates).isEmpty();
        assertThat(watched.health().forecast()).isPresent();
    }

    @Test
    void aCorrectedScaleConvertsTheBaselines() {
        watched.describe(pump("g", 0.1, false));
        bursts(40, 1);
        watched.describe(pump("g", 1, false));
        bursts(15, 1);
        assertThat(watched.anomalies).isEmpty();
        bursts(15, 2);
        assertThat(watched.story(AnomalyType.AMPLITUDE_CHANGE)).containsExactly(AnomalyState.FIRING);
    }

    @Test
    void aGatewayThatChangesItsUnitAndIsDescribedRaisesNothing() {
        watched.describe(pump("g", 1, false));
        bursts(40, 1);
        watched.describe(pump("m/s2", 1, false));
        bursts(15, 9.80665);
        assertThat(watched.anomalies).isEmpty();
    }

    @Test
    void anUndescribedLeapOfGravityIsSaidToLookLikeOne() {
        bursts(40, 1);
        bursts(15, 9.80665);
        assertThat(watched.anomalies).anyMatch(anomaly -> anomaly.message().contains("9.81"));
    }

    @Test
    void aHumThatGrowsBringsNoNewToneAndBlamesNoPart() {
        for (int i = 0; i < 80; i++) {
            double gain = (i < 50 ? 1 : 2.5) * (1 + 0.03 * random.nextGaussian());
            double[] values = new double[2048];
            Arrays.setAll(values, n -> {
                double angle = 2 * Math.PI * 33.4 * n / Watched.RATE_HZ;
                return gain * (Math.sin(angle) + 0.22 * Math.sin(3 * angle)) + 0.08 * random.nextGaussian();
            });
            watched.replay(Frame.even(Watched.at(Watched.HOUR * i), Watched.RATE_HZ, values));
        }
        assertThat(watched.anomalies)
                .extracting(Anomaly::type)
                .containsOnly(AnomalyType.LEVEL_RISE, AnomalyType.AMPLITUDE_CHANGE);
        assertThat(watched.anomalies).noneMatch(anomaly -> anomaly.message().matches(".*(fan|bearing|damper).*"));
    }

    @Test
    void aMotorsTemperatureIsJudgedAsAMotors() {
        Watched motor = new Watched("temperature_c", Limits.defaults());
        motor.describe(new Description(AssetKind.MOTOR, null, null, List.of(), Map.of(), null, 1, false));
        for (int i = 0; i < 40; i++) {
            motor.replay(Frame.single(Watched.at(60 * i), i < 30 ? 62 : 85));
        }
        motor.finish();
        assertThat(motor.anomalies).singleElement().satisfies(anomaly -> {
            assertThat(anomaly.severity()).isEqualTo(Severity.WARNING);
            assertThat(anomaly.message()).contains("85 °C", "lubrication").doesNotContain("filters");
        });
    }
}
