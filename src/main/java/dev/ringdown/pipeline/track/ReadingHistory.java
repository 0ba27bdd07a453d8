package dev.ringdown.pipeline.track;

import dev.ringdown.pipeline.state.Retention;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One channel's readings in time order, in bounded room: the older they are, the more of them share an entry. */
final class ReadingHistory {
    /** Neighbouring readings, from the time of the first to that of the last. */
    record Stretch(double from, double to, double min, double max, double mean, long count, double last) {
        static Stretch of(double seconds, double value) {
            return new Stretch(seconds, seconds, value, value, value, 1, value);
        }

        Stretch then(Stretch next) {
            long both = count + next.count;
            double share = (double) next.count / (double) both;
            double joint = mean == next.mean ? mean : (1 - share) * mean + share * next.mean;
            return new Stretch(from, next.to, Math.min(min, next.min), Math.max(max, next.max), joint, both, next.last);
        }
    }

    /** The newer half is never merged, so at least four minutes are known to the second. */
    private static final int MAX_STRETCHES = 512;

    private static final int STRETCH_BYTES = 80;

    /** A reading further behind than this shows that the clock was set back, or that the later ones were strays. */
    private static final double MAX_LATE_SECONDS = 60;

    private final List<Stretch> stretches = new ArrayList<>();

    void add(double seconds, double value) {
        int place = countUntil(seconds);
        Stretch before = place == 0 ? null : stretches.get(place - 1);
        boolean covered = before != null && seconds <= before.to();
        if (before != null && covered && value >= before.min() && value <= before.max()) {
            return;
        }
        if (!stretches.isEmpty()
                && stretches.get(stretches.size() - 1).to() - seconds > MAX_LATE_SECONDS
                && (covered || !isHole(place))) {
            stretches.subList(covered ? place - 1 : place, stretches.size()).clear();
            stretches.add(Stretch.of(seconds, value));
        } else if (covered) {
            return;
        } else if (before != null && seconds - before.from() < 1) {
            stretches.set(place - 1, before.then(Stretch.of(seconds, value)));
        } else {
            stretches.add(place, Stretch.of(seconds, value));
        }
        if (stretches.size() >= MAX_STRETCHES) {
            for (int i = 0; i < MAX_STRETCHES / 4; i++) {
                Stretch next = stretches.remove(i + 1);
                stretches.set(i, stretches.get(i).then(next));
            }
        }
    }

    /** Whether readings are missing before this entry, so that one for that time is a backlog's. */
    private boolean isHole(int place) {
        if (place == 0) {
            return false;
        }
        double gap = stretches.get(place).from() - stretches.get(place - 1).to();
        double usual = place == 1
                ? 0
                : stretches.get(place - 1).from() - stretches.get(place - 2).to();
        return gap > 1.5 * usual && gap < Retention.HISTORY.toSeconds();
    }

    /** The readings in the span, with the last one before it. Null if there are none. */
    @Nullable
    Stretch over(double from, double to) {
        Stretch all = null;
        int end = countUntil(to);
        for (int i = Math.max(0, countUntil(from) - 1); i < end; i++) {
            Stretch stretch = stretches.get(i);
            Stretch part = stretch.to() <= from ? Stretch.of(stretch.to(), stretch.last()) : stretch;
            all = all == null ? part : all.then(part);
        }
        return all;
    }

    /** How many stretches begin no later than the time. Most questions are about the newest. */
    private int countUntil(double seconds) {
        int count = stretches.size();
        while (count > 0 && stretches.get(count - 1).from() > seconds) {
            count--;
        }
        return count;
    }

    int retainedBytes() {
        return STRETCH_BYTES * stretches.size();
    }

    /** The owner's format version covers this layout. */
    void writeTo(DataOutput out) throws IOException {
        out.writeShort(stretches.size());
        for (Stretch stretch : stretches) {
            out.writeLong(stretch.count());
            out.writeDouble(stretch.to());
            out.writeDouble(stretch.last());
            if (stretch.count() > 1) {
                out.writeDouble(stretch.from());
                out.writeDouble(stretch.min());
                out.writeDouble(stretch.max());
                out.writeDouble(stretch.mean());
            }
        }
    }

    void readFrom(DataInput in) throws IOException {
        for (int left = in.readShort(); left > 0; left--) {
            long count = in.readLong();
            double to = in.readDouble();
            double last = in.readDouble();
            stretches.add(
                    count == 1
                            ? Stretch.of(to, last)
                            : new Stretch(
                                    in.readDouble(),
                                    to,
                                    in.readDouble(),
                                    in.readDouble(),
                                    in.readDouble(),
                                    count,
                                    last));
        }
    }
}
