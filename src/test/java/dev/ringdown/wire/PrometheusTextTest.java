package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.wire.serve.PrometheusText;
import org.junit.jupiter.api.Test;

class PrometheusTextTest {
    private final PrometheusText text = new PrometheusText();

    @Test
    void namesAreWrittenAsGiven() {
        text.counter("ringdown_rejected_total", "Rejected.").add(2, "reason", "late");
        text.gauge("ringdown_sensors", "Known.").add(3);
        text.untyped("flink_jobmanager_job_numRestarts").add(0, "job_name", "Ringdown");

        assertThat(new String(text.toBytes(), UTF_8).lines())
                .contains(
                        "# TYPE ringdown_rejected_total counter",
                        "ringdown_rejected_total{reason=\"late\"} 2.0",
                        "ringdown_sensors 3.0",
                        "flink_jobmanager_job_numRestarts{job_name=\"Ringdown\"} 0.0");
    }

    @Test
    void aRepeatedSeriesDoesNotFailTheScrape() {
        text.untyped("fits").add(1, "task", "track");
        text.untyped("fits").add(2, "task", "track");

        assertThat(new String(text.toBytes(), UTF_8).lines())
                .containsExactly("# TYPE fits untyped", "fits{task=\"track\"} 1.0");
    }
}
