package dev.ringdown.pipeline.output;

import dev.ringdown.api.Internal;
import dev.ringdown.wire.Topics;
import java.util.Locale;

/** The job's outputs. */
@Internal
public enum Output {
    ESTIMATES,
    SUMMARIES,
    ANOMALIES,
    REJECTED,
    STATUS,
    TRENDS,
    INCIDENTS,
    MODES;

    public String topic(Topics topics) {
        return switch (this) {
            case ESTIMATES -> topics.estimates();
            case SUMMARIES -> topics.summaries();
            case ANOMALIES -> topics.anomalies();
            case REJECTED -> topics.rejected();
            case STATUS -> topics.status();
            case TRENDS -> topics.trends();
            case INCIDENTS -> topics.incidents();
            case MODES -> topics.modes();
        };
    }

    /** What one of its messages is called. */
    public String eventKind() {
        return switch (this) {
            case ESTIMATES -> "estimate";
            case SUMMARIES -> "summary";
            case ANOMALIES -> "anomaly";
            case REJECTED -> "rejection";
            case STATUS -> "status";
            case TRENDS -> "trend";
            case INCIDENTS -> "incident";
            case MODES -> "modes";
        };
    }

    public String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".jsonl";
    }

    public String sinkUid() {
        return "write-" + name().toLowerCase(Locale.ROOT);
    }
}
