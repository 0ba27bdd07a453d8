package dev.ringdown.pipeline;

import java.util.Map;
import org.apache.flink.api.common.accumulators.LongCounter;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.metrics.Counter;

/** Counts what becomes of the input, as Flink metrics while the job runs and as totals in its result. */
final class InputCounters {
    private static final String USED = "messagesUsed";
    private static final String REPEATED = "messagesRepeated";
    private static final String REJECTED = "messagesRejected";

    private final Count used;
    private final Count repeated;
    private final Count rejected;

    private record Count(Counter metric, LongCounter total) {
        static Count of(RuntimeContext context, String name) {
            return new Count(context.getMetricGroup().addGroup("ringdown").counter(name), context.getLongCounter(name));
        }

        void add(long count) {
            metric.inc(count);
            total.add(count);
        }
    }

    InputCounters(RuntimeContext context) {
        used = Count.of(context, USED);
        repeated = Count.of(context, REPEATED);
        rejected = Count.of(context, REJECTED);
    }

    void used() {
        used.add(1);
    }

    void rejected() {
        rejected.add(1);
    }

    /** A tracker may judge a frame long after it came, and until then the frame counts as used. */
    void provedRepeats(int count) {
        used.add(-count);
        repeated.add(count);
    }

    void provedUnusable() {
        used.add(-1);
        rejected.add(1);
    }

    static InputTotals totals(Map<String, Object> accumulators) {
        return new InputTotals(
                (Long) accumulators.getOrDefault(USED, 0L), (Long) accumulators.getOrDefault(REPEATED, 0L), (Long)
                        accumulators.getOrDefault(REJECTED, 0L));
    }
}
