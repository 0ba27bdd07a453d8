package dev.ringdown.pipeline.kafka;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;

/** Works out the latest moment up to which a reader has read everything that was sent. */
final class CatchUpClock {
    /** An answer this long after the one before means that the broker, or this process, was away. */
    static final long OUTAGE_MILLIS = 3000;

    /** After an outage, producers need this long to connect again and send what they held back. */
    static final long SETTLE_MILLIS = 5000;

    /**
     * A partition can end in offsets that no reader gets: transaction markers, aborted or deleted records. They are
     * passed over once the reader has asked in vain for this long while the broker was answering.
     */
    static final long UNREADABLE_MILLIS = 10_000;

    /**
     * In a backlog, a moment is kept this often. The watermark then advances in steps however far it trails, and leaps
     * only over an outage, which is how the trackers tell the two apart.
     */
    static final long STEP_MILLIS = 5000;

    /** Over a day of steps. */
    private static final int MAX_GOALS = 20_000;

    /** Where the partitions ended at some moment between the question and its answer. */
    record Ends(long askedAtMillis, long answeredAtMillis, Map<TopicPartition, Long> offsets) {}

    private record Stall(long position, long sinceMillis, long end) {}

    private final Map<TopicPartition, Stall> stalls = new HashMap<>();
    private final Map<TopicPartition, Long> passedOver = new HashMap<>();
    private final Deque<Ends> goals = new ArrayDeque<>();
    private long lastAskedAtMillis;
    private long settledAtMillis;

    /** Notes an answer. Every answer must come here, in order, or the gap is taken for an outage. */
    void answered(Ends ends) {
        if (ends.answeredAtMillis() - lastAskedAtMillis > OUTAGE_MILLIS) {
            settledAtMillis = ends.answeredAtMillis() + SETTLE_MILLIS;
            stalls.clear();
        }
        lastAskedAtMillis = ends.askedAtMillis();
        boolean wanted =
                goals.isEmpty() || ends.askedAtMillis() - goals.getLast().askedAtMillis() >= STEP_MILLIS;
        if (wanted && ends.askedAtMillis() >= settledAtMillis && goals.size() < MAX_GOALS) {
            goals.add(ends);
        }
    }

    /**
     * Gives the new moments that the reader has now caught up with, oldest first.
     *
     * @param positions the next offset to read in each partition; negative before the first record
     * @param starved whether the reader has run out of records since the last call
     */
    List<Long> advance(Map<TopicPartition, Long> positions, boolean starved) {
        List<Long> moments = new ArrayList<>();
        while (!goals.isEmpty() && hasReached(goals.getFirst(), positions, starved)) {
            moments.add(goals.removeFirst().askedAtMillis());
        }
        return moments;
    }

    private boolean hasReached(Ends goal, Map<TopicPartition, Long> positions, boolean starved) {
        boolean reached = true;
        for (Map.Entry<TopicPartition, Long> position : positions.entrySet()) {
            long end = goal.offsets().getOrDefault(position.getKey(), 0L);
            reached &= hasReached(position.getKey(), position.getValue(), end, starved);
        }
        return reached;
    }

    private boolean hasReached(TopicPartition partition, long position, long end, boolean starved) {
        if (Math.max(position, passedOver.getOrDefault(partition, 0L)) >= end) {
            stalls.remove(partition);
            return true;
        }
        Stall stall = stalls.get(partition);
        if (stall == null || stall.position() != position || !starved) {
            long newestEnd = goals.getLast().offsets().getOrDefault(partition, end);
            stalls.put(partition, new Stall(position, lastAskedAtMillis, Math.max(end, newestEnd)));
            return false;
        }
        if (lastAskedAtMillis - stall.sinceMillis() < UNREADABLE_MILLIS) {
            return false;
        }
        passedOver.put(partition, stall.end());
        stalls.remove(partition);
        return true;
    }
}
