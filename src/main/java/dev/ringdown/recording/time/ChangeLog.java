package dev.ringdown.recording.time;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Recognises rows that were written only when a reading changed. Many such rows differ from the last by one least step
 * of one channel, and next to none by nothing. A signal that a clock samples stands still about half as often as it
 * moves by one step, since it may move either way.
 */
final class ChangeLog {
    /** Ten times what a clock gives. A few still rows pass, since a logger may repeat a reading to show that it lives. */
    private static final int SINGLE_STEPS_PER_STILL_ROW = 20;

    private ChangeLog() {}

    static boolean recognises(List<TimedRow> rows) {
        double[] total = new double[rows.size() - 1];
        int moving = 0;
        for (int channel = 0; channel < rows.get(0).values().length; channel++) {
            double[] steps = steps(rows, channel);
            if (steps.length > 0) {
                moving++;
                Arrays.setAll(total, i -> total[i] + Math.rint(steps[i]));
            }
        }
        long still = Arrays.stream(total).filter(count -> count == 0).count();
        // A clean tone never stands still either, but takes its least step only twice in a row, at a peak.
        long single = IntStream.range(2, total.length)
                .filter(i -> total[i - 2] == 1 && total[i - 1] == 1 && total[i] == 1)
                .count();
        return moving > 0 && single >= (still + 1) * SINGLE_STEPS_PER_STILL_ROW * moving;
    }

    /** Each row's change in the channel's least steps; none for a constant, or a counter, which only rises or wraps. */
    private static double[] steps(List<TimedRow> rows, int channel) {
        double[] changes = IntStream.range(1, rows.size())
                .mapToDouble(
                        i -> rows.get(i).values()[channel] - rows.get(i - 1).values()[channel])
                .map(change -> Double.isFinite(change) ? change : 0)
                .toArray();
        double rise = Arrays.stream(changes).filter(change -> change > 0).min().orElse(0);
        double fall = -Arrays.stream(changes).filter(change -> change < 0).max().orElse(0);
        double least = Math.min(rise, fall);
        return Math.max(rise, fall) < 2 * least
                ? Arrays.stream(changes).map(change -> Math.abs(change) / least).toArray()
                : new double[0];
    }
}
