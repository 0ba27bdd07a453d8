package dev.ringdown.console.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.Browser;
import dev.ringdown.console.view.Fixtures;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Drives the page in Chromium, against the real server. */
class ConsolePageTest {
    private static final String UNIT = "cabinet-1/A2";
    private static final String MARKUP = "<b>c/<img src=x onerror=alert(1)>&q=#";
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private static @Nullable Browser started;
    private static Browser browser;

    @BeforeAll
    static void startBrowser() {
        started = browser = Browser.start();
    }

    @AfterAll
    static void stopBrowser() {
        if (started != null) {
            started.close();
        }
    }

    /** The last page would otherwise go on polling a server that has closed. */
    @AfterEach
    void leaveThePage() {
        browser.open(URI.create("about:blank"));
        var unused = browser.complaints();
    }

    @Test
    void showsMarkupAsTextAndFollowsItsLink() throws Exception {
        try (FedConsole console = new FedConsole()) {
            console.estimate(estimate(MARKUP, 1));
            console.anomaly(anomaly(MARKUP, "firing"));
            console.rejection("""
                    {"schema":1,"reason":"not_json","detail":"%s","payload":"%s"}""".formatted(MARKUP, MARKUP));
            browser.open(console.address());

            awaitText("#active", MARKUP);
            assertThat(browser.text("#rejections")).contains("not_json: 1 message");
            browser.find(".tile").click();
            awaitText("#unit-active", "Inspect " + MARKUP);

            assertThat(browser.text("#unit-name")).isEqualTo(MARKUP);
            assertThat(browser.findAll("main img, h2 b, h3 b, p b")).isEmpty();
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void drawsAUnitsShapesBesideTheirBaselinesAndNamesTheWeakMount() throws Exception {
        try (FedConsole console = new FedConsole()) {
            console.modes("""
                    {"schema":1,"unit":"p","start_s":1,"end_s":21,"channels":["top","<b>low"],"missing":[],"near":"<b>low","modes":[
                     {"frequency_hz":29,"damping_ratio":0.01,"std_error":{"frequency_hz":0.1,"damping_ratio":0.001},"shape":{"top":0.6,"<b>low":1},
                      "baseline":{"frequency_hz":30,"damping_ratio":0.01,"shape":{"top":0.8,"<b>low":1}},"mac":0.98}]}""");
            browser.open(console.address().resolve("/#unit=p"));
            awaitText("#structure", "softened near <b>low");
            assertThat(browser.text("#structure")).contains("29.00 ± 0.10 Hz", "the baseline, at 30.00 Hz. MAC 0.980");
            assertThat(browser.findAll("#structure circle")).hasSize(4);
        }
    }

    @Test
    void saysWhatWasHeldBackAndWhy() throws Exception {
        try (FedConsole console = new FedConsole()) {
            console.status("""
                    {"schema":1,"unit":"p","channel":"x","at_s":1,"baselines":[],
                     "held_back":[{"type":"amplitude_change","reason":"mains_hum","detail":"It is <b>hum</b>."}]}""");
            console.incident("""
                    {"schema":1,"id":"i","unit":"p","state":"firing","severity":"warning","episodes":[
                     {"id":"a","channel":"x","type":"level_rise","state":"firing","severity":"warning","since_s":1,"at_s":1,"message":"Louder."},
                     {"id":"b","channel":"y","type":"frequency_shift","state":"firing","severity":"warning","since_s":1,"at_s":1,"symptom_of":"a","message":"Moved."}]}""");
            browser.open(console.address().resolve("/#unit=p"));
            awaitText("#held-back", "Amplitude change, x: It is <b>hum</b>.");
            assertThat(browser.text("#held-back")).contains("Frequency shift, y: Moved. It is listed as a symptom");
        }
    }

    @Test
    void aFleetWithASilentUnitIsNotAllNormalAndAnOutageIsSaidInWords() throws Exception {
        try (FedConsole console = new FedConsole()) {
            console.estimate(estimate("silent", 1));
            console.advance(Duration.ofMinutes(5));
            console.estimate(estimate(UNIT, 1));
            browser.open(console.address());
            awaitText("#verdict", "1 unit without recent data");
        }
        awaitText("#stale", "The console does not answer");
    }

    @Test
    void putsTheWorstOfTenThousandFirstAndFindsAnyOther() throws Exception {
        try (FedConsole console = new FedConsole()) {
            for (int i = 0; i < 10_000; i++) {
                console.estimate(estimate("cabinet-" + i / 10 + "/U" + i, 1));
            }
            console.anomaly(anomaly("cabinet-777/U7775", "firing"));
            browser.open(console.address());

            awaitText("#totals", "10,000 sensors");
            assertThat(browser.text(".tile")).contains("U7775", "Damping drop");
            assertThat(browser.findAll(".tile")).hasSize(120);
            browser.find("#next").click();
            awaitText("#matches", "121–240 of 10,000");
            browser.find("#search").sendKeys("u9876");
            awaitText("#matches", "1 found");

            assertThat(browser.text("#cabinets")).contains("cabinet-987", "U9876");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void drawsAUnitFromItsLinkAndHasItLearnAgain() throws Exception {
        try (FedConsole console = new FedConsole()) {
            IntStream.range(0, 30).forEach(i -> console.estimate(estimate(UNIT, 4 * i)));
            console.status(waveformStatus());
            console.status("""
                    {"schema":1,"unit":"%s","channel":"temperature_c","at_s":1,"value":9.5,"high":45,
                     "door":{"safe":false,"dew_point_c":12,"margin_c":-2.5}}""".formatted(UNIT));
            browser.open(console.address().resolve("/#unit=" + URLEncoder.encode(UNIT, UTF_8)));

            awaitText("#waveforms", "baseline 3.000 %");
            assertThat(browser.text("#conditions")).contains("Keep it shut", "2.5 °C below the dew point", "9.5 °C");
            assertThat(browser.pixels(".frequency canvas", 0x62b8ff)).isGreaterThan(100);
            assertThat(browser.pixels(".damping canvas", 0x4cc38a)).isGreaterThan(50);
            assertThat(browser.pixels(".ringdown canvas", 0xffc857)).isGreaterThan(500);

            browser.find("#relearn").click();
            assertThat(console.relearnt()).isEmpty();
            browser.find("#relearn-yes").click();
            awaitText("#relearn-answer", "has been asked");
            assertThat(console.relearnt()).containsExactly(UNIT);
            browser.find("#keep").click();
            browser.find("#keep-yes").click();
            awaitText("#relearn-answer", "asked to accept");
            assertThat(console.relearnt()).containsExactly(UNIT, "keep " + UNIT);

            console.status("""
                    {"schema":1,"unit":"cabinet-1/A3","channel":"temperature_c","at_s":1,"value":30,
                     "door":{"safe":true,"dew_point_c":12,"margin_c":18}}""");
            browser.run("location.hash = 'unit=cabinet-1/A3'");
            awaitText("#conditions", "30.0 °C");
            assertThat(browser.text(".door")).as("the door of a cold neighbour").contains("Keep it shut");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void showsVelocityZoneAndUnitsOnTheTileThePageTheTrendAndInMetrics() throws Exception {
        try (FedConsole console = new FedConsole()) {
            console.status("""
                    {"schema":1,"unit":"plant/p","channel":"x","at_s":100,"measured_in":"m/s2","kind":"pump",
                     "iso_20816":"group-2-rigid","zone_limits_mm_s":[1.4,2.8,4.5],"level":{"rms":0.7,"peak":2.1},
                     "vibration":{"start_s":96,"end_s":100,"velocity_rms_mm_s":3.1,"iso_zone":"C","band_hz":[10,500],
                      "shortfall":"The true one may be higher.","acceleration_rms_m_s2":0.7,
                      "acceleration_peak_m_s2":2.1,"crest_factor":3}}""");
            console.status("""
                    {"schema":1,"unit":"plant/p","channel":"overall","at_s":100,"measured_in":"mm/s",
                     "level":{"rms":1.5},"vibration":{"end_s":100,"velocity_rms_mm_s":1.5,"iso_zone":"B"}}""");
            console.trend("""
                    {"schema":1,"unit":"plant/p","channel":"x","at_s":100,"measured_in":"m/s2","series":[
                     {"quantity":"velocity_rms_mm_s","kind":"velocity","time_s":[0,50,100],"value":[1.2,2,3.1]},
                     {"quantity":"level_rms","kind":"level","baseline":{"expected":0.3},"time_s":[0,100],"value":[0.3,0.7]}]}""");
            browser.open(console.address());

            awaitText(".tile", "3.10 mm/s, zone C");
            browser.find(".tile").click();
            awaitText("#waveforms", "C, plan a repair");
            assertThat(browser.text("#waveforms"))
                    .contains("10 to 500 Hz", "may be higher", "2.10 m/s²", "C/D 4.5 mm/s", "its own overall value")
                    .doesNotContain("Kurtosis");
            browser.run("location.hash = 'unit=plant/p&period=hour'");
            awaitText("#waveforms", "baseline 0.300 m/s²");
            assertThat(browser.pixels(".trend canvas", 0xff7070)).isGreaterThan(10);
            assertThat(browser.complaints()).isEmpty();
            assertThat(Fixtures.get(console.address(), "/metrics").body())
                    .contains(
                            "ringdown_velocity_rms_mm_per_second{channel=\"x\",unit=\"plant/p\"} 3.1",
                            "ringdown_iso_zone{channel=\"x\",unit=\"plant/p\"} 3.0",
                            "ringdown_crest_factor{channel=\"x\",unit=\"plant/p\"} 3.0",
                            "ringdown_sensor_measured_in{channel=\"x\",measured_in=\"m/s2\",unit=\"plant/p\"} 1")
                    .doesNotContain("ringdown_crest_factor{channel=\"overall\"");
        }
    }

    @Test
    void drawsTheSpectrumAndKeepsItAsTheLevelMovesOn() throws Exception {
        try (FedConsole console = new FedConsole()) {
            int[] hz = IntStream.range(10, 200).toArray();
            double[] density = Arrays.stream(hz)
                    .mapToDouble(f -> f == 25 ? 1 : 0.01 / (1 + Math.pow((f - 61) / 1.83, 2)))
                    .toArray();
            String status = """
                    {"schema":1,"unit":"%s","channel":"vibration","at_s":1,"baselines":[],
                     "level":{"start_s":0,"end_s":1,"rms":%s,"peak":2.1,"kurtosis":1.9,
                       "bands":[{"low_hz":0,"high_hz":31.25,"rms":0.7}]}%s}""";
            console.status(status.formatted(UNIT, 0.812, """
                    ,"spectrum":{"hz":%s,"density":%s,"tones":[{"frequency_hz":25,"amplitude":1}],
                     "resonances":[{"frequency_hz":61,"damping_ratio":0.03,"amplitude":0.34}]}""".formatted(Arrays.toString(hz), Arrays.toString(density))));
            browser.open(console.address().resolve("/#unit=" + URLEncoder.encode(UNIT, UTF_8)));
            awaitText(".vibration-level", "0.812");

            console.status(status.formatted(UNIT, 0.934, ""));
            awaitText(".vibration-level", "0.934");

            assertThat(browser.text(".vibration-level")).contains("Kurtosis", "1.90", "0–31.3 Hz");
            assertThat(browser.text(".spectrum figcaption")).contains("tones: 25.0 Hz", "resonances: 61.0 Hz");
            assertThat(browser.pixels(".spectrum canvas", 0x62b8ff))
                    .as("the tone")
                    .isGreaterThan(10);
            assertThat(browser.pixels(".spectrum canvas", 0xffc857))
                    .as("the resonance")
                    .isGreaterThan(50);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void chartsAResonanceApartFromTheTone() throws Exception {
        try (FedConsole console = new FedConsole()) {
            for (int i = 0; i < 10; i++) {
                console.estimate(estimate(UNIT, 2 * i).replace("ringdown", "steady"));
                String ambient = estimate(UNIT, 2 * i + 1).replace("ringdown", "ambient");
                console.estimate(ambient.replace("hz\":10,", "hz\":61,"));
            }
            browser.open(console.address().resolve("/#unit=" + URLEncoder.encode(UNIT, UTF_8)));

            awaitText("#waveforms", "Resonance: Frequency 61.00 Hz");
            assertThat(browser.text(".frequency figcaption")).contains("Frequency 10.00 Hz");
            assertThat(browser.findAll(".frequency")).hasSize(2);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void keepsFocusAsThingsChangeAndSaysWhenItIsNotLive() throws Exception {
        try (FedConsole console = new FedConsole()) {
            console.estimate(estimate("cabinet-1/A1", 1));
            console.estimate(estimate(UNIT, 1));
            browser.open(console.address());
            awaitText("#verdict", "All units normal");
            assertThat(browser.find("#stale").isDisplayed()).isFalse();
            browser.run("document.querySelectorAll('.tile')[1].focus()");

            console.anomaly(anomaly(UNIT, "firing"));
            awaitText(".tile", "Damping drop");
            assertThat((String) browser.run("return document.activeElement.innerText"))
                    .contains("A2")
                    .doesNotContain("A1");
            console.anomaly(anomaly(UNIT, "resolved"));
            awaitText("#recent", UNIT);

            console.advance(Duration.ofHours(1));
            awaitText("#stale", "Data is stale");
            assertThat(browser.text("#verdict")).contains("unknown");
            assertThat(browser.complaints()).isEmpty();
        }
        awaitText("#stale", "The console cannot be reached");
    }

    @Test
    void goesByEachSensorsRhythmAndSaysWhatWasSkipped() throws Exception {
        try (FedConsole console = new FedConsole()) {
            console.estimate(estimate("cabinet-1/new", 1));
            console.advance(Duration.ofMinutes(5));
            browser.open(console.address());
            awaitText("#stale", "They may only be asleep");

            console.estimate(estimate(UNIT, 1));
            console.status("""
                    {"schema":1,"unit":"%s","channel":"vibration","usual_pause_s":3600,"skipped_share":0.46}""".formatted(UNIT));
            console.status("""
                    {"schema":1,"unit":"%s","channel":"temperature_c","usual_pause_s":3600,"value":30,"door":{"safe":true}}""".formatted(UNIT));
            console.anomaly(Outlooks.episode("cabinet-2/A1", "a", "i", "sensor_clock", "firing", "warning"));
            console.anomaly(Outlooks.episode(UNIT, "b", "j", "sensor_overloaded", "firing", "warning"));
            browser.open(console.address().resolve("/#unit=" + URLEncoder.encode(UNIT, UTF_8)));
            awaitText("#conditions", "Safe to open");
            console.advance(Duration.ofMinutes(40));

            awaitText("#heard", "vibration: heard 40 min ago (usually pauses up to 60 min)");
            assertThat(browser.find("#stale").isDisplayed()).isFalse();
            assertThat(browser.text("#feed")).contains("Live", "last message 40 min ago");
            assertThat(browser.text("#unit-level")).doesNotContain("No recent data");
            assertThat(browser.text("#conditions")).contains("the readings are old");
            assertThat(browser.text(".skipped")).contains("46.0 % of recent samples were skipped");
            assertThat(textOf("#cabinets"))
                    .contains("heard 40 min ago", "No recent data, rhythm not known")
                    .contains("Sensor clock stopped or jumped", "Sensor overloaded, samples skipped");

            console.advance(Duration.ofHours(3));
            awaitText("#heard", "overdue");
            assertThat(browser.text("#stale")).contains("Data is stale").doesNotContain("asleep");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void chartsEachPeriodOnRequestWithItsBandIncidentAndForecast() throws Exception {
        try (FedConsole console = new FedConsole()) {
            console.status(Outlooks.forecast(UNIT, 20));
            console.trend(Outlooks.trend(UNIT, 300));
            console.anomaly(Outlooks.episode(UNIT, "a", "i", "damping_drop", "firing", "warning"));
            browser.open(console.address().resolve("/#unit=" + URLEncoder.encode(UNIT, UTF_8)));

            awaitText(".forecast", "Critical in about 20 days if the trend goes on (between 15 days and 30 days)");
            assertThat(browser.text(".tile")).contains("Critical in about 20 days");
            assertThat((String) browser.run("return performance.getEntriesByType('resource').map(r => r.name).join()"))
                    .contains("api/unit")
                    .doesNotContain("api/trends");

            browser.find("#periods a[href*=hour]").click();
            awaitText(".trend", "last 60 min");
            assertThat(browser.pixels(".trend canvas", 0xd49bff))
                    .as("a forecast far beyond the hour")
                    .isZero();
            browser.find("#periods a[href*=day]").click();
            awaitText(".trend", "last 24 h");
            browser.find("#periods a[href*=year]").click();
            awaitText(".trend", "all 300 days");
            browser.find("#periods a[href*=month]").click();
            awaitText(".trend", "last 31 days");

            assertThat(browser.text(".trend")).contains("Damping of the ring-down at 31.0 Hz", "baseline 3.00 %");
            assertThat(browser.pixels(".trend canvas", 0x62b8ff))
                    .as("the trend")
                    .isGreaterThan(100);
            assertThat(browser.pixels(".trend canvas", 0x4cc38a))
                    .as("the baseline")
                    .isGreaterThan(50);
            assertThat(browser.pixels(".trend canvas", 0xd49bff))
                    .as("the forecast")
                    .isGreaterThan(50);
            assertThat((Long) browser.run("""
                    const canvas = document.querySelector('.trend canvas');
                    const {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
                    return data.filter((red, i) => i % 4 === 0 && red > 240 && data[i + 2] < 110).length;
                    """)).as("the incident's amber").isGreaterThan(1_000);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void showsAUnitAmongItsPeersOrWhyItCannot() throws Exception {
        try (FedConsole console = new FedConsole()) {
            String status = """
                    {"schema":1,"unit":"%s","channel":"vibration","at_s":1,"peers":{"pattern":"%s",%s}}""";
            console.status(status.formatted(UNIT, MARKUP, """
                    "verdict":"none","reason":"Too few match %s.","count":2""".formatted(MARKUP)));
            browser.open(console.address().resolve("/#unit=" + URLEncoder.encode(UNIT, UTF_8)));
            awaitText(".peers", "Too few match " + MARKUP);
            assertThat(browser.findAll("main img, .peer")).isEmpty();

            console.status(status.formatted(UNIT, MARKUP, """
                    "count":9,"verdict":"unlike","quantities":[
                      {"quantity":"frequency_hz","value":31,"median":30,"low":28,"high":32},
                      {"quantity":"damping_ratio","value":0.01,"median":0.03,"low":0.02,"high":0.04}]"""));
            awaitText(".peers", "Unlike its peers");

            assertThat(browser.text(".peer")).contains("31.00 Hz", "within 28.00 Hz to 32.00 Hz");
            assertThat(browser.text(".outside")).contains("Damping 1.00 %", "median 3.00 %");
            assertThat(browser.find(".outside circle").getRect().x)
                    .isLessThan(browser.find(".outside rect").getRect().x);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void listsIncidentsWithTheirEpisodesAndStaysSmallForTenThousandSensors() throws Exception {
        try (FedConsole console = new FedConsole()) {
            for (int i = 0; i < 10_000; i++) {
                String unit = "cabinet-" + i / 10 + "/U" + i;
                console.estimate(estimate(unit, 1));
                console.trend(Outlooks.trend(unit, 3));
                if (i % 10 == 0) {
                    console.anomaly(Outlooks.episode(unit, "a", "i", "damping_drop", "firing", "warning"));
                }
            }
            console.anomaly(Outlooks.episode("cabinet-50/U500", "b", "i", "level_rise", "firing", "critical"));
            browser.open(console.address());

            awaitText("#active-title", "50 OF 1000");
            assertThat(browser.text("#active .card")).contains("Level rise", "U500", "2 episodes");
            browser.find("#active summary").click();
            browser.find("#attention").click();
            awaitText("#matches", "of 1,000");

            assertThat(browser.text("#active .episode:last-child"))
                    .as("still open")
                    .contains("Damping drop");
            assertThat((Long) browser.run("return document.querySelectorAll('*').length"))
                    .isLessThan(3_000);
            assertThat((Long) browser.run(
                            "return Math.max(...performance.getEntriesByType('resource').map(r => r.decodedBodySize))"))
                    .isBetween(1L, 100_000L);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    private static void awaitText(String selector, String expected) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!textOf(selector).contains(expected) && System.nanoTime() - deadline < 0) {
            LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
        }
        assertThat(textOf(selector)).contains(expected);
    }

    private static String textOf(String selector) {
        return (String) browser.run("return document.querySelector(arguments[0])?.innerText ?? ''", selector);
    }

    private static String estimate(String unit, int startSeconds) {
        return """
                {"schema":1,"id":"%s%d","unit":"%s","channel":"vibration","kind":"ringdown","start_s":%d,"end_s":%d,
                 "frequency_hz":10,"damping_ratio":0.03,"decay_rate_per_s":1.886,"amplitude":1,"phase_rad":0,
                 "std_error":{"frequency_hz":0.02,"damping_ratio":0.001}}""".formatted(unit, startSeconds, unit, startSeconds, startSeconds + 1);
    }

    private static String anomaly(String unit, String state) {
        return """
                {"schema":1,"id":"one","unit":"%s","channel":"vibration","type":"damping_drop","state":"%s",
                 "severity":"warning","since_s":1,"at_s":2,"message":"Inspect %s"}""".formatted(unit, state, unit);
    }

    private static String waveformStatus() {
        double[] times = IntStream.range(0, 200).mapToDouble(i -> i / 100.0).toArray();
        double[] values = Arrays.stream(times)
                .map(t -> Math.exp(-1.886 * t) * Math.sin(20 * Math.PI * t))
                .toArray();
        return """
                {"schema":1,"unit":"%s","channel":"vibration","at_s":117,
                 "baselines":[{"kind":"ringdown","count":30,"learnt":true,
                   "frequency_hz":{"expected":10,"low":9.9,"high":10.1},
                   "damping_ratio":{"expected":0.03,"low":0.026,"high":0.034}}],
                 "ringdown":{"estimate":%s,"times_s":%s,"values":%s}}""".formatted(UNIT, estimate(UNIT, 116), Arrays.toString(times), Arrays.toString(values));
    }
}
