package dev.ringdown.cli.feed;

import dev.ringdown.api.Internal;
import dev.ringdown.cli.EmbeddedKafka;
import dev.ringdown.cli.terminal.CommandFailure;
import dev.ringdown.cli.terminal.StopSignal;
import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.wire.serve.Ports;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        description = "Runs a real one-node Kafka on loopback, for trials, until Ctrl-C.",
        footerHeading = "%nExample:%n",
        footer = "  ringdown broker --port 9092 --data-dir kafka-data")
@Internal
public final class BrokerCommand implements Callable<Integer> {

    /** Each partition of each topic keeps files open. */
    private static final int MAX_PARTITIONS = 128;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The port to listen on; 0 takes a free one (default: ${DEFAULT-VALUE}).")
    private int port = 9092;

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Where to keep the topics between runs (default: a temporary folder, deleted at the end).")
    private @Nullable Path dataDir;

    @Option(
            names = "--partitions",
            paramLabel = "N",
            description = "The partitions of each new topic (default: ${DEFAULT-VALUE}).")
    private int partitions = 1;

    @Override
    public Integer call() throws IOException, InterruptedException {
        Ports.require("--port", port, Ports.ANY, UsageException::new);
        if (partitions < 1 || partitions > MAX_PARTITIONS) {
            throw new UsageException("--partitions must be from 1 to " + MAX_PARTITIONS + ", not " + partitions);
        }
        try (StopSignal stop = StopSignal.install()) {
            if (dataDir != null) {
                serve(dataDir, stop);
            } else {
                try (TemporaryFolder folder = TemporaryFolder.create("ringdown-broker-")) {
                    serve(folder.path(), stop);
                }
            }
        }
        return ExitCode.OK;
    }

    private void serve(Path folder, StopSignal stop) throws InterruptedException {
        try (EmbeddedKafka broker = start(folder)) {
            spec.commandLine().getOut().println("Kafka is listening on " + broker.bootstrapServers());
            stop.await();
        }
    }

    private EmbeddedKafka start(Path folder) {
        try {
            return EmbeddedKafka.start(port, folder, Map.of("num.partitions", Integer.toString(partitions)));
        } catch (UncheckedIOException e) {
            throw new CommandFailure(String.valueOf(e.getMessage()), e);
        } catch (KafkaException e) {
            throw new CommandFailure("cannot start Kafka in " + folder + ": " + e.getMessage(), e);
        }
    }
}
