package dev.ringdown.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.Browser;
import dev.ringdown.recording.Visits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayBrowserTest {
    private static final String MARKUP = "</script><img src=x>";
    private static final int BLUE = 0x0072b2;
    private static final int PURPLE = 0xa040c0;

    @TempDir
    Path folder;

    @Test
    void aFleetOfTenThousandOpensOnItsWorstUnitAndAnyOtherCanBeFound() throws IOException {
        var names = IntStream.range(0, 10_000)
                .mapToObj(i -> i == 5000 ? MARKUP : "u" + i)
                .toList();
        Files.write(
                folder.resolve("trends.jsonl"),
                names.stream().map(name -> message(name, """
                "series":[{"quantity":"level_rms","time_s":[0,50,100],"value":[1,1.2,3]}]""")).toList());
        Files.write(
                folder.resolve("status.jsonl"),
                names.stream()
                        .map(name -> message(name, name.equals("u7") ? """
                "forecast":{"type":"level_rise","quantity":"level_rms","critical_at_s":150,"earliest_s":120,"latest_s":200}""" : "\"at_s\":100"))
                        .toList());
        Files.writeString(folder.resolve("incidents.jsonl"), message(MARKUP, """
                "id":"i","state":"firing","severity":"critical","worst_severity":"critical","since_s":60,"at_s":90,\
                "episodes":[{"id":"a","channel":"x","type":"level_rise","state":"firing","severity":"critical",\
                "since_s":60,"at_s":90,"message":"Inspect the bearings."}]"""));
        Path page = folder.resolve("fleet.html");
        new ReplayResults(folder, Visits.NONE).writePage(page, "fleet");

        try (Browser browser = Browser.start()) {
            browser.open(page.toUri());
            assertThat(browser.text("#summary")).isEqualTo("10,000 units · 1 incident · 1 forecast");
            assertThat(browser.text("#unit-name")).isEqualTo(MARKUP);
            assertThat(browser.text("#findings")).contains("Critical, from 60 s, still open", "Inspect the bearings.");
            assertThat(browser.findAll("#units button")).hasSize(120);
            assertThat(browser.pixels("#trends canvas", BLUE)).isGreaterThan(100);
            assertThat(isShadedAt(browser, 0.85)).isTrue();
            assertThat(isShadedAt(browser, 0.35)).isFalse();

            browser.find("#units button:nth-child(2)").click();
            assertThat(browser.text("#findings"))
                    .contains("level rise would turn critical at about 150 s (120 s to 200 s)");
            assertThat(browser.pixels("#trends canvas", PURPLE)).isGreaterThan(100);

            browser.find("#search").sendKeys("u9999");
            browser.find("#units button").click();
            assertThat(browser.text("#unit-name")).isEqualTo("u9999");
            assertThat(isShadedAt(browser, 0.85)).isFalse();
            assertThat(browser.findAll("img")).isEmpty();
            assertThat(browser.run("return performance.getEntriesByType('resource').length"))
                    .isEqualTo(0L);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void showsTheLastVelocityAndDrawsTheZonesOnItsTrend() throws IOException {
        Files.writeString(folder.resolve("trends.jsonl"), message("pump", """
                "series":[{"quantity":"velocity_rms_mm_s","kind":"velocity","time_s":[0,100],"value":[1,5]}]"""));
        Files.writeString(folder.resolve("status.jsonl"), message("pump", """
                "at_s":100,"zone_limits_mm_s":[1.4,2.8,4.5],"vibration":{"end_s":100,"velocity_rms_mm_s":5,"iso_zone":"D"}"""));
        Files.writeString(folder.resolve("incidents.jsonl"), "");
        Path page = folder.resolve("pump.html");
        new ReplayResults(folder, Visits.NONE).writePage(page, "pump");

        try (Browser browser = Browser.start()) {
            browser.open(page.toUri());
            assertThat(browser.text("#findings")).contains("at 100 s", "5.00 mm/s", "zone: D");
            assertThat(browser.text("#trends")).contains("Velocity, RMS");
            assertThat(browser.pixels("#trends canvas", 0xd53030)).isGreaterThan(10);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    /** Whether most of the plot's column at this share of its width is red. */
    private static boolean isShadedAt(Browser browser, double share) {
        return (Boolean) browser.run("""
                const canvas = document.querySelector('#trends canvas');
                const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
                copy.drawImage(canvas, 0, 0);
                const {data} = copy.getImageData(arguments[0] * canvas.width, 0, 1, canvas.height);
                return data.filter((red, i) => i % 4 === 0 && red > data[i + 1] + 100).length > canvas.height / 2;
                """, share);
    }

    private static String message(String unit, String fields) {
        return "{\"unit\":\"" + unit + "\",\"channel\":\"x\"," + fields + "}";
    }
}
