package dev.ringdown.cli.analyze;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.cli.Outcome;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplanationsTest {
    private static final Sensor SENSOR = new Sensor("rig", "x\u001b");

    @TempDir
    Path folder;

    private static Explanation piece(double from, double until, String takenFor, double margin, double... amplitudes) {
        return new Explanation(
                Timestamp.ofSeconds(from),
                Timestamp.ofSeconds(until),
                takenFor.equals("ring-down"),
                takenFor,
                "it is so",
                margin,
                Arrays.stream(amplitudes)
                        .mapToObj(amplitude -> new Explanation.Refused(50, 2, amplitude, "it is hum"))
                        .toList());
    }

    private static List<String> printed(Stream<Explanation> pieces) {
        List<String> lines = new ArrayList<>();
        Explanations explanations = new Explanations(lines::add);
        pieces.forEach(piece -> explanations.explained(SENSOR, piece));
        explanations.ended(SENSOR);
        assertThat(lines.get(1)).startsWith("rig, x\\u001b: ");
        return lines.subList(2, lines.size());
    }

    @Test
    void mergesLikePiecesButNotAcrossAHoleOrAStrike() {
        assertThat(printed(Stream.of(
                        piece(0, 0.999, "rest", Double.NaN),
                        piece(1, 2, "rest", Double.NaN),
                        piece(5, 6, "rest", Double.NaN),
                        piece(6, 7, "background", -3),
                        piece(7, 8, "background", 1.5),
                        piece(8, 9, "ring-down", 120, 0.25),
                        piece(9, 10, "ring-down", Double.POSITIVE_INFINITY))))
                .containsExactly(
                        "  0.000 to 2.000 s: rest, because it is so",
                        "  5.000 to 6.000 s: rest, because it is so",
                        "  6.000 to 8.000 s: background, because it is so (score -3.0 to 1.5 over the background alone)",
                        "  8.000 to 9.000 s, after a strike: ring-down, because it is so (score 120.0 over the background alone)",
                        "    refused 50.000 Hz, decay 2.00 /s, amplitude 0.250: it is hum",
                        "  9.000 to 10.000 s, after a strike: ring-down, because it is so");
    }

    @Test
    void keepsTheLargestRefusedTermsAndCountsTheRest() {
        List<String> lines =
                printed(IntStream.range(0, 100).mapToObj(i -> piece(i, i + 1, "background", Double.NaN, i)));

        assertThat(lines).hasSize(8).endsWith("    smaller refused terms left out: 94");
        assertThat(lines.get(1)).contains("amplitude 99.0");
    }

    @Test
    void countsTheStretchesOfALongRecordingThatItCannotList() {
        List<String> lines = printed(IntStream.range(0, 3000)
                .mapToObj(i -> piece(i, i + 1, i % 3 == 0 ? "tail" : "rest", Double.NaN)));

        assertThat(lines).hasSize(203).endsWith("    tail ×900: it is so", "    rest ×900: it is so");
        assertThat(lines.get(200)).contains("only counted", "--from");
    }

    @ParameterizedTest
    @ValueSource(strings = {"--json", "--csv"})
    void leavesOutputForProgramsAsItIs(String format) throws IOException {
        Outcome explained = Outcome.of("analyze", tap(), format, "--explain");

        assertThat(explained.out())
                .contains("ringdown")
                .isEqualTo(Outcome.of("analyze", tap(), format).out());
        assertThat(explained.err()).contains("tap, x: what each stretch", "ring-down, because");
    }

    @Test
    void aChannelWithNoEstimatePointsToTheOptionThatExplainsIt() throws IOException {
        assertThat(Outcome.of("analyze", tap()).out())
                .containsPattern("noise: no estimate: .*--explain")
                .doesNotContain("because");
        assertThat(Outcome.of("analyze", tap(), "--explain").out())
                .containsPattern("(0\\.9|1\\.0)\\d+ to \\S+ s, after a strike: ring-down, because")
                .containsPattern("tap, noise: what each stretch.*\\R  0\\.0+ to \\S+ s: rest, because")
                .doesNotContain("--explain");
    }

    /** A strike at 1 s, beside a channel of white noise. */
    private Path tap() throws IOException {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("time_ms,x,noise\n");
        for (int ms = 0; ms < 5000; ms++) {
            double t = Math.max(0, ms / 1000.0 - 1);
            double x = Math.exp(-3 * t) * Math.sin(2 * Math.PI * 12 * t);
            text.append(ms + "," + (x + 0.01 * random.nextGaussian()) + "," + random.nextGaussian() + "\n");
        }
        return Files.writeString(folder.resolve("tap.csv"), text);
    }
}
