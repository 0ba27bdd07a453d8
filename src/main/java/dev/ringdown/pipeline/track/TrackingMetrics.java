package dev.ringdown.pipeline.track;

import dev.ringdown.estimate.Kind;
import dev.ringdown.health.Observation;
import dev.ringdown.pipeline.admit.InputCounters;
import dev.ringdown.signal.Frame;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;

/** The trackers' Flink metrics. Dashboards and alert rules hold these names. */
final class TrackingMetrics {
    private final Counter samples;
    private final Counter frames;
    private final Counter repeats;
    private final Counter passedOver;
    private final Counter fits;
    private final TimeCounter fitTime;
    private final TimeCounter analysisTime;
    private final Map<Kind, Counter> estimatesByKind = new EnumMap<>(Kind.class);
    private final Set<String> activeKeys = ConcurrentHashMap.newKeySet();
    private volatile int queued;
    private volatile long doneUntilMillis;

    /** Keeps the nanoseconds, since a frame may take less than a microsecond. */
    private static final class TimeCounter {
        private final Counter micros;
        private long nanos;

        TimeCounter(Counter micros) {
            this.micros = micros;
        }

        void add(long moreNanos) {
            nanos += moreNanos;
            micros.inc(nanos / 1000);
            nanos %= 1000;
        }
    }

    TrackingMetrics(MetricGroup operator, LongSupplier nowMillis) {
        MetricGroup group = operator.addGroup(InputCounters.METRIC_GROUP);
        samples = group.counter("samples");
        frames = group.counter("frames");
        repeats = group.counter("repeats");
        passedOver = group.counter("samplesPassedOver");
        fits = group.counter("fits");
        fitTime = new TimeCounter(group.counter("fitMicros"));
        analysisTime = new TimeCounter(group.counter("analysisMicros"));
        for (Kind kind : Kind.values()) {
            estimatesByKind.put(
                    kind,
                    group.addGroup("kind", kind.name().toLowerCase(Locale.ROOT)).counter("estimates"));
        }
        group.gauge("activeSensors", (Gauge<Integer>) activeKeys::size);
        group.gauge("queuedSensors", (Gauge<Integer>) () -> queued);
        // Worked out when it is read, so it also grows while the operator's thread is stuck.
        doneUntilMillis = nowMillis.getAsLong();
        group.gauge("secondsBehind", (Gauge<Double>) () -> Math.max(0, nowMillis.getAsLong() - doneUntilMillis) / 1e3);
    }

    void queued(int sensors) {
        queued = sensors;
    }

    /** All that was sent before this moment has been read, and every sensor that was quiet by then is finished. */
    void doneUntil(long millis) {
        doneUntilMillis = millis;
    }

    void active(String key) {
        activeKeys.add(key);
    }

    void heard(Frame frame) {
        frames.inc();
        samples.inc(frame.size());
    }

    void gone(String key) {
        activeKeys.remove(key);
    }

    /** A call that gave estimates spent nearly all its time in fitting them. */
    void analysed(TrackerResults results, long nanos) {
        analysisTime.add(nanos);
        repeats.inc(results.repeats());
        passedOver.inc(results.samplesPassedOver());
        int estimates = 0;
        for (Observation observation : results.observations()) {
            if (observation instanceof Observation.Estimated estimated) {
                Objects.requireNonNull(estimatesByKind.get(estimated.estimate().kind()))
                        .inc();
                estimates++;
            }
        }
        if (estimates > 0) {
            fits.inc(estimates);
            fitTime.add(nanos);
        }
    }
}
