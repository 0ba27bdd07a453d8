package dev.ringdown.cli.modes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.Browser;
import dev.ringdown.cli.Outcome;
import dev.ringdown.modes.Structures;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.simulate.StirredRack;
import dev.ringdown.wire.SampleEncoder;
import dev.ringdown.wire.SampleFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ModesCommandTest {
    private static final Path HAMMER = Path.of("../shared/recordings/hammer-two-hits.lvm");
    private static final String HOSTILE = "=<img src=x>";

    @TempDir
    Path folder;

    /** The expected values are from least-squares fits of two modes to each decay, in SciPy. */
    @Test
    void aMeasuredHammerTestGivesItsTwoCloseModesAndSavesThem() throws IOException {
        assumeTrue(Files.exists(HAMMER), "no ../shared/recordings");
        Outcome outcome = Outcome.of("modes", HAMMER, "--force=F", "--json", "--uff", folder.resolve("h.uff"));
        List<JsonNode> modes = lines(outcome);
        assertThat(modes.get(0).path("frequency_hz").asDouble()).isCloseTo(19.763, within(0.01));
        assertThat(modes.get(0).path("damping_ratio").asDouble()).isCloseTo(0.00261, withinPercentage(5));
        assertThat(modes.get(1).path("damping_ratio").asDouble()).isCloseTo(0.00205, withinPercentage(5));
        assertThat(modes.get(1).at("/shape/m_2").asDouble()).isCloseTo(-0.75, within(0.05));
        assertThat(modes.get(1).path("shape").has("F")).isFalse();
        assertThat(outcome.err()).doesNotContain("double hit", "overloaded");
        List<String> uff = Files.readAllLines(folder.resolve("h.uff"));
        assertThat(uff)
                .allMatch(line -> line.length() <= 80)
                .filteredOn("    55"::equals)
                .hasSameSizeAs(modes);
        assertThat(uff).filteredOn("    58"::equals).hasSize(4);
        assertThat(Outcome.of("modes", HAMMER).out()).contains("F looks like a hammer's force");
    }

    @Test
    void aDoubleHitAndAnOverloadAreSaid() throws IOException {
        double[][] forces = Structures.blows(3);
        forces[0][2000 + 30] = 0.4;
        double[][] x = Structures.response(Structures.RACK, forces, 0.002, new Random(1));
        Arrays.setAll(x[0], t -> Math.min(0.7, x[0][t]));
        Path file = csv("test", 0, List.of("hammer", "a", "b", "c"), forces[0], x[0], x[1], x[2]);
        assertThat(Outcome.of("modes", file, "--force=2").out())
                .contains("with the force hammer in 3 hits", "A double hit at 5 s", "The channel a is overloaded")
                .doesNotContain("channel b is", "channel hammer is");
        assertThat(Outcome.of("modes", file, "--force=F").err()).contains("no channel F; it has hammer, a, b, c");
    }

    @Test
    void aComparisonNamesTheWeakMountOnlyWhereThereIsOne() throws IOException {
        StirredRack rack = new StirredRack("rack", 1);
        Path[] files = new Path[3];
        for (int i = 0; i < files.length; i++) {
            StringBuilder lines = new StringBuilder();
            for (int burst = 0; burst < 10; burst++) {
                rack.burst(Timestamp.ofSeconds(100.0 * burst), 1, i == 2 ? 0.8 : 1)
                        .forEach(frame -> SampleEncoder.encode(frame, SampleFormat.JSON)
                                .forEach(line ->
                                        lines.append(new String(line, UTF_8)).append('\n')));
            }
            files[i] = Files.writeString(folder.resolve(i + ".jsonl"), lines);
        }
        assertThat(Outcome.of("modes", files[1], "--against", files[0]).out()).contains("No frequency has moved");
        assertThat(Outcome.of("modes", files[2], "--against", files[0]).out()).contains("softened near middle");
        assertThat(Outcome.of("modes", files[2], "--against", files[0], "--csv")
                        .out()
                        .lines()
                        .skip(1))
                .hasSize(3)
                .allMatch(row -> row.contains(",middle,"));
    }

    @Test
    void filesWithOneSensorEachAreJoinedOnTheirClocksOrRefused() throws IOException {
        double[][] x = Structures.stirred(Structures.RACK, 60, new Random(2));
        List<String> name = List.of("accel");
        Path top = csv("top", 0, name, x[0]);
        Path bottom = csv("bottom", 1, name, Arrays.copyOfRange(x[2], 400, x[2].length));
        JsonNode second = lines(Outcome.of("modes", top, bottom, "--json")).get(1);
        assertThat(second.at("/shape/top").asDouble()
                        * second.at("/shape/bottom").asDouble())
                .isCloseTo(-1, within(0.1));

        Outcome later = Outcome.of("modes", top, csv("later", 100, name, x[2]));
        assertThat(later.status()).isEqualTo(2);
        assertThat(later.err()).contains("not simultaneous", "later runs from 100 to");
        Outcome another = Outcome.of(
                "modes", top, csv("another", 0, name, Structures.stirred(Structures.RACK, 60, new Random(3))[2]));
        assertThat(another.status()).isEqualTo(2);
        assertThat(another.err()).contains("not simultaneous");
    }

    @Test
    void theModelOfARackMatchesWhatIsMeasuredOfItsSimulation() throws IOException {
        Path recording = folder.resolve("rack.csv");
        assertThat(Outcome.of("simulate", "--units=1", "--rack", "--duration=30", "--out", recording)
                        .status())
                .isZero();
        Path measured = Files.writeString(
                folder.resolve("modes.jsonl"),
                Outcome.of("modes", recording, "--json", "--column=3", "--column=4", "--column=5")
                        .out());
        Outcome model = Outcome.of(
                "model", "--mass=12,8,10", "--spring=160000", "--damping=50,30,50", "--json", "--measured", measured);
        assertThat(lines(model).get(0).path("against_measured"))
                .as(model.err())
                .hasSize(6)
                .allMatch(row -> row.path("mac").asDouble() > 0.99);
    }

    @Test
    void theReportDrawsShapesAndKeepsNamesAsText() throws Exception {
        double[][] x = Structures.stirred(Structures.RACK, 30, new Random(4));
        Path file = csv("rack", 0, List.of(HOSTILE, "b", "c", "dead"), x[0], x[1], x[2], new double[x[0].length]);
        Outcome outcome = Outcome.of("modes", file, "--csv", "--report", folder.resolve("modes.html"));
        assertThat(outcome.out().lines()).hasSize(4);
        assertThat(outcome.err()).contains("dead never changes");
        try (Browser browser = Browser.start()) {
            browser.resize(1400, 1200);
            browser.open(folder.resolve("modes.html").toUri());
            assertThat(browser.text("#tests")).contains(HOSTILE, "Stabilisation diagram", "Power spectra");
            assertThat(
                            browser.run(
                                    "return ['.mode-shape', 'canvas', 'img'].map((what) => document.querySelectorAll(what).length).join()"))
                    .isEqualTo("3,2,0");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    private Path csv(String name, double startSeconds, List<String> headings, double[]... columns) throws IOException {
        Stream<String> rows = IntStream.range(0, columns[0].length)
                .mapToObj(t -> (startSeconds + t / Structures.RATE_HZ)
                        + Stream.of(columns).map(column -> "," + column[t]).collect(joining()));
        return Files.write(
                folder.resolve(name + ".csv"),
                Stream.concat(Stream.of("time_s," + String.join(",", headings)), rows)
                        .toList());
    }

    private static List<JsonNode> lines(Outcome outcome) throws IOException {
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return new ObjectMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(outcome.out())
                .readAll();
    }
}
