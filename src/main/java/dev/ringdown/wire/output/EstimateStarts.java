package dev.ringdown.wire.output;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Remembers where a sensor's estimates began. An id is made from the start, so a second estimate there needs another. */
@Internal
public final class EstimateStarts {
    /** An {@code ambient} estimate begins where an earlier window did, at most this many estimates ago. */
    private static final int RECENT = 256;

    /** Or it begins with a run of samples, however long ago. */
    private static final int RUN_OPENINGS = 32;

    private final Deque<Integer> recent = new ArrayDeque<>(2);
    private final Deque<Integer> openings = new ArrayDeque<>(2);
    private Timestamp lastEnd = Timestamp.ZERO;

    /** Notes the estimate, and says whether an earlier one had its start. */
    public boolean isShared(Estimate estimate) {
        Timestamp start = estimate.start();
        Integer print = Long.hashCode(Long.rotateLeft(start.attos() * 0x9E3779B97F4A7C15L, 17) + start.seconds());
        boolean shared = recent.contains(print) || openings.contains(print);
        if (!shared
                && (recent.isEmpty()
                        || start.secondsSince(lastEnd) > estimate.end().secondsSince(start))) {
            remember(openings, print, RUN_OPENINGS);
        }
        remember(recent, print, RECENT);
        lastEnd = estimate.end();
        return shared;
    }

    private static void remember(Deque<Integer> prints, Integer print, int most) {
        prints.addLast(print);
        if (prints.size() > most) {
            prints.removeFirst();
        }
    }

    /** The owner's format version covers this layout. */
    public void writeTo(DataOutput out) throws IOException {
        for (Deque<Integer> prints : List.of(recent, openings)) {
            out.writeShort(prints.size());
            for (int print : prints) {
                out.writeInt(print);
            }
        }
        lastEnd.writeTo(out);
    }

    public void readFrom(DataInput in) throws IOException {
        for (Deque<Integer> prints : List.of(recent, openings)) {
            for (int left = in.readShort(); left > 0; left--) {
                prints.addLast(in.readInt());
            }
        }
        lastEnd = Timestamp.readFrom(in);
    }
}
