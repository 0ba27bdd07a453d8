package dev.ringdown.recording.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ringdown.recording.Contents;
import dev.ringdown.recording.Tables;
import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChangeLogTest {
    private static double swing(double counts, double seconds) {
        return counts * Math.exp(-0.6 * seconds) * Math.sin(2 * Math.PI * 2.5 * seconds);
    }

    /** The largest swing fills more than one block of rows. */
    @ParameterizedTest
    @CsvSource({"15,1", "20,0.0039", "100,1", "1000,1"})
    void rowsWrittenOnAChangeKeepTheirStamps(double counts, double scale) throws IOException {
        StringBuilder text = new StringBuilder("time_ms,x,battery,row\n");
        List<Double> stamps = new ArrayList<>();
        long last = Long.MIN_VALUE;
        for (int ms = 0; ms < 15_000; ms++) {
            long reading = Math.round(swing(counts, ms / 1e3));
            if (reading != last) {
                text.append(ms + "," + reading * scale + ",3.3," + stamps.size() % 256 + "\n");
                stamps.add(ms / 1e3);
            }
            last = reading;
        }
        Contents contents = Tables.read(text.toString());

        assertThat(Tables.times(contents, "x"))
                .containsExactly(stamps.stream().mapToDouble(each -> each).toArray(), within(1e-9));
        assertThat(contents.warnings())
                .anySatisfy(warning -> assertThat(warning).contains("only when", "--rate"));
    }

    /** These move by many counts at a time, so only their slackening pace tells them from packets. */
    @ParameterizedTest
    @CsvSource({"100,3,2", "40,1.5,5", "300,4,10", "12,0.7,1", "1000,20,4"})
    void rowsWrittenOutsideADeadBandKeepTheirStamps(double counts, double band, int pollMs) throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("time_ms,x\n");
        List<Double> stamps = new ArrayList<>();
        double last = Double.POSITIVE_INFINITY;
        for (int ms = 0; ms < 15_000; ms += pollMs) {
            double reading = swing(counts, ms / 1e3) + 0.1 * band * random.nextGaussian();
            if (Math.abs(reading - last) > band) {
                text.append(ms + "," + reading + "\n");
                stamps.add(ms / 1e3);
                last = reading;
            }
        }

        assertThat(Tables.times(Tables.read(text.toString()), "x"))
                .containsExactly(stamps.stream().mapToDouble(each -> each).toArray(), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"1,3,0", "1,20,0.4", "1,0,1", "3,2,0.5", "6,0,0.7"})
    void coarseReadingsStampedOnArrivalStillGetAnEvenClock(int channels, double counts, double noise)
            throws IOException {
        Random random = new Random(channels);
        StringBuilder text = new StringBuilder("time,x" + ",y,z,u,v,w".substring(0, 2 * channels - 2) + "\n");
        for (int i = 0; i < 1000; i++) {
            text.append((2500 * (i / 25) + i % 25) / 1e4);
            for (int channel = 0; channel < channels; channel++) {
                text.append("," + Math.round(swing(counts, i / 100.0) + noise * random.nextGaussian()));
            }
            text.append('\n');
        }

        assertThat(Tables.times(Tables.read(text.toString()), "x"))
                .containsExactly(
                        IntStream.range(0, 1000).mapToDouble(i -> i / 100.0).toArray(), within(1e-3));
    }

    @Test
    void aCleanToneIsNoChangeLogThoughItNeverStandsStill() {
        assertThat(ChangeLog.recognises(IntStream.range(0, 2000)
                        .mapToObj(i ->
                                new TimedRow(i, Timestamp.ofSeconds(i), new double[] {Math.sin(i * Math.PI / 10)}))
                        .toList()))
                .isFalse();
    }
}
