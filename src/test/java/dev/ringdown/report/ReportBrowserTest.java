package dev.ringdown.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ringdown.Browser;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

class ReportBrowserTest {
    private static final int INK = 0x33415c;
    private static final int BLUE = 0x0072b2;
    private static final int ORANGE = 0xd55e00;
    private static final int GREEN = 0x009e73;

    private static Browser browser;

    @TempDir
    Path folder;

    /** Here and not once for the class, so that each test is counted as skipped. */
    @BeforeEach
    void startBrowser() {
        browser = browser == null ? Browser.start() : browser;
    }

    @AfterEach
    void theConsoleIsSilent() {
        if (browser != null) {
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void drawsEveryPlotAndLoadsNothing() throws IOException {
        show("x", 1000, Pages.strikes(3, 1));
        assertThat(browser.pixels("#recording canvas", INK)).isGreaterThan(500);
        assertThat(browser.pixels("#fit canvas", ORANGE)).isGreaterThan(500);
        assertThat(browser.pixels("#residual canvas", INK)).isGreaterThan(500);
        assertThat(browser.pixels("#crossings canvas", GREEN)).isGreaterThan(100);
        assertThat(browser.pixels("#spectrum canvas", BLUE)).isGreaterThan(100);
        assertThat(browser.pixels("#autocorrelation canvas", ORANGE)).isGreaterThan(100);
        assertThat(browser.pixels("#trends canvas", BLUE)).isGreaterThan(30);
        assertThat(browser.text(".equation")).matches("x″ \\+ (7\\.9|8\\.0)\\d+ x′ \\+ 15[78]\\d\\d x = 0");
        assertThat(drawnFitMiss()).isCloseTo(Pages.NOISE, within(0.001));
        assertThat(browser.run("return performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Permission is hereby granted");
    }

    @Test
    void givesAmplitudesTheirUnit() throws IOException {
        show("accel", 1000, Pages.strikes(2, 1));

        assertThat(browser.text("#parameters")).containsPattern("Amplitude C\\s.* m/s²");
        assertThat(browser.text("#events")).contains("m/s²");
    }

    @Test
    void selectsAnEventByClickButtonKeyAndTable() throws IOException {
        show("x", 1000, Pages.strikes(3, 1));
        assertThat(firstFigure()).isCloseTo(20, within(0.01));
        browser.mouse()
                .moveToElement(browser.find("#recording .u-over"))
                .click()
                .perform();
        assertThat(firstFigure()).isCloseTo(19, within(0.01));
        browser.find("#next").click();
        assertThat(firstFigure()).isCloseTo(18, within(0.01));
        browser.mouse().sendKeys(Keys.ARROW_LEFT).perform();
        assertThat(browser.text("#event-title")).isEqualTo("Event 2 of 3");
        browser.find("#events tbody tr").click();
        assertThat(browser.text("#event-title")).isEqualTo("Event 1 of 3");
    }

    @Test
    void zoomsTheTimePlotsTogetherAndBack() throws IOException {
        show("x", 1000, Pages.strikes(3, 1));
        double whole = span("#fit");
        drag("#fit");
        assertThat(span("#fit"))
                .isLessThan(whole / 4)
                .isEqualTo(span("#residual"))
                .isEqualTo(span("#crossings"));
        browser.mouse().doubleClick(browser.find("#fit .u-over")).perform();
        assertThat(span("#residual")).isCloseTo(whole, within(1e-6));
        drag("#recording");
        assertThat(span("#recording")).isLessThan(2);
        assertThat(browser.text("#event-title")).isEqualTo("Event 1 of 3");
    }

    @Test
    void saysWhatEachStrikeWasTakenFor() throws IOException {
        show("x", 1000, Pages.strikes(3, 1));
        assertThat(browser.run("return byId('verdicts').innerText").toString().lines())
                .filteredOn(row -> row.contains("ring-down, after a strike"))
                .hasSize(3);
        assertThat(browser.text("#verdicts")).doesNotContain("NaN");
        assertThat(browser.find("#unlisted-part").isDisplayed()).isFalse();
    }

    @Test
    void showsRefusedTermsAndMarginsAndCountsWhatItLeavesOut() throws IOException {
        Path page = folder.resolve("report.html");
        var refused = Collections.nCopies(8, new Explanation.Refused(1500, 2, 0.25, "it is <b>hum</b>"));
        try (Report report = new Report(Pages.SETTINGS)) {
            for (int i = 0; i < 205; i++) {
                report.explained(
                        new Sensor("rig", "x"),
                        new Explanation(
                                Timestamp.ofSeconds(i),
                                Timestamp.ofSeconds(i + 0.5),
                                true,
                                "bounce",
                                "it is so",
                                12.5,
                                refused));
            }
            report.writeTo(page, "x");
        }
        browser.open(page.toUri());

        assertThat(browser.text("#verdicts tbody tr:nth-child(2)"))
                .contains(
                        "500 ms",
                        "It is so. Score 12.5 over the background alone.",
                        "Refused 1.5000 kHz, decay 2.00 /s, amplitude 0.250: it is <b>hum</b>.",
                        "Left out: 2 smaller terms.");
        assertThat(browser.text("#unlisted")).isEqualTo("bounce ×5: it is so");
    }

    @Test
    void markupInANameIsText() throws IOException {
        String name = "</script><script>window.ran=1</script><!--<img src=x onerror=\"window.ran=1\"> &amp; %s";
        show(name + "\u0007", 1000, Pages.strikes(1, 0));
        assertThat(browser.text("#channel-name")).isEqualTo(name + "\\u0007");
        assertThat(browser.text("#title")).startsWith(name);
        assertThat(browser.text("#notes")).startsWith(name);
        assertThat(browser.findAll("img")).isEmpty();
        assertThat(browser.run("return window.ran")).isNull();
    }

    @Test
    void tinyTimesAndValuesReadWell() throws IOException {
        show("x", 1e10, Arrays.stream(Pages.strikes(2, 0)).map(v -> v * 1e-20).toArray());
        assertThat(browser.text("#figures")).contains(" MHz", " ns").doesNotContain("e-", "NaN");
        assertThat(browser.text("#parameters")).contains("×10⁻²¹");
        assertThat(browser.pixels("#fit canvas", ORANGE)).isGreaterThan(500);
    }

    @Test
    void drawsAnAperiodicResponse() throws IOException {
        show("x", 1000, Pages.noisy(3000, i -> 3 * Math.exp(-0.003 * i) - 3 * Math.exp(-0.02 * i)));
        assertThat(browser.text("#kind")).isEqualTo("aperiodic");
        assertThat(firstFigure()).isCloseTo(3, within(0.1));
        assertThat(drawnFitMiss()).isCloseTo(Pages.NOISE, within(0.001));
    }

    @Test
    void drawsAResonanceInTheSpectrumAndTheAutocorrelation() throws IOException {
        Random random = new Random(3);
        double[] values = new double[20_000];
        for (int i = 2; i < values.length; i++) {
            values[i] = 2 * 0.99 * Math.cos(0.3) * values[i - 1] - 0.99 * 0.99 * values[i - 2] + random.nextGaussian();
        }
        show("x", 1000, values);
        assertThat(browser.text("#kind")).isEqualTo("ambient");
        assertThat(browser.pixels("#density canvas", ORANGE)).isGreaterThan(100);
        assertThat(browser.pixels("#fit canvas", ORANGE)).isGreaterThan(500);
        Object miss = browser.run("""
                const {measured, fitted} = REPORT.channels[0].events[0].curves.autocorrelation;
                return Math.max(...unpack(measured).map((r, i) => Math.abs(r - unpack(fitted)[i])));
                """);
        assertThat((Double) miss).isLessThan(0.3);
    }

    @Test
    void drawsARunningMachinesTonesAndLevelButNoDamping() throws IOException {
        show("x", 1000, Pages.noisy(20_000, i -> Math.sin(0.3 * i) + 0.2 * Math.sin(0.6 * i)));
        assertThat(browser.pixels("#density canvas", BLUE)).isGreaterThan(30);
        assertThat(browser.pixels("#level canvas", BLUE)).isGreaterThan(30);
        assertThat(browser.text("#lasting")).contains("Tone 47.7", "harmonic 2× 95.4");
        assertThat(browser.text("#level-figures")).contains("0.72");
        assertThat(browser.text("#figures")).doesNotContain("Damping");
    }

    @Test
    void comparesChannelsThatHaveAnEventEach() throws IOException {
        Path page = folder.resolve("report.html");
        try (Report report = new Report(Pages.SETTINGS)) {
            Pages.analyse(report, "slow", 1000, Pages.strikes(1, 0));
            Pages.analyse(report, "fast", 2000, Pages.strikes(1, 0));
            report.writeTo(page, "two");
        }
        browser.open(page.toUri());
        assertThat(browser.findAll("#events tbody tr")).hasSize(2);
        assertThat(browser.findAll("#trends canvas")).hasSize(3);
        browser.findAll("#channel option").get(1).click();
        assertThat(firstFigure()).isCloseTo(40, within(0.02));
    }

    @Test
    void aChannelWithNoEstimateSaysWhy() throws IOException {
        show("x", 1000, new double[500]);
        assertThat(browser.text("#channel-note")).contains("No estimate", "constant");
        assertThat(browser.find("#event").isDisplayed()).isFalse();
    }

    private void show(String channel, double rateHz, double[] values) throws IOException {
        Path page = folder.resolve("report.html");
        try (Report report = new Report(Pages.SETTINGS)) {
            Pages.analyse(report, channel, rateHz, values);
            report.note(channel);
            report.writeTo(page, channel);
        }
        browser.open(page.toUri());
    }

    /** The root mean square distance of the page's own fitted curve from the samples. */
    private static double drawnFitMiss() {
        return (Double) browser.run("""
                const estimate = REPORT.channels[0].events[0];
                const raw = unpack(estimate.curves.raw);
                const misses = unpack(estimate.curves.seconds).map((t, i) => raw[i] - fitAt(estimate, t));
                return Math.hypot(...misses) / Math.sqrt(raw.length);
                """);
    }

    private static double firstFigure() {
        return Double.parseDouble(browser.text("#figures strong").replaceAll(" .*", ""));
    }

    private static void drag(String chart) {
        WebElement plot = browser.find(chart + " .u-over");
        browser.mouse()
                .clickAndHold(plot)
                .moveByOffset(50, 0)
                .moveByOffset(50, 0)
                .release()
                .perform();
    }

    private static double span(String chart) {
        return Double.parseDouble(browser.find(chart).getDomAttribute("data-span"));
    }
}
