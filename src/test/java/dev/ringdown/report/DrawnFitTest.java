package dev.ringdown.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.cli.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a report states of a fit is true of the curve that it draws, on every shared recording. */
class DrawnFitTest {
    private static final Path SHARED = Path.of("../shared/recordings");

    @TempDir
    Path folder;

    @Test
    void theDrawnResidualHasTheStatedRms() throws IOException {
        assumeTrue(Files.exists(SHARED), SHARED + " is absent");
        ObjectMapper json = new ObjectMapper();
        for (JsonNode recording : json.readTree(SHARED.resolve("expected.json").toFile())) {
            String name = recording.get("file").asText();
            Path page = folder.resolve("report.html");
            Outcome.of(Stream.concat(
                            Stream.of("analyze", SHARED.resolve(name), "--report", page),
                            recording.get("options").valueStream().map(JsonNode::asText))
                    .toArray());
            String html = Files.readString(page);
            JsonNode data =
                    json.readTree(html.substring(html.indexOf("application/json\">") + "application/json\">".length()));
            for (JsonNode event : data.findParents("curves")) {
                JsonNode curves = event.get("curves");
                if (curves.isNull() || event.get("kind").asText().equals("ambient")) {
                    continue;
                }
                double stated = curves.get("residualRms").asDouble();
                if (!curves.get("cut").asBoolean()) {
                    assertThat(ReportTest.rms(ReportTest.unpack(curves.get("residual"))))
                            .as(name)
                            .isCloseTo(stated, withinPercentage(5));
                }
                if (event.get("kind").asText().equals("ringdown")) {
                    // The estimate's own figure leaves out spikes and clipped samples.

                    assertThat(curves.get("r2").asDouble())
                            .isCloseTo(event.at("/quality/r2").asDouble(), within(0.01));
                }
            }
        }
    }
}
