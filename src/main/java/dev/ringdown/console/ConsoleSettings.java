package dev.ringdown.console;

import dev.ringdown.api.Internal;
import dev.ringdown.wire.serve.Ports;
import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a console listens and whom it tells. Settings that cannot be used throw {@link IllegalArgumentException}.
 *
 * @param port 0 for any free one
 * @param token what every request but a health check must present; required off loopback
 * @param staleAfter the shortest silence that makes the data stale
 */
@Internal
public record ConsoleSettings(
        InetAddress host,
        int port,
        @Nullable String token,
        Duration staleAfter,
        List<URI> alertmanagers,
        List<URI> webhooks) {
    public static final int DEFAULT_PORT = 8470;

    /** Several of the job's status intervals and checkpoints. */
    public static final int DEFAULT_STALE_AFTER_SECONDS = 60;

    /** Too long to guess, and fit for an HTTP header. */
    private static final Pattern TOKEN = Pattern.compile("[!-~]{16,1024}");

    public ConsoleSettings {
        Ports.require("--port", port, Ports.ANY, IllegalArgumentException::new);
        if (token == null && !host.isLoopbackAddress()) {
            throw new IllegalArgumentException("listening on " + host.getHostAddress()
                    + ", which is not loopback, requires a token; give --token-file or RINGDOWN_TOKEN");
        }
        if (token != null && !TOKEN.matcher(token).matches()) {
            throw new IllegalArgumentException("the token must be 16 to 1024 ASCII characters, without spaces");
        }
        if (staleAfter.isNegative() || staleAfter.isZero()) {
            throw new IllegalArgumentException("--stale-after must be above 0");
        }
        alertmanagers = webAddresses("--alertmanager", alertmanagers);
        webhooks = webAddresses("--webhook", webhooks);
    }

    /** No token and no forwarding. */
    public static ConsoleSettings onLoopback(int port) {
        return new ConsoleSettings(
                InetAddress.getLoopbackAddress(),
                port,
                null,
                Duration.ofSeconds(DEFAULT_STALE_AFTER_SECONDS),
                List.of(),
                List.of());
    }

    /** Leaves out the token and the URLs, which may hold credentials. */
    @Override
    public String toString() {
        return "console on " + host.getHostAddress() + ":" + port;
    }

    private static List<URI> webAddresses(String option, List<URI> urls) {
        for (URI url : urls) {
            boolean web = "http".equalsIgnoreCase(url.getScheme()) || "https".equalsIgnoreCase(url.getScheme());
            if (!web || url.getHost() == null || url.getPort() > Ports.HIGHEST) {
                throw new IllegalArgumentException(
                        option + " must be an http:// or https:// URL with a valid host and port");
            }
        }
        return urls.stream().distinct().toList();
    }
}
