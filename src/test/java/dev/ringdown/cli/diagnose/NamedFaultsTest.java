package dev.ringdown.cli.diagnose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.Browser;
import dev.ringdown.Schemas;
import dev.ringdown.cli.Outcome;
import dev.ringdown.oscillator.Oscillation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, on simulated machines. */
class NamedFaultsTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    private Path failingMotor(String fault, int seconds) {
        Path file = folder.resolve("motor.jsonl");
        assertThat(Outcome.of(
                                "simulate",
                                "--units",
                                1,
                                "--fault",
                                "plant/motor-1:" + fault,
                                "--duration",
                                seconds,
                                "--out",
                                file)
                        .status())
                .isZero();
        return file;
    }

    private List<JsonNode> lines(String name) throws IOException {
        return JSON.readerFor(JsonNode.class)
                .<JsonNode>readValues(folder.resolve(name).toFile())
                .readAll();
    }

    @Test
    void aFailingBearingLeadsOneIncidentAndClearsAfterItsRepair() throws IOException {
        Outcome.of(
                "replay", failingMotor("inner-race:40-130", 200), "--assets", "examples/assets.yaml", "--out", folder);

        assertThat(lines("anomalies.jsonl").stream().filter(each -> each.has("cause")))
                .allMatch(each -> each.get("cause").asText().equals("inner_race"))
                .extracting(each -> each.get("state").asText())
                .startsWith("firing")
                .endsWith("resolved");
        assertThat(lines("incidents.jsonl")).singleElement().satisfies(incident -> {
            assertThat(incident.get("cause").asText()).isEqualTo("inner_race");
            assertThat(incident.get("since_s").asDouble()).isBetween(40.0, 70.0);
        });
        assertThat(Files.readString(folder.resolve("trends.jsonl"))).contains("impact_rms");
        for (Map.Entry<String, String> file : Map.of(
                        "anomalies", "anomaly", "incidents", "incident", "status", "status", "trends", "trend")
                .entrySet()) {
            lines(file.getKey() + ".jsonl").forEach(line -> Schemas.assertFits(file.getValue(), line.toString()));
        }
    }

    @Test
    void theReportMarksTheDefectInTheEnvelope() {
        Path page = folder.resolve("motor.html");
        Outcome outcome = Outcome.of(
                "diagnose", failingMotor("outer-race", 30), "--assets", "examples/assets.yaml", "--report", page);
        // 3.585 × 1,760 rpm.
        assertThat(outcome.out()).contains("outer race is damaged", "105 Hz", "The spectrum shows 1760 rpm");
        try (Browser browser = Browser.start()) {
            browser.open(page.toUri());
            assertThat(browser.text(".finding")).contains("outer race is damaged");

            assertThat(browser.pixels(".envelope-spectrum canvas", 0xc43c00)).isPositive();
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void aBumpTestGivesTheMarginAndTheAmplification() throws IOException {
        Oscillation ring = Oscillation.ofDampingRatio(1, 0.02, 31, 0);
        Random random = new Random(1);
        Path file = Files.writeString(
                folder.resolve("bump.csv"),
                IntStream.range(0, 3000)
                        .mapToObj(i -> i / 1000.0 + ","
                                + ((i < 500 ? 0 : ring.at(i / 1000.0 - 0.5)) + 0.005 * random.nextGaussian()) + "\n")
                        .collect(Collectors.joining("", "time_s,x\n", "")));

        // At r = 30 / 31 and ζ = 0.02, the amplification is 13.4.
        assertThat(Outcome.of("analyze", file, "--rpm", 1800).out())
                .contains("near resonance: A mode at 31 Hz lies 3.3% above", "13.4 times");
        assertThat(Outcome.of("analyze", file, "--rpm", 1200).out()).contains("clear of resonance");
        assertThat(JSON.readTree(Outcome.of("diagnose", file, "--rpm", 1800, "--json")
                                .out())
                        .at("/findings/0/margin")
                        .asDouble())
                .isCloseTo(1 / 30.0, withinPercentage(2));
    }
}
