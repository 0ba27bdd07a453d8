package dev.ringdown.console.forward;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A URL that takes JSON. Logs show only its host, since its user, path and query may each hold a secret. */
@Internal
public final class Destination {
    public enum Outcome {
        DELIVERED,
        /** The receiver objects to this body, so sending it again would not help. */
        REFUSED,
        FAILED
    }

    private static final Logger LOG = LoggerFactory.getLogger(Destination.class);
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final Set<Integer> BODY_REFUSED = Set.of(400, 409, 413, 422);
    private static final long FIRST_PAUSE_MS = 250;
    private static final long LONGEST_PAUSE_MS = 10_000;

    private final String name;
    private final URI url;
    private final @Nullable String credentials;
    private final ReceiverClock clock;
    private final Map<Outcome, Long> counts = new ConcurrentHashMap<>();
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .connectTimeout(PATIENCE)
            .build();
    private Outcome latest = Outcome.DELIVERED;
    private long pauseMs = FIRST_PAUSE_MS;

    Destination(String name, URI url) {
        this(name, url, Clock.systemUTC());
    }

    Destination(String name, URI url, Clock own) {
        this.name = name;
        clock = new ReceiverClock(own);
        credentials = url.getUserInfo();
        this.url =
                credentials == null ? url : URI.create(url.toString().replace("//" + url.getRawUserInfo() + "@", "//"));
    }

    public String name() {
        return name;
    }

    /** Without the user and the password. */
    URI url() {
        return url;
    }

    /** The time on the receiver's clock, once it has answered. */
    Instant now() {
        return clock.now();
    }

    public long count(Outcome outcome) {
        return counts.getOrDefault(outcome, 0L);
    }

    /**
     * Tries once. After a failure it pauses, longer each time, so the caller may try again at once.
     *
     * @param longestWait the most that the receiver's {@code Retry-After} may make of that pause
     */
    Outcome post(byte[] json, Map<String, String> headers, Duration longestWait) throws InterruptedException {
        HttpRequest.Builder request = HttpRequest.newBuilder(url)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofByteArray(json));
        headers.forEach(request::header);
        if (credentials != null) {
            String pair = credentials.contains(":") ? credentials : credentials + ":";
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
        }
        // A request's own timeout would not cover a body that never ends.
        CompletableFuture<HttpResponse<Void>> response =
                client.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding());
        try {
            HttpResponse<Void> answer = response.get(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
            clock.heard(answer.headers().firstValue("Date").orElse(""));
            int status = answer.statusCode();
            Outcome outcome = status / 100 == 2
                    ? Outcome.DELIVERED
                    : BODY_REFUSED.contains(status) ? Outcome.REFUSED : Outcome.FAILED;
            Duration asked =
                    RetryAfter.parse(answer.headers().firstValue("Retry-After").orElse(""), clock.now());
            return note(
                    outcome,
                    "HTTP " + status,
                    Collections.min(List.of(asked, longestWait)).toMillis());
        } catch (ExecutionException | TimeoutException e) {
            response.cancel(true);
            return note(
                    Outcome.FAILED,
                    Objects.requireNonNullElse(e.getCause(), e).getClass().getSimpleName(),
                    0);
        }
    }

    private Outcome note(Outcome outcome, String cause, long askedMs) throws InterruptedException {
        counts.merge(outcome, 1L, Long::sum);
        if (outcome == Outcome.REFUSED) {
            LOG.warn("{} at {} refused a message ({}), which is skipped", name, url.getHost(), cause);
        } else if (outcome == Outcome.FAILED && latest != Outcome.FAILED) {
            LOG.warn("Cannot deliver to {} at {} ({}); trying until it works", name, url.getHost(), cause);
        } else if (outcome == Outcome.DELIVERED && latest == Outcome.FAILED) {
            LOG.info("{} at {} works again", name, url.getHost());
        }
        latest = outcome;
        if (outcome == Outcome.FAILED) {
            if (askedMs > LONGEST_PAUSE_MS) {
                LOG.info("{} at {} asks for a pause; the next try is in {} s", name, url.getHost(), askedMs / 1000);
            }
            Thread.sleep(Math.max(pauseMs, askedMs));
        }
        pauseMs = outcome == Outcome.FAILED ? Math.min(LONGEST_PAUSE_MS, 2 * pauseMs) : FIRST_PAUSE_MS;
        return outcome;
    }
}
