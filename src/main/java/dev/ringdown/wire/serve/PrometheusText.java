package dev.ringdown.wire.serve;

import dev.ringdown.api.Internal;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.CounterSnapshot;
import io.prometheus.metrics.model.snapshots.CounterSnapshot.CounterDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot.GaugeDataPointSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshot;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import io.prometheus.metrics.model.snapshots.UnknownSnapshot;
import io.prometheus.metrics.model.snapshots.UnknownSnapshot.UnknownDataPointSnapshot;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One answer to a scrape, which Prometheus's client library writes in order of name and labels. */
@Internal
public final class PrometheusText {
    public static final String CONTENT_TYPE = PrometheusTextFormatWriter.CONTENT_TYPE;

    private enum Type {
        GAUGE,
        COUNTER,
        UNTYPED
    }

    private final Map<String, Family> families = new HashMap<>();

    public Family gauge(String name, String help) {
        return family(name, Type.GAUGE, help);
    }

    /** The name ends in {@code _total}. */
    public Family counter(String name, String help) {
        return family(name, Type.COUNTER, help);
    }

    /** For a name that must stay as it is, though it counts: a counter's would gain {@code _total}. */
    public Family untyped(String name) {
        return family(name, Type.UNTYPED, null);
    }

    /** The text in UTF-8. */
    public byte[] toBytes() {
        MetricSnapshots snapshots = new MetricSnapshots(
                families.values().stream().map(Family::snapshot).toList());
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        try {
            PrometheusTextFormatWriter.create().write(text, snapshots);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toByteArray();
    }

    private Family family(String name, Type type, @Nullable String help) {
        return families.computeIfAbsent(name, absent -> new Family(name, type, help));
    }

    /** The series of one metric. */
    public static final class Family {
        private final String name;
        private final Type type;
        private final @Nullable String help;
        private final Map<Labels, Double> values = new HashMap<>();

        private Family(String name, Type type, @Nullable String help) {
            this.name = name;
            this.type = type;
            this.help = help;
        }

        /**
         * Adds a series. Of two with the same labels the first stays, since the library would refuse the whole scrape.
         *
         * @param labels names and values in turn
         */
        public void add(double value, String... labels) {
            values.putIfAbsent(Labels.of(labels), value);
        }

        public int size() {
            return values.size();
        }

        private MetricSnapshot snapshot() {
            return switch (type) {
                case GAUGE -> {
                    GaugeSnapshot.Builder gauge =
                            GaugeSnapshot.builder().name(name).help(help);
                    values.forEach((labels, value) -> gauge.dataPoint(GaugeDataPointSnapshot.builder()
                            .labels(labels)
                            .value(value)
                            .build()));
                    yield gauge.build();
                }
                case COUNTER -> {
                    // The library puts the ending back.
                    CounterSnapshot.Builder counter = CounterSnapshot.builder()
                            .name(name.replaceFirst("_total$", ""))
                            .help(help);
                    values.forEach((labels, value) -> counter.dataPoint(CounterDataPointSnapshot.builder()
                            .labels(labels)
                            .value(value)
                            .build()));
                    yield counter.build();
                }
                case UNTYPED -> {
                    UnknownSnapshot.Builder untyped = UnknownSnapshot.builder().name(name);
                    values.forEach((labels, value) -> untyped.dataPoint(UnknownDataPointSnapshot.builder()
                            .labels(labels)
                            .value(value)
                            .build()));
                    yield untyped.build();
                }
            };
        }
    }
}
