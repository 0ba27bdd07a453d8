package dev.ringdown.cli.job;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.options.KafkaOptions;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.StopSignal;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.console.Console;
import dev.ringdown.console.ConsoleSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Serves the fleet's live page and metrics, and forwards anomalies, until Ctrl-C.",
        footerHeading = "%nExample:%n",
        footer = "  ringdown console --alertmanager http://localhost:9093")
@Internal
public final class ConsoleCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private KafkaOptions kafka = new KafkaOptions();

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "The address to listen on. Any but loopback requires a token (default: ${DEFAULT-VALUE}).")
    private String host = "127.0.0.1";

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port to listen on; 0 takes a free one (default: ${DEFAULT-VALUE}).")
    private int port = ConsoleSettings.DEFAULT_PORT;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "A file with the token that requests must present.")
    private @Nullable Path tokenFile;

    @Option(
            names = "--token",
            paramLabel = "TOKEN",
            description = "The token itself. Give it as RINGDOWN_TOKEN, since other users can see flags.")
    private @Nullable String token;

    @Option(
            names = "--alertmanager",
            paramLabel = "URL",
            description = "An Alertmanager to send alerts to. Repeat it for each instance.")
    private List<String> alertmanagers = new ArrayList<>();

    @Option(
            names = "--webhook",
            paramLabel = "URL",
            description = "Where to post each change of an anomaly. Repeatable.")
    private List<String> webhooks = new ArrayList<>();

    @Option(
            names = "--stale-after",
            paramLabel = "SECONDS",
            description =
                    "The shortest silence that makes data stale; a sensor that sleeps gets longer (default: ${DEFAULT-VALUE}).")
    private int staleAfterSeconds = ConsoleSettings.DEFAULT_STALE_AFTER_SECONDS;

    @Override
    public Integer call() throws InterruptedException {
        ConsoleSettings settings = settings();
        try (StopSignal stop = StopSignal.install()) {
            if (kafka.prepareTopics(
                    ChronoUnit.FOREVER.getDuration(),
                    stop::isRequested,
                    news -> spec.commandLine().getErr().println(Terminal.printable(news)))) {
                serve(settings, stop);
            }
        }
        return ExitCode.OK;
    }

    private void serve(ConsoleSettings settings, StopSignal stop) throws InterruptedException {
        try (Console console = Console.start(settings, kafka.clientProperties(), kafka.topics())) {
            spec.commandLine().getOut().println("The console is at " + console.address());
            stop.await();
        } catch (UncheckedIOException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        }
    }

    private ConsoleSettings settings() {
        try {
            return new ConsoleSettings(
                    InetAddress.getAllByName(host)[0],
                    port,
                    token(),
                    Duration.ofSeconds(staleAfterSeconds),
                    urls("--alertmanager", alertmanagers),
                    urls("--webhook", webhooks));
        } catch (UnknownHostException e) {
            throw new UsageException("--host: '" + host + "' is not a known address");
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private @Nullable String token() {
        if (tokenFile == null) {
            return token;
        }
        if (token != null) {
            throw new UsageException("give --token-file or a token, not both");
        }
        try {
            return Files.readString(tokenFile).strip();
        } catch (IOException e) {
            throw new UsageException("--token-file: cannot read " + tokenFile + " as text");
        }
    }

    /** The error never quotes the URL, which may hold credentials. */
    private static List<URI> urls(String option, List<String> texts) {
        List<URI> urls = new ArrayList<>();
        for (String text : texts) {
            try {
                urls.add(new URI(text));
            } catch (URISyntaxException e) {
                throw new UsageException(option + " is not a URL: " + e.getReason());
            }
        }
        return urls;
    }
}
