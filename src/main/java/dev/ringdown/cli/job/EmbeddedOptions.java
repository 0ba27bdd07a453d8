package dev.ringdown.cli.job;

import dev.ringdown.cli.terminal.UsageException;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.StateBackend;
import dev.ringdown.wire.serve.Ports;
import java.net.InetSocketAddress;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What a cluster's own configuration would say, for the embedded Flink. */
final class EmbeddedOptions {
    @Option(
            names = "--state-backend",
            paramLabel = "KIND",
            description = "Where state is held: heap, or rocksdb for more than fits in memory (default: heap).")
    private String stateBackend = "heap";

    @Option(
            names = "--metrics-port",
            paramLabel = "PORT",
            description = "Serve the job's metrics for Prometheus at /metrics on this port (default: none).")
    private @Nullable Integer metricsPort;

    @Option(
            names = "--metrics-host",
            paramLabel = "ADDRESS",
            description = "The address that --metrics-port listens on (default: ${DEFAULT-VALUE}).")
    private String metricsHost = "127.0.0.1";

    JobSettings applyTo(JobSettings settings) {
        JobSettings changed = settings.withStateBackend(
                switch (stateBackend.toLowerCase(Locale.ROOT)) {
                    case "heap" -> StateBackend.HEAP;
                    case "rocksdb" -> StateBackend.ROCKSDB;
                    default ->
                        throw new UsageException("--state-backend: '" + stateBackend + "' is not heap or rocksdb");
                });
        if (metricsPort == null) {
            return changed;
        }
        Ports.require("--metrics-port", metricsPort, 1, UsageException::new);
        return changed.withMetricsAddress(new InetSocketAddress(metricsHost, metricsPort));
    }
}
