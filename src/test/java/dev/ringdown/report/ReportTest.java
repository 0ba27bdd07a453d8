package dev.ringdown.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ringdown.signal.Sensor;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    @Test
    void crossingsEnvelopePointsAndResidualAreThoseOfTheSignal() throws IOException {
        JsonNode event = dataOf(new Report(Pages.SETTINGS), Pages.strikes(1, 0)).at("/channels/0/events/0");
        double sinceStrike = event.get("start").asDouble() - 0.5;
        double[] crossings = unpack(event.at("/curves/crossings/seconds"));
        double[] times = unpack(event.at("/curves/envelopePoints/seconds"));
        double[] heights = unpack(event.at("/curves/envelopePoints/values"));
        for (int i = 0; i < 20; i++) {
            assertThat(Math.IEEEremainder(crossings[i] + sinceStrike, 0.025)).isCloseTo(0, within(3e-4));
            assertThat(Math.abs(heights[i] - 3)).isCloseTo(2 * Math.exp(-4 * (times[i] + sinceStrike)), within(0.06));
        }
        assertThat(rms(unpack(event.at("/curves/residual")))).isCloseTo(Pages.NOISE, within(0.001));
    }

    @Test
    void aMillionSamplesAndHundredsOfEventsMakeALightPage() throws IOException {
        JsonNode events =
                dataOf(new Report(Pages.SETTINGS), Pages.strikes(400, 0.002)).at("/channels/0/events");
        assertThat(events).hasSize(400).allMatch(event -> event.hasNonNull("curves"));
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(8_000_000);
    }

    @Test
    void thousandsOfWindowsMakeASmallPageThatSumsThemAllUp() throws IOException {
        JsonNode channel = dataOf(new Report(Pages.SETTINGS), Pages.noisy(3_200_000, i -> Math.sin(0.3 * i)))
                .at("/channels/0");
        assertThat(channel.at("/running/tones/0/windows").asInt())
                .isGreaterThan(2000)
                .isEqualTo(channel.get("eventCount").asInt());
        assertThat(channel.at("/running/level/rms").asDouble()).isCloseTo(Math.sqrt(0.5), within(0.005));
        assertThat(channel.get("events"))
                .filteredOn(event -> event.hasNonNull("curves"))
                .hasSizeBetween(4, 8);
        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(600_000);
    }

    @Test
    void aFullStoreKeepsEventsFromTheWholeRecordingIntact() throws IOException {
        JsonNode events = dataOf(new Report(Pages.SETTINGS, new SampleStore(64)), Pages.strikes(60, 0))
                .at("/channels/0/events");
        List<JsonNode> drawn = IntStream.range(0, 60)
                .mapToObj(events::get)
                .filter(event -> event.hasNonNull("curves"))
                .toList();
        assertThat(drawn)
                .hasSizeBetween(4, 30)
                .allSatisfy(event ->
                        assertThat(rms(unpack(event.at("/curves/residual")))).isCloseTo(Pages.NOISE, within(0.001)));
        assertThat(drawn.get(drawn.size() - 1).get("number").asInt()).isGreaterThan(45);
    }

    @Test
    void aClockThatStartsAgainGetsAStretchOfItsOwn() throws IOException {
        Report report = new Report(Pages.SETTINGS);
        Pages.analyse(report, "x", 1000, Pages.strikes(2, 0));
        report.newStretch(new Sensor("rig", "x"));
        JsonNode channels = dataOf(report, Pages.strikes(1, 0)).get("channels");
        assertThat(channels.findValuesAsText("eventCount")).containsExactly("2", "1");
    }

    @Test
    void theOutlineLosesNoPeak() {
        Outline outline = new Outline();
        for (int i = 0; i < 100_000; i++) {
            outline.add(i, i == 31_415 ? 9 : i == 99_999 ? -9 : Math.sin(i));
        }
        outline.shareAmong(1000);
        assertThat(outline.points())
                .hasSizeLessThanOrEqualTo(256)
                .contains(new Outline.Point(31_415, 9), new Outline.Point(99_999, -9));
    }

    private JsonNode dataOf(Report report, double[] values) throws IOException {
        Path page = folder.resolve("report.html");
        try (report) {
            Pages.analyse(report, "x", 1000, values);
            report.writeTo(page, "strikes");
        }
        String html = Files.readString(page);
        return new ObjectMapper().readTree(html.substring(html.indexOf("{\"title\"")));
    }

    static double[] unpack(JsonNode packed) {
        ByteBuffer codes =
                ByteBuffer.wrap(Base64.getDecoder().decode(packed.get("codes").asText()));
        int width = packed.get("width").asInt();
        return IntStream.range(0, packed.get("count").asInt())
                .mapToLong(i -> width == 0 ? i : width == 2 ? codes.getChar() : Integer.toUnsignedLong(codes.getInt()))
                .mapToDouble(code ->
                        packed.get("base").asDouble() + packed.get("step").asDouble() * (double) code)
                .toArray();
    }

    static double rms(double[] values) {
        return Math.sqrt(Arrays.stream(values).map(v -> v * v).average().orElseThrow());
    }
}
