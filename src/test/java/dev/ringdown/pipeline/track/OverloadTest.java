package dev.ringdown.pipeline.track;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.estimate.track.AllowanceTest;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Timestamp;
import org.junit.jupiter.api.Test;

class OverloadTest {
    @Test
    void skippedSamplesAreReportedUntilTheSensorFitsItsBudgetAgain() {
        Watched press = new Watched();
        AllowanceTest.dearStrikes(250).forEach(press::replay);
        assertThat(press.story(AnomalyType.SENSOR_OVERLOADED)).containsExactly(AnomalyState.FIRING);
        assertThat(press.health().feed().skippedShare()).isBetween(0.01, 1.0);

        double[] rest = new double[100_000];
        for (int i = 0; i < 30; i++) {
            press.replay(Frame.even(Timestamp.ofSeconds(3000 + 50 * i), 2000, rest));
        }
        assertThat(press.story(AnomalyType.SENSOR_OVERLOADED))
                .containsExactly(AnomalyState.FIRING, AnomalyState.RESOLVED);
        assertThat(press.health().feed().skippedShare()).isZero();
    }
}
