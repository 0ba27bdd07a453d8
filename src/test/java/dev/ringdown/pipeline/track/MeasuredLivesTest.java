package dev.ringdown.pipeline.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.MeasuredFile;
import dev.ringdown.estimate.Kind;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.signal.Frame;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The tracker and the rules on measured machines. Their README says where each fault begins. */
class MeasuredLivesTest {
    private final Watched watched = new Watched();

    /** Replays the first channel of the records from {@code first} up to {@code until}. */
    private void replay(String name, double rateHz, double everySeconds, int first, int until) throws IOException {
        double[][][] records = new MeasuredFile(name).records();
        for (int record = first; record < until; record++) {
            watched.replay(Frame.even(Watched.at(everySeconds * record), rateHz, records[record][0]));
        }
        watched.finish();
    }

    @Test
    void aBrokenToothIsOneChangeOfTheSpectrumThatNamesItsBands() throws IOException {
        replay("gearbox-load-90", 20_000, 600, 0, 43);
        assertThat(watched.anomalies).isEmpty();

        replay("gearbox-load-90", 20_000, 600, 43, 55);
        assertThat(watched.anomalies).singleElement().satisfies(anomaly -> {
            assertThat(anomaly.type()).isEqualTo(AnomalyType.SPECTRUM_CHANGE);
            assertThat(anomaly.since().secondsSince(Watched.at(600 * 43))).isBetween(0.0, 1.0);
            assertThat(anomaly.message()).contains("Hz has fallen").doesNotContain("bearing", "damper", "fan");
        });
    }

    @Test
    void aBearingThatRunsInRaisesNothing() throws IOException {
        replay("bearing-life-c", 25_600, 10, 0, 300);

        assertThat(watched.count(Kind.AMBIENT)).isGreaterThan(100);
        assertThat(watched.anomalies).isEmpty();
    }

    @Test
    void aBeamThatRingsOnHasANaturalFrequencyAndNoTone() throws IOException {
        replay("beam-support", 5000, 60, 0, 22);
        assertThat(watched.anomalies).isEmpty();

        replay("beam-support", 5000, 60, 22, 28);
        assertThat(watched.anomalies)
                .singleElement()
                .satisfies(anomaly -> assertThat(anomaly.message()).startsWith("The natural frequency has risen"));
    }
}
