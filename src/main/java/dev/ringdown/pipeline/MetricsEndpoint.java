package dev.ringdown.pipeline;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.admit.InputCounters;
import dev.ringdown.wire.serve.Ports;
import dev.ringdown.wire.serve.PrometheusText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.LogicalScopeProvider;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;
import org.jspecify.annotations.Nullable;

/**
 * Serves an embedded Flink's counters and gauges under the names that Flink's Prometheus reporter gives them. That
 * reporter cannot be kept to loopback. This class is public only for Flink's service loader.
 */
@Internal
public final class MetricsEndpoint implements MetricReporterFactory {
    private static final String OPTIONS = "metrics.reporter.ringdown.";

    /** The job's own metrics, and those of Flink's that tell whether it is healthy. */
    private static final Set<String> FLINK_METRICS = Set.of(
            "numRestarts",
            "uptime",
            "numberOfCompletedCheckpoints",
            "numberOfFailedCheckpoints",
            "lastCheckpointDuration",
            "lastCheckpointSize",
            "pendingRecords",
            "busyTimeMsPerSecond");

    private static final Set<String> LABELS =
            Set.of("<job_name>", "<task_name>", "<operator_name>", "<subtask_index>", "<kind>", "<reason>");

    /** Flink only logs a reporter's failure to start, so the address is tried here first. */
    static void configure(Configuration flink, InetSocketAddress address) {
        try {
            Ports.reserve(address).close();
        } catch (IOException failure) {
            throw new JobFailure(
                    "cannot serve metrics on " + address.getHostString() + ":" + address.getPort(), failure);
        }
        flink.setString(OPTIONS + "factory.class", MetricsEndpoint.class.getName());
        flink.setString(OPTIONS + "host", address.getAddress().getHostAddress());
        flink.setString(OPTIONS + "port", Integer.toString(address.getPort()));
    }

    @Override
    public MetricReporter createMetricReporter(Properties options) {
        return new Reporter();
    }

    private record Series(String name, List<String> labels) {}

    private static final class Reporter implements MetricReporter {
        private final Map<Metric, Series> seriesByMetric = new ConcurrentHashMap<>();
        private @Nullable HttpServer server;

        @Override
        public void open(MetricConfig options) {
            try {
                server = HttpServer.create(
                        new InetSocketAddress(options.getString("host", "127.0.0.1"), options.getInteger("port", 0)),
                        0);
                server.createContext("/metrics", this::answer);
                server.start();
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }

        @Override
        public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
            String scope = LogicalScopeProvider.castFrom(group).getLogicalScope(part -> part, '_');
            if (FLINK_METRICS.contains(name) || scope.contains("_" + InputCounters.METRIC_GROUP)) {
                List<String> labels = group.getAllVariables().entrySet().stream()
                        .filter(label -> LABELS.contains(label.getKey()))
                        .flatMap(label -> Stream.of(
                                label.getKey().replaceAll("[<>]", ""),
                                label.getValue().replaceAll("\\W", "_")))
                        .toList();
                seriesByMetric.put(metric, new Series("flink_" + scope + "_" + name, labels));
            }
        }

        @Override
        public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
            seriesByMetric.remove(metric);
        }

        private void answer(HttpExchange exchange) throws IOException {
            PrometheusText text = new PrometheusText();
            seriesByMetric.forEach((metric, series) -> {
                Object value = metric instanceof Counter counter
                        ? (Object) counter.getCount()
                        : metric instanceof Gauge<?> gauge ? gauge.getValue() : null;
                if (value instanceof Number number) {
                    text.untyped(series.name())
                            .add(number.doubleValue(), series.labels().toArray(String[]::new));
                }
            });
            byte[] body = text.toBytes();
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", PrometheusText.CONTENT_TYPE);
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        }

        @Override
        public void close() {
            if (server != null) {
                server.stop(0);
            }
        }
    }
}
