package dev.ringdown.recording.time;

import dev.ringdown.recording.io.Remarks;
import dev.ringdown.signal.Median;
import dev.ringdown.signal.Timestamp;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Recovers the even clock of samples that were stamped as they arrived, in bursts. */
final class Packets {
    /** Fewer bursts show no pace. */
    private static final int MIN_BURSTS = 8;

    /** Within a burst, steps are below this share of the mean step. */
    private static final double CROWDED = 0.4;

    /** Bursts that are further apart are separate measurements. */
    private static final double MAX_INTERVAL_SECONDS = 2;

    /** A wait this many times longer than its burst's rows account for means that packets were lost. */
    private static final double LOSS = 1.6;

    /** Late and lost packets leave most rows within this factor of the usual pace. */
    private static final double PACE_FACTOR = 2;

    private static final double PACED_SHARE = 0.75;

    private final Remarks remarks;
    private boolean warned;

    /** Once rows have shown that they log changes, their stamps stay, however few rows a later block has. */
    private boolean logsChanges;

    /** The step of the last block if it was recovered, or else 0. */
    private double stepSeconds;

    Packets(Remarks remarks) {
        this.remarks = remarks;
    }

    /** Gives the rows even times if they came in bursts. A block that continues another begins with its last row. */
    boolean even(List<TimedRow> rows, boolean continues) {
        double before = continues ? stepSeconds : 0;
        stepSeconds = 0;
        int count = rows.size();
        if (logsChanges || count < (before > 0 ? 2 : 2 * MIN_BURSTS)) {
            return false;
        }
        Timestamp origin = rows.get(0).time();
        double[] times = rows.stream()
                .mapToDouble(row -> row.time().secondsSince(origin))
                .toArray();
        double crowded = CROWDED * (before > 0 ? before : times[count - 1] / (count - 1));
        int[] ends = IntStream.range(0, count)
                .filter(i -> i == count - 1 || times[i + 1] - times[i] > crowded)
                .toArray();
        if (ends.length < MIN_BURSTS ? before == 0 : !areBursts(rows, times, ends, before > 0)) {
            return false;
        }
        if (ChangeLog.recognises(rows) || (!warned && !keepPace(times, ends))) {
            logsChanges = true;
            remarks.warn(
                    rows.get(0).line(),
                    "the rows seem to be written only when a reading changes, so their uneven times are kept;"
                            + " if they are even samples that were stamped on arrival, give --rate HZ");
            return false;
        }
        stepSeconds = ends.length < MIN_BURSTS ? before : usualStep(times, ends);
        int first = 0;
        for (int k = 1; k <= ends.length; k++) {
            if (k == ends.length || (k > 1 && followsLoss(times, ends, k))) {
                place(rows, origin, times, ends, first, k, continues, before > 0);
                first = k;
            }
        }
        if (!warned) {
            warned = true;
            remarks.warn(
                    rows.get(0).line(),
                    String.format(
                            Locale.ROOT,
                            "the times come in bursts, as when packets are stamped on arrival; the samples are taken"
                                    + " to be evenly spaced, at about %.0f Hz (--rate)",
                            1 / stepSeconds));
        }
        return true;
    }

    private static boolean areBursts(List<TimedRow> rows, double[] times, int[] ends, boolean known) {
        long rises = IntStream.range(1, times.length)
                .filter(i -> times[i] > times[i - 1])
                .count();
        // Bursts under one stamp each are merely coarse stamps.
        return 3 * ends.length < 2 * times.length
                && 10 * (rises - ends.length + 1) > ends.length
                && times[times.length - 1] / ends.length < MAX_INTERVAL_SECONDS
                && (known
                        || IntStream.range(0, rows.get(0).values().length)
                                .allMatch(channel -> runsOn(rows, ends, channel)));
    }

    /** A signal that was truly sampled in bursts changes far more between them than within them. */
    private static boolean runsOn(List<TimedRow> rows, int[] ends, int channel) {
        double across = 0;
        double within = 0;
        int k = 0;
        for (int i = 0; i + 1 < rows.size(); i++) {
            double change =
                    Math.abs(rows.get(i + 1).values()[channel] - rows.get(i).values()[channel]);
            double known = Double.isNaN(change) ? 0 : change;
            if (i == ends[k]) {
                k++;
                across += known;
            } else {
                within += known;
            }
        }
        // What changes only from packet to packet, such as a battery's level, says nothing.
        return within == 0 || across / k <= 2 * within / (rows.size() - 1 - k);
    }

    private static double usualStep(double[] times, int[] ends) {
        return Median.upper(IntStream.range(2, ends.length)
                .mapToDouble(k -> stepBefore(times, ends, k))
                .toArray());
    }

    /** The time for each row, over the two bursts that end with this one. */
    private static double stepBefore(double[] times, int[] ends, int k) {
        return (times[ends[k]] - times[ends[k - 2]]) / (ends[k] - ends[k - 2]);
    }

    /** A clock gives as many rows in one second as in the next. A log of changes gives more while the signal is large. */
    private static boolean keepPace(double[] times, int[] ends) {
        double usual = usualStep(times, ends);
        int paced = 0;
        for (int k = 0; k < ends.length; k++) {
            double step = k == 0 ? times[ends[2]] / ends[2] : stepBefore(times, ends, Math.max(2, k));
            if (step < PACE_FACTOR * usual && step * PACE_FACTOR > usual) {
                paced += ends[k] - (k == 0 ? -1 : ends[k - 1]);
            }
        }
        return paced >= PACED_SHARE * times.length;
    }

    /** A packet that is only late is made up for by the next. */
    private boolean followsLoss(double[] times, int[] ends, int k) {
        double excess = Double.POSITIVE_INFINITY;
        for (int to = k; to < Math.min(ends.length, k + 3); to++) {
            for (int from = Math.max(0, k - 2); from < k; from++) {
                excess = Math.min(excess, times[ends[to]] - times[ends[from]] - stepSeconds * (ends[to] - ends[from]));
            }
        }
        // The block may end in the middle of a burst.
        return k + 1 < ends.length && excess > (LOSS - 1) * stepSeconds * times.length / ends.length;
    }

    /** Puts some bursts on the line that fits their arrivals, lowered until no sample is taken after it arrived. */
    private void place(
            List<TimedRow> rows,
            Timestamp origin,
            double[] times,
            int[] ends,
            int first,
            int until,
            boolean continues,
            boolean joins) {
        double step = until - first < MIN_BURSTS ? stepSeconds : slope(times, ends, first + 1, until - 1);
        int from = first > 0 ? ends[first - 1] + 1 : continues ? 1 : 0;
        int last = ends[until - 1];
        double end = IntStream.rangeClosed(from, last)
                .mapToDouble(i -> times[i] + step * (last - i))
                .min()
                .orElse(times[last]);
        double pace = step;
        if (from > 0) {
            double previous = rows.get(from - 1).time().secondsSince(origin);
            if ((first == 0 && joins) || end - step * (last - from) <= previous) {
                end = end > previous ? end : times[last];
                pace = (end - previous) / (last - from + 1);
            }
        }
        for (int i = from; i <= last; i++) {
            rows.set(i, rows.get(i).at(origin.plusSeconds(end - pace * (last - i))));
        }
    }

    private static double slope(double[] times, int[] ends, int from, int until) {
        double middle = IntStream.range(from, until).map(k -> ends[k]).average().orElseThrow();
        double products = 0;
        double squares = 0;
        for (int k = from; k < until; k++) {
            products += (ends[k] - middle) * (times[ends[k]] - times[ends[from]]);
            squares += (ends[k] - middle) * (ends[k] - middle);
        }
        return products / squares;
    }
}
