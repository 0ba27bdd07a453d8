package dev.ringdown.console.forward;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.ringdown.console.forward.Destination.Outcome;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(60)
class RetryAfterTest {
    private static final Duration HOUR = Duration.ofHours(1);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            120                               | 120
            99999999999999999999999           | 2147483647
            Mon, 05 Jan 2026 10:01:30 GMT     | 90
            Monday, 05-Jan-26 10:01:30 GMT    | 90
            Mon Jan  5 10:01:30 2026          | 90
            Mon, 05 Jan 2026 09:00:00 GMT     | 0
            -5                                | 0
            soon                              | 0
            ''                                | 0
            """)
    void readsSecondsAndEachFormOfDate(String header, long seconds) {
        assertThat(RetryAfter.parse(header, Instant.parse("2026-01-05T10:00:00Z")))
                .hasSeconds(seconds);
    }

    @Test
    void waitsTheSecondsAskedFor() throws Exception {
        assertThat(pauseAfter(429, () -> "1", HOUR)).isGreaterThanOrEqualTo(Duration.ofSeconds(1));
    }

    @Test
    void waitsUntilADateByTheReceiversClock() throws Exception {
        Supplier<String> date = () -> DateTimeFormatter.RFC_1123_DATE_TIME.format(
                Instant.now().plusSeconds(3).atOffset(ZoneOffset.UTC));

        // Both of the answer's dates are cut to whole seconds.
        assertThat(pauseAfter(503, date, HOUR)).isGreaterThan(Duration.ofSeconds(1));
    }

    @Test
    void waitsNoLongerThanItsBound() throws Exception {
        Duration bound = Duration.ofMillis(600);

        assertThat(pauseAfter(503, () -> "Fri, 31 Dec 9999 23:59:59 GMT", bound))
                .isGreaterThanOrEqualTo(bound);
    }

    /** The time between the request that a receiver turns away and the next, from a sender whose clock is ahead. */
    private static Duration pauseAfter(int status, Supplier<String> retryAfter, Duration longestWait)
            throws IOException, InterruptedException {
        List<Long> arrivals = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getAllByName("127.0.0.1")[0], 0), 0);
        server.createContext("/", exchange -> {
            arrivals.add(System.nanoTime());
            exchange.getResponseHeaders().set("Retry-After", arrivals.size() == 1 ? retryAfter.get() : "3600");
            exchange.sendResponseHeaders(arrivals.size() == 1 ? status : 204, -1);
            exchange.close();
        });
        server.start();
        try {
            Destination webhook = new Destination(
                    "webhook-1",
                    URI.create("http://127.0.0.1:" + server.getAddress().getPort()),
                    Clock.offset(Clock.systemUTC(), HOUR));
            byte[] body = {'{', '}'};
            assertThat(webhook.post(body, Map.of(), longestWait)).isEqualTo(Outcome.FAILED);
            assertThat(webhook.post(body, Map.of(), longestWait)).isEqualTo(Outcome.DELIVERED);
            return Duration.ofNanos(arrivals.get(1) - arrivals.get(0));
        } finally {
            server.stop(0);
        }
    }
}
