package dev.ringdown.cli.job;

import static dev.ringdown.console.view.Fixtures.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import dev.ringdown.Browser;
import dev.ringdown.Firefox;
import dev.ringdown.cli.EmbeddedKafka;
import dev.ringdown.cli.Outcome;
import dev.ringdown.cli.feed.SampleProducer;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.console.Console;
import dev.ringdown.console.ConsoleSettings;
import dev.ringdown.console.view.Fixtures;
import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.RingdownJob;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.SensorPattern;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.simulate.Fault;
import dev.ringdown.simulate.FaultType;
import dev.ringdown.simulate.Fleet;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** A real broker, job and console, in real browsers. The simulated fleet's recording ends five days ago. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class OperatorsDayTest {
    @SuppressWarnings("TimeInStaticInitializer") // The console shows ages, so the recording must be recent.
    private static final Timestamp START =
            Timestamp.ofSeconds((double) (Instant.now().getEpochSecond() - 5 * 86_400));

    private static final String DRUMMED = "cabinet-1/A2";

    private final List<String> posted = new CopyOnWriteArrayList<>();
    private final Deque<AutoCloseable> running = new ArrayDeque<>();
    private Path folder;
    private KafkaOptions kafka;
    private Console console;
    private Browser browser;

    private <T extends AutoCloseable> T own(T resource) {
        running.push(resource);
        return resource;
    }

    @BeforeAll
    void start(@TempDir Path temporary) throws Exception {
        folder = temporary;
        browser = own(Browser.start());
        kafka = KafkaOptions.of(
                own(EmbeddedKafka.start(0, folder.resolve("kafka"))).bootstrapServers());
        HttpServer receiver = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        receiver.createContext("/", exchange -> {
            posted.add(new String(exchange.getRequestBody().readAllBytes(), StandardCharsets.UTF_8));
            exchange.sendResponseHeaders(204, -1);
            exchange.close();
        });
        receiver.start();
        own(() -> receiver.stop(0));
        kafka.prepareTopics();
        ConsoleSettings settings = new ConsoleSettings(
                InetAddress.getLoopbackAddress(),
                0,
                null,
                Duration.ofMinutes(10),
                List.of(),
                List.of(URI.create("http://127.0.0.1:" + receiver.getAddress().getPort() + "/")));
        console = own(Console.start(settings, kafka.clientProperties(), kafka.topics()));
        own(RingdownJob.startOnKafka(
                kafka.endpoint(),
                JobSettings.defaults()
                        .withLimits(Limits.defaults()
                                .with(new SensorPattern(Fleet.RUNNING_UNIT), Limit.LEARN_FOR_S, 600)
                                .with(new SensorPattern("*"), Limit.SILENT_AFTER_S, 3600))
                        .withCheckpointInterval(Duration.ofMillis(500))
                        .withStateDir(folder.resolve("state"))));
        Fleet fleet = new Fleet(
                1,
                2,
                400,
                START,
                List.of(
                        new Fault(DRUMMED, FaultType.DRUMMING, 700, 800),
                        new Fault(Fleet.RUNNING_UNIT, FaultType.LOST_DAMPER, 900, Double.POSITIVE_INFINITY)),
                null,
                true);
        try (SampleProducer producer = new SampleProducer(kafka)) {
            for (int second = 0; second < 1100; second++) {
                fleet.next(400).forEach(producer::send);
            }
            new Fleet(2, 1, 400, START, List.of())
                    .next(6000)
                    .forEach(frame ->
                            producer.send(new SensorFrame(new Sensor("new", "x"), frame.frame(), Origin.UNKNOWN)));
            producer.finish();
        }
        temperatures("oven", 0, 50, 50, 70, 70, 52, 52, 52, 55);
    }

    /** A reading a minute. */
    private void temperatures(String unit, int firstMinute, double... celsius) {
        try (SampleProducer producer = new SampleProducer(kafka)) {
            for (int i = 0; i < celsius.length; i++) {
                producer.send(new SensorFrame(
                        new Sensor(unit, "temperature_c"),
                        Frame.single(START.plusSeconds(60 * (firstMinute + i)), celsius[i]),
                        Origin.UNKNOWN));
            }
            producer.finish();
        }
    }

    @AfterAll
    void stop() throws Exception {
        for (AutoCloseable resource : running) {
            resource.close();
        }
    }

    private void open(String address) {
        browser.open(URI.create("about:blank"));
        browser.open(console.address().resolve("/#" + address));
    }

    private void await(String selector, String... texts) throws InterruptedException {
        eventually(() -> assertThat(
                        (String) browser.run("return document.querySelector(arguments[0])?.innerText ?? ''", selector))
                .contains(texts));
    }

    private JsonNode unit(String name) {
        return Fixtures.json(console.address(), "api/unit?name=" + name);
    }

    private Outcome command(Object... words) {
        Outcome outcome =
                Outcome.of(Stream.concat(Stream.of(words), Stream.of("--bootstrap-servers", kafka.bootstrapServers()))
                        .toArray());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        return outcome;
    }

    @Test
    void aToneThatHasEndedLeavesTheSpectrumAndItsIncidentHasItsOwnDates() throws Exception {
        open("unit=" + DRUMMED);
        String day = (String)
                browser.run("return new Date(arguments[0]).toLocaleDateString()", 1000 * (START.seconds() + 800));
        await("#unit-recent", "sustained oscillation", "Resolved at " + day, "after 2 min");
        await("figure.spectrum", "no tone or resonance", "as of ");
        eventually(
                () -> assertThat(unit(DRUMMED).at("/waveforms/0/spectrum/at_s").asDouble())
                        .isGreaterThan(START.seconds() + 1000.0));
        // The drumming tone's density was thousands of times that of the noise, 0.01² / 200 Hz.
        assertThat(unit(DRUMMED)
                        .at("/waveforms/0/spectrum/density")
                        .valueStream()
                        .mapToDouble(JsonNode::asDouble)
                        .max()
                        .orElseThrow())
                .isLessThan(1e-4);
    }

    @Test
    void theModeThatIsFailingIsPlottedAndLeadsItsTileAndAZoomOutlastsARefresh() throws Exception {
        open("unit=running/A1&period=hour");
        await("#spoken-of", "Damping on vibration", "Hz mode has fallen");
        assertThat(browser.text("#spoken-of")).containsPattern("of the 6[01]\\.\\d+ Hz mode");
        await(".tile[aria-current]", "Damping drop", "%, against");
        await("#waveforms", "Level, RMS");
        browser.picture("console-unit");

        eventually(() -> browser.find(".trend .u-over").sendKeys(Keys.ARROW_RIGHT, "+"));
        assertThat(browser.text(".trend .readout")).contains(",");
        String spans =
                "return [...new Set([...document.querySelectorAll('.trend .plot')].map((plot) => Math.round(plot.dataset.span)))].join()";
        String zoomed = (String) browser.run(spans);
        assertThat(Integer.parseInt(zoomed)).isBetween(500, 600);
        browser.run(
                "for (const {figures} of waveformViews.values()) Object.assign(figures, {drawn: '', heldUntilMillis: 0}); schedulePoll(0);");
        eventually(() -> assertThat(browser.run("return [...waveformViews.values()][0].figures.drawn"))
                .isNotEqualTo(""));
        assertThat(browser.run(spans)).isEqualTo(zoomed);

        browser.mouse().sendKeys(Keys.ESCAPE).perform();
        eventually(() -> assertThat((String) browser.run("return document.activeElement.dataset.key"))
                .isEqualTo("unit running/A1"));
        assertThat(browser.complaints()).allMatch(complaint -> complaint.contains("404"));
    }

    @Test
    void anOpenIncidentHasItsPresentAndWorstFiguresAndEachStretchItsSeverity() throws Exception {
        open("unit=oven");
        await(
                "#unit-active",
                "55",
                "At its worst",
                "70",
                "reported as warning",
                "critical from",
                "cannot be accepted as normal");
        assertThat(
                        browser.run(
                                "return getJson('incidents', {unit: 'oven'}).then(({active}) => spansOf(active[0].episodes[0]).map((span) => span.severity).join())"))
                .isEqualTo("warning,critical,warning");
        open("q=warning+");
        await("#cabinets", "oven");
        browser.picture("console-fleet");
        browser.resize(500, 900);
        assertThat(browser.find("#active").getRect().getY())
                .isLessThan(browser.find("#cabinets").getRect().getY());
        browser.resize(1360, 1900);
    }

    @Test
    void aUnitThatIsLearningIsNotNormalAndACommandIsNoSignOfLife() throws Exception {
        open("unit=new");
        await("#unit-level", "Learning");
        eventually(() -> assertThat(unit("new").path("age_s").asDouble()).isGreaterThan(7));
        long heardMs = unit("new").path("last_seen_ms").asLong();
        command("relearn", "new");
        await("#waveforms", "0 of 20 readings");
        assertThat(unit("new").path("last_seen_ms").asLong()).isEqualTo(heardMs);
    }

    @Test
    void anIncidentIsAcknowledgedShelvedAndClosedAndItsSensorRetired() throws Exception {
        temperatures("kiln", 0, 50, 50, 70, 70);
        open("unit=kiln");
        await("#unit-active", "Critical");
        press("acknowledge", "<b>Seen</b>");
        await("#unit-active", "Acknowledged by the day shift", "<b>Seen</b>");

        press("shelve", "");
        await("#unit-active", "Shelved until");
        temperatures("kiln", 4, 50, 50, 50);
        await("#unit-active", "Warning");
        assertThat(posted).filteredOn(message -> message.contains("kiln")).hasSize(2);
        command("acknowledge", "kiln");
        eventually(() -> assertThat(posted)
                .filteredOn(message -> message.contains("kiln"))
                .hasSize(3));

        press("close", "=Probe beside a lamp");
        await("#unit-recent", "Closed, though it still shows");
        command("report", "--out", folder.resolve("month.html"));
        assertThat(Files.readString(folder.resolve("month.csv")))
                .contains("Closed by the day shift", "running/A1,", "Data stopped");

        browser.find("#retire").click();
        browser.find("#action-send").click();
        await("#unit-level", "retired");
        eventually(() -> assertThat(posted).anyMatch(message -> message.contains("retired by the day shift")));
        assertThat(browser.findAll("main b:not(.tile b)")).isEmpty();
    }

    private void press(String command, String note) throws InterruptedException {
        eventually(() -> browser.find("#unit [data-command=" + command + "]").click());
        browser.find("#action-name").clear();
        browser.find("#action-name").sendKeys("the day shift");
        browser.find("#action-note").sendKeys(note);
        browser.find("#action-send").click();
        eventually(() -> assertThat(browser.find("#action").isDisplayed()).isFalse());
    }

    @Test
    void thePeriodsReportPrintsEveryUnitWithTheNamesOfItsTrends() throws Exception {
        Path page = folder.resolve("week.html");
        eventually(() -> {
            command("report", "--out", page);
            assertThat(page).content().contains("critical from", "\"mode_hz\"", "damping_drop");
        });
        try (Browser printer = Browser.start()) {
            printer.open(page.toUri());
            printer.picture("report");
            printer.print();
            assertThat(printer.text("#printed"))
                    .contains("oven", DRUMMED, "running/A1", "Level, RMS", "a warning from", "Damping on vibration");
            assertThat(printer.pixels("#printed .trends canvas", 0x0072b2)).isPositive();
            printer.picture("printed");
            assertThat(printer.complaints()).isEmpty();
        }
    }

    @Test
    void firefoxShowsAUnitToo() throws Exception {
        try (Firefox firefox = new Firefox(folder.resolve("firefox"))) {
            firefox.open(console.address().resolve("/#unit=running/A1"));
            eventually(
                    () -> assertThatCode(() -> assertThat(firefox.evaluate("document.querySelector('#unit').innerText"))
                                    .contains("Damping drop", "Acknowledge", "Spectrum"))
                            .doesNotThrowAnyException());
            assertThat(Integer.parseInt(firefox.evaluate("document.querySelectorAll('#unit canvas').length")))
                    .isGreaterThan(3);
        }
    }
}
