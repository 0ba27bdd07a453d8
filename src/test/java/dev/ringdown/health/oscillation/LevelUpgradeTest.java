package dev.ringdown.health.oscillation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.diagnosis.Mains;
import dev.ringdown.estimate.Level;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Wording;
import dev.ringdown.signal.Timestamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A baseline of format 2 was learnt from levels that left out trains of impacts. */
class LevelUpgradeTest {
    private final Random random = new Random(1);
    private LevelBaseline baseline = new LevelBaseline();
    private int seconds;

    /** Returns whether any of the levels raised an alarm. */
    private boolean alarms(int readings, double usual, boolean impacts) {
        boolean fired = false;
        for (int i = 0; i < readings; i++) {
            double rms = usual * (1 + 0.03 * random.nextGaussian());
            Timestamp start = Timestamp.ofSeconds(seconds++);
            baseline.see(
                    new Level(start, start.plusSeconds(1), rms, List.of(new Level.InBand(0, 500, rms)), 9, 9, impacts),
                    new Occasion(
                            start,
                            Circumstances.UNTOLD,
                            OscillationLimits.DEFAULTS,
                            Wording.UNDESCRIBED,
                            Mains.ANY_MACHINE,
                            false));
            fired |= baseline.overall.isFiring();
        }
        return fired;
    }

    /** Format 2 is format 3 without its last byte. */
    private void restore(int version) throws IOException {
        var bytes = new ByteArrayOutputStream();
        baseline.writeTo(new DataOutputStream(bytes));
        baseline = new LevelBaseline();
        baseline.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())), version);
    }

    @Test
    void aMachineThatAlwaysKnockedRaisesNothingUntilItKnocksHarder() throws IOException {
        alarms(60, 0.35, false);
        restore(2);
        alarms(2, 0.35, false);
        restore(3);

        assertThat(alarms(60, 1.2, true)).isFalse();
        assertThat(alarms(6, 3, true)).isTrue();
    }

    @Test
    void theRestBeforeATrainIsKnownSpoilsNoNewBaseline() {
        alarms(3, 0.1, false);

        assertThat(alarms(60, 1.2, true)).isFalse();
        assertThat(alarms(6, 3, true)).isTrue();
    }

    @Test
    void aRiseWithoutImpactsIsRaisedRightAfterTheUpgrade() throws IOException {
        alarms(60, 0.35, false);
        restore(2);

        assertThat(alarms(6, 1.2, false)).isTrue();
    }

    @Test
    void knocksThatBeginLaterAreRaised() throws IOException {
        alarms(60, 0.35, false);
        restore(2);
        alarms(40, 0.35, false);

        assertThat(alarms(6, 1.2, true)).isTrue();
    }
}
