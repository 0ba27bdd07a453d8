package dev.ringdown.cli.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DescribedMachineTest {
    @TempDir
    Path folder;

    private final Random random = new Random(1);

    /** 0.1 g at 50 Hz is 2.207 mm/s. */
    private double hum(double seconds) {
        return 0.1 * Math.sin(2 * Math.PI * 50 * seconds) + 1e-4 * random.nextGaussian();
    }

    private Path csv(String headings, DoubleFunction<Object> row) throws IOException {
        return Files.writeString(
                folder.resolve("pump.csv"),
                IntStream.range(0, 12_000)
                        .mapToObj(i -> i / 2000.0 + "," + row.apply(i / 2000.0) + "\n")
                        .collect(Collectors.joining("", "time_s," + headings + "\n", "")));
    }

    private static JsonNode channel(Object... arguments) throws IOException {
        return new ObjectMapper()
                .readTree(Outcome.of(arguments).out())
                .get("channels")
                .elements()
                .next();
    }

    @Test
    void flagsWinOverTheFile() throws IOException {
        Path volts = csv("x", t -> hum(t) / 10);
        Path assets = Files.writeString(
                folder.resolve("a.yaml"),
                "assets: [{match: pump, iso_20816: group-1-flexible, channels: {x: {measured_in: g, scale: 10}}}]");

        JsonNode x = channel("diagnose", volts, "--assets", assets, "--json");
        assertThat(x.get("velocity_rms_mm_s").asDouble()).isCloseTo(2.207, withinPercentage(0.5));
        assertThat(x.get("iso_zone").asText()).isEqualTo("A");
        assertThat(Outcome.of("diagnose", volts, "--assets", assets, "--iso-20816", "group-2-rigid")
                        .out())
                .containsPattern("x +2.21 +B +10 to 1000 +0.693")
                .contains("No fault was found");
    }

    @Test
    void whatIsMissingHasItsReason() throws IOException {
        Path file = csv("x", this::hum);

        assertThat(Outcome.of("diagnose", file).out()).contains("x: No velocity", "--measured-in");
        assertThat(Outcome.of("diagnose", file, "--measured-in", "g").out()).contains("x: No zone", "--iso-20816");
        Outcome refused =
                Outcome.of("diagnose", file, "--assets", Files.writeString(folder.resolve("a.yaml"), "asets: []"));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("a.yaml, line 1, asets", "did you mean 'assets'");
    }

    @Test
    void aColumnOfSpeedsOverridesTheNominalOne() throws IOException {
        Path file = csv("x,speed_rpm", t -> hum(t) + ",300");

        assertThat(channel("diagnose", file, "--measured-in", "g", "--rpm", 1775, "--json")
                        .at("/band_hz/0")
                        .asDouble())
                .isEqualTo(2);
        assertThat(Outcome.of("analyze", file, "--measured-in", "g", "--rpm", 1775)
                        .out())
                .contains("from 2 to 1000 Hz");
    }

    @Test
    void messagesArePutInOrderAndCarryTheirUnit() throws IOException {
        List<String> lines = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            lines.add("{\"unit\":\"p\",\"measured_in\":\"g\",\"time\":" + (1767607200 + i / 8.0)
                    + ",\"rate_hz\":2000,\"values\":"
                    + IntStream.range(250 * i, 250 * i + 250)
                            .mapToObj(k -> hum(k / 2000.0))
                            .toList() + "}");
        }
        Collections.swap(lines, 10, 12);
        lines.add(lines.get(3));

        JsonNode found = channel("diagnose", Files.write(folder.resolve("p.jsonl"), lines), "--json");
        assertThat(found.get("velocity_rms_mm_s").asDouble()).isCloseTo(2.207, withinPercentage(0.5));
        assertThat(found.has("shortfall")).isFalse();
    }

    @Test
    void aSensorsOwnValuesAreNoWaveform() throws IOException {
        Path file = Files.writeString(folder.resolve("plant.csv"), "time_s,overall\n0,1\n600,1\n1200,1\n1800,5\n");
        Object[] options = {"diagnose", file, "--assets", "examples/assets.yaml", "--unit", "plant/pump-1"};

        assertThat(Outcome.of(options).out())
                .containsPattern("overall +2.65 +B")
                .contains("5.00 mm/s, in zone D");
        options[0] = "analyze";
        assertThat(Outcome.of(options).out()).contains("not a waveform", "velocity: RMS 2.65 mm/s, zone B");
    }

    @Test
    void analyzeScalesAndNamesItsAmplitudes() throws IOException {
        Path volts = csv("x", t -> hum(t) / 10);
        String[] flags = {"--measured-in=g", "--scale=10", "--iso-20816=group-2-rigid"};

        assertThat(Outcome.of("analyze", volts, flags[0], flags[1], flags[2]).out())
                .contains("amplitude (g)", "RMS 0.0707 g", "velocity: RMS 2.21 mm/s from 10 to 1000 Hz, zone B");
        JsonNode estimate = new ObjectMapper()
                .readTree(Outcome.of("analyze", volts, flags[0], flags[1], "--json")
                        .out());
        assertThat(estimate.get("measured_in").asText()).isEqualTo("g");
        assertThat(estimate.get("amplitude").asDouble()).isCloseTo(0.1, withinPercentage(0.5));
        List<String> rows = Outcome.of("analyze", volts, flags[0], flags[1], flags[2], "--csv")
                .out()
                .lines()
                .toList();
        assertThat(rows).hasSizeGreaterThan(2).last().asString().startsWith("pump,x,overall,");
        assertThat(rows.subList(1, rows.size())).allSatisfy(row -> {
            assertThat(row).containsPattern(",g,2\\.20\\d*,B,0\\.69");
            assertThat(row.split(",", -1)).hasSameSizeAs(rows.get(0).split(",", -1));
        });
        assertThat(Outcome.of("analyze", volts).out()).doesNotContain("velocity", "amplitude (");
    }
}
