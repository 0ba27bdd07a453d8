package dev.ringdown.health.oscillation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.diagnosis.Mains;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Wording;
import dev.ringdown.signal.Timestamp;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Simulated levels of four bands, read every ten minutes. */
class SpectrumShapeTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private SpectrumShape shape = new SpectrumShape();
    private int readings;

    /** Whether it ever fired, with all bands at {@code gain} and the last at {@code last} times that. */
    private boolean fires(int count, double gain, double last) throws IOException {
        boolean fired = false;
        for (int i = 0; i < count; i++) {
            double[] logLevels = new double[4];
            Arrays.setAll(logLevels, band -> Math.log(gain * (band == 3 ? last : 1)) + 0.03 * random.nextGaussian());
            shape.see(
                    logLevels,
                    new Occasion(
                            Timestamp.ofSeconds(600 * readings++),
                            Circumstances.UNTOLD,
                            OscillationLimits.DEFAULTS,
                            Wording.UNDESCRIBED,
                            Mains.ANY_MACHINE,
                            false));
            var bytes = new ByteArrayOutputStream();
            shape.writeTo(new DataOutputStream(bytes));
            shape = new SpectrumShape();
            shape.readFrom(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));
            fired |= shape.isFiring();
        }
        return fired;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 2})
    void aStepInOneBandStaysRaisedUntilItIsUndone(double factor) throws IOException {
        assertThat(fires(40, 1, 1)).isFalse();
        assertThat(fires(4, 1, factor)).isFalse();
        fires(200, 1, factor);
        assertThat(shape.isPresent()).isTrue();
        fires(10, 1, 1);
        assertThat(shape.isFiring()).isFalse();
    }

    @Test
    void neitherLoudnessNorARunInIsAChange() throws IOException {
        assertThat(fires(40, 1, 1) || fires(40, 5, 1)).isFalse();
        for (int i = 0; i < 300; i++) {
            assertThat(fires(1, 5, Math.exp(i / 300.0))).isFalse();
        }
    }
}
