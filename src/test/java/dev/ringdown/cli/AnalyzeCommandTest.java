package dev.ringdown.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalyzeCommandTest {
    private static final double FREQUENCY_HZ = 12;
    private static final double DECAY_PER_SECOND = 1.5;

    @TempDir
    Path folder;

    private Path tap;

    @BeforeEach
    void writeATap() throws IOException {
        StringBuilder text = new StringBuilder("time_ms,x,flat,temperature_c,blank\n");
        for (int ms = 0; ms < 4000; ms++) {
            double t = ms / 1000.0;
            double x = Math.exp(-DECAY_PER_SECOND * t) * Math.sin(2 * Math.PI * FREQUENCY_HZ * t);
            text.append(ms + "," + x + ",0," + (20 + x) + ",\n");
        }
        tap = Files.writeString(folder.resolve("tap.csv"), text);
    }

    @Test
    void jsonHoldsOnlyEstimatesAndReasonsGoToStandardError() throws IOException {
        Outcome outcome = Outcome.of("analyze", tap, "--json", "--method", "crossing");

        assertThat(outcome.status()).isZero();
        assertThat(outcome.out()).hasLineCount(1);
        JsonNode estimate = new ObjectMapper().readTree(outcome.out());
        assertThat(estimate.get("unit").asText()).isEqualTo("tap");
        assertThat(estimate.get("channel").asText()).isEqualTo("x");
        assertThat(estimate.get("frequency_hz").asDouble()).isCloseTo(FREQUENCY_HZ, withinPercentage(0.1));
        assertThat(estimate.get("decay_rate_per_s").asDouble()).isCloseTo(DECAY_PER_SECOND, withinPercentage(2));
        assertThat(outcome.err())
                .contains(
                        "tap, flat: no estimate: ",
                        "tap, blank: no estimate: ",
                        "temperature_c: no estimate: this channel is a");
    }

    @Test
    void theTableHasALineForEachEstimateAndEachReason() {
        Outcome outcome = Outcome.of("analyze", tap, "--unit", "a\u001bb", "--column", "x", "--column", "flat");

        List<String> lines = outcome.out().lines().toList();
        assertThat(lines).hasSize(5);
        String[] cells = lines.get(1).split(" +", -1);
        assertThat(cells).startsWith("a\\u001bb", "x", "ringdown");
        assertThat(Double.parseDouble(cells[4])).isCloseTo(FREQUENCY_HZ, withinPercentage(0.1));
        // 2b = 3, and ω² = (24π)² + 1.5².
        assertThat(lines.get(3)).startsWith("a\\u001bb, x: x'' + 3.000 x' + 5687.1 x = 0");
        assertThat(lines.get(4)).startsWith("a\\u001bb, flat: no estimate: ");
    }

    @Test
    void anUnusableFileCostsTheOthersNothing() throws IOException {
        Path junk = Files.writeString(folder.resolve("junk.jsonl"), "nonsense\n".repeat(25));

        Outcome outcome = Outcome.of("analyze", folder.resolve("absent.csv"), junk, tap, "--json");

        assertThat(outcome.status()).isEqualTo(2);
        assertThat(outcome.out()).hasLineCount(1);
        assertThat(outcome.err())
                .contains("absent.csv: no such file", "junk.jsonl, line 10: ", "no usable samples", "15 more")
                .doesNotContain("line 11");
    }
}
