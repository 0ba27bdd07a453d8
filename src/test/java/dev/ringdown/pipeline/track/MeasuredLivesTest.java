package dev.ringdown.pipeline.track;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.ringdown.estimate.Kind;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.signal.Frame;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** The tracker and the rules on measured machines. Their README says where each fault begins. */
class MeasuredLivesTest {
    private final Watched watched = new Watched();

    /** Replays the first channel of the records from {@code first} up to {@code until}. */
    private void replay(String name, double rateHz, double everySeconds, int first, int until) throws IOException {
        Path file = Path.of("../shared/machines", name + ".npz");
        assumeTrue(Files.exists(file), file + " is absent");
        byte[] bytes;
        try (var zip = new ZipFile(file.toFile())) {
            bytes = zip.getInputStream(zip.getEntry("records.npy")).readAllBytes();
        }
        Matcher shape = Pattern.compile("\\((\\d+), (\\d+), (\\d+)\\)")
                .matcher(new String(bytes, 0, 128, StandardCharsets.ISO_8859_1));
        assertThat(shape.find()).isTrue();
        int samples = Integer.parseInt(shape.group(3));
        int recordBytes = Integer.parseInt(shape.group(2)) * samples * Float.BYTES;
        ByteBuffer array = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int record = first; record < until; record++) {
            array.position(bytes.length - (Integer.parseInt(shape.group(1)) - record) * recordBytes);
            double[] values = new double[samples];
            Arrays.setAll(values, i -> array.getFloat());
            watched.replay(Frame.even(Watched.at(everySeconds * record), rateHz, values));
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
