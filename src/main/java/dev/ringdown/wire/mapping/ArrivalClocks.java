package dev.ringdown.wire.mapping;

import dev.ringdown.signal.Timestamp;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives times to payloads that have none. A unit's payloads never overlap, even when a backlog arrives all at once. */
final class ArrivalClocks {
    /** As many as a job has sensors by default. The one that was heard longest ago is forgotten. */
    private static final int MOST_UNITS = 100_000;

    /** A stream that arrives later than this has had a pause. Until then it is the network's delay. */
    private static final double LONGEST_DELAY_SECONDS = 5;

    /** The least pause between two bursts, and the step between single readings in a file. */
    private static final double LEAST_PAUSE_SECONDS = 1;

    /** Single readings may come fast, and need only stay in order. */
    private static final double LEAST_STEP_SECONDS = 1e-3;

    private final Map<String, Timestamp> ends = new LinkedHashMap<>();

    /**
     * The time of a payload's first sample.
     *
     * @param arrived null in a file, where each payload follows the one before, from time 0
     * @param stepSeconds the time from one sample to the next, or 0 for single readings
     */
    Timestamp start(
            String unit, @Nullable Timestamp arrived, double spanSeconds, double stepSeconds, boolean continuous) {
        Timestamp start = arrived == null ? Timestamp.ZERO : arrived.plusSeconds(-spanSeconds);
        Timestamp lastEnd = ends.remove(unit);
        if (lastEnd != null) {
            boolean joins = continuous && stepSeconds > 0;
            double pause = stepSeconds == 0 && arrived != null
                    ? LEAST_STEP_SECONDS
                    : Math.max(LEAST_PAUSE_SECONDS, 2 * stepSeconds);
            Timestamp earliest = lastEnd.plusSeconds(joins ? stepSeconds : pause);
            if (start.secondsSince(earliest) < (joins ? LONGEST_DELAY_SECONDS : 0)) {
                start = earliest;
            }
        } else if (ends.size() == MOST_UNITS) {
            ends.remove(ends.keySet().iterator().next());
        }
        ends.put(unit, start.plusSeconds(spanSeconds));
        return start;
    }
}
