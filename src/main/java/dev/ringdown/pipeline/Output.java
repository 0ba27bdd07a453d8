package dev.ringdown.pipeline;

import dev.ringdown.wire.Topics;
import java.util.Locale;

/** The job's five outputs. */
enum Output {
    ESTIMATES,
    SUMMARIES,
    ANOMALIES,
    REJECTED,
    STATUS;

    String topic(Topics topics) {
        return switch (this) {
            case ESTIMATES -> topics.estimates();
            case SUMMARIES -> topics.summaries();
            case ANOMALIES -> topics.anomalies();
            case REJECTED -> topics.rejected();
            case STATUS -> topics.status();
        };
    }

    /** What one of its messages is called. */
    String eventKind() {
        return switch (this) {
            case ESTIMATES -> "estimate";
            case SUMMARIES -> "summary";
            case ANOMALIES -> "anomaly";
            case REJECTED -> "rejection";
            case STATUS -> "status";
        };
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".jsonl";
    }

    String sinkUid() {
        return "write-" + name().toLowerCase(Locale.ROOT);
    }
}
