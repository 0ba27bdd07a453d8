package dev.ringdown.console.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openqa.selenium.WebDriverException;

/** Messages as the job writes them, and ways to ask a server and to wait for it. */
public final class Fixtures {
    public static final Duration PATIENCE = Duration.ofSeconds(40);

    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private Fixtures() {}

    public static String anomaly(String id, String unit, String state, String severity) {
        return sensor(unit, "vibration")
                .put("id", id)
                .put("type", "damping_drop")
                .put("state", state)
                .put("severity", severity)
                .put("message", "Inspect the damper.")
                .toString();
    }

    public static String estimate(String unit, double startSeconds, double frequencyHz) {
        ObjectNode json = sensor(unit, "vibration")
                .put("kind", "ringdown")
                .put("start_s", startSeconds)
                .put("frequency_hz", frequencyHz)
                .put("damping_ratio", 0.03);
        json.putObject("std_error").put("frequency_hz", 0.01);
        return json.toString();
    }

    public static String temperature(String unit, double celsius, boolean doorSafe) {
        ObjectNode json = sensor(unit, "temperature_c").put("value", celsius);
        json.putObject("door").put("safe", doorSafe).put("dew_point_c", 11.5);
        return json.toString();
    }

    public static ObjectNode sensor(String unit, String channel) {
        return Json.object().put("schema", 1).put("unit", unit).put("channel", channel);
    }

    public static HttpResponse<String> get(URI base, String route, String... headers) {
        return send(HttpRequest.newBuilder(base.resolve(route)), headers);
    }

    public static HttpResponse<String> post(URI base, String route, String body, String... headers) {
        return send(
                HttpRequest.newBuilder(base.resolve(route)).POST(HttpRequest.BodyPublishers.ofString(body)), headers);
    }

    public static JsonNode json(URI base, String route) {
        HttpResponse<String> response = get(base, route);
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        try {
            return new ObjectMapper().readTree(response.body());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Repeats the check until it passes, or fails with its last complaint. */
    public static void eventually(Runnable check) throws InterruptedException {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            try {
                check.run();
                return;
            } catch (AssertionError | UncheckedIOException | WebDriverException e) {
                if (System.nanoTime() - deadline > 0) {
                    throw e;
                }
                Thread.sleep(100);
            }
        }
    }

    /** Skips the test where the program is missing, or fails it with {@code -Dprometheus.required=true}. */
    public static String program(String... names) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toString)
                .findFirst()
                .orElseGet(() -> {
                    String why = "no " + names[0] + " on PATH";
                    assertThat(Boolean.getBoolean("prometheus.required"))
                            .as(why)
                            .isFalse();
                    System.err.println("Skipping a test: " + why);
                    return abort(why);
                });
    }

    private static HttpResponse<String> send(HttpRequest.Builder request, String... headers) {
        if (headers.length > 0) {
            request.headers(headers);
        }
        try {
            return CLIENT.send(request.timeout(PATIENCE).build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
