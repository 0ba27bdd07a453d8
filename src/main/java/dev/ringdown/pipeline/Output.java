package dev.ringdown.pipeline;

import dev.ringdown.wire.Topics;
import java.util.Locale;

/** The job's four outputs. */
enum Output {
    ESTIMATES,
    SUMMARIES,
    ANOMALIES,
    REJECTED;

    String topic(Topics topics) {
        return switch (this) {
            case ESTIMATES -> topics.estimates();
            case SUMMARIES -> topics.summaries();
            case ANOMALIES -> topics.anomalies();
            case REJECTED -> topics.rejected();
        };
    }

    String fileName() {
        return name().toLowerCase(Locale.ROOT) + ".jsonl";
    }

    String sinkUid() {
        return "write-" + name().toLowerCase(Locale.ROOT);
    }
}
