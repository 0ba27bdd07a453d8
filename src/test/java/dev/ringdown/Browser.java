package dev.ringdown;

import static org.junit.jupiter.api.Assumptions.abort;

import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.print.PrintOptions;

/** Headless Chromium for tests of pages. It downloads nothing, and can look up no host but the loopback. */
public final class Browser implements AutoCloseable {
    /** Selenium warns of a DevTools version that these tests do not use. */
    private static final Logger SELENIUM_LOG = Logger.getLogger("org.openqa.selenium");

    private final ChromeDriver driver;

    private Browser(ChromeDriver driver) {
        this.driver = driver;
    }

    /** Skips the test where there is no browser, or fails it with {@code -Dbrowser.required=true}. */
    public static Browser start() {
        Optional<File> chromedriver = program("CHROMEDRIVER", "chromedriver");
        if (chromedriver.isEmpty()) {
            String why = "no chromedriver on PATH or in CHROMEDRIVER; install chromium and chromium-driver";
            if (Boolean.getBoolean("browser.required")) {
                throw new IllegalStateException(why);
            }
            System.err.println("Skipping a browser test: " + why);
            abort(why);
        }
        SELENIUM_LOG.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions();
        options.addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--disable-dev-shm-usage",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
                        "--window-size=1360,1900")
                .setPageLoadTimeout(Duration.ofMinutes(1));
        if (File.separatorChar == '/' && new UnixSystem().getUid() == 0) {
            // Chromium will not start its sandbox as root.
            options.addArguments("--no-sandbox");
        }
        program("CHROMIUM", "chromium").ifPresent(options::setBinary);
        options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "WARNING"));
        return new Browser(new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(chromedriver.orElseThrow())
                        .build(),
                options));
    }

    static Optional<File> program(String variable, String name) {
        return Optional.ofNullable(System.getenv(variable))
                .map(Path::of)
                .or(() -> Pattern.compile(File.pathSeparator)
                        .splitAsStream(System.getenv().getOrDefault("PATH", ""))
                        .map(folder -> Path.of(folder, name))
                        .filter(Files::isExecutable)
                        .findFirst())
                .map(Path::toFile);
    }

    public void open(URI page) {
        driver.get(page.toString());
    }

    public WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    public List<WebElement> findAll(String selector) {
        return driver.findElements(By.cssSelector(selector));
    }

    public String text(String selector) {
        return find(selector).getText();
    }

    /** Lays the page out as a printer would, with the events that printing fires. */
    public void print() {
        var unused = driver.print(new PrintOptions());
        driver.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
    }

    public void resize(int width, int height) {
        driver.manage().window().setSize(new Dimension(width, height));
    }

    /** Saves a picture in the folder that {@code -Dpictures} names, if it names one. */
    public void picture(String name) throws IOException {
        String folder = System.getProperty("pictures");
        if (folder != null) {
            Files.write(Path.of(folder, name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
        }
    }

    public Actions mouse() {
        return new Actions(driver);
    }

    public Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** How many pixels of a canvas are near a colour, such as 0xd55e00. */
    public long pixels(String selector, int rgb) {
        return (Long) run("""
                const [canvas, rgb] = arguments;
                const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
                copy.drawImage(canvas, 0, 0);
                const {data} = copy.getImageData(0, 0, canvas.width, canvas.height);
                const near = (i) => [0, 1, 2].every((c) => Math.abs(data[i + c] - (rgb >> (16 - 8 * c) & 255)) < 10);
                return data.filter((alpha, i) => i % 4 === 3 && alpha > 100 && near(i - 3)).length;
                """, find(selector), rgb);
    }

    /** The console's errors and warnings since the last call. */
    public List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
