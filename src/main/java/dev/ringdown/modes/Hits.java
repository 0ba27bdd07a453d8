package dev.ringdown.modes;

import dev.ringdown.api.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds a hammer's hits in its force, and what would spoil a test. */
@Internal
public final class Hits {
    /** A pulse is the samples above this share of the largest force. */
    private static final double PULSE_SHARE = 0.1;

    /** A force that is in pulses for more of the time than this is a shaker's. */
    private static final double MOST_DUTY = 0.01;

    /** Nobody aims a hammer twice in this time, so a second pulse within it is a bounce. */
    private static final double BOUNCE_SECONDS = 0.25;

    /** An anti-alias filter rings for this many samples around a sharp pulse. */
    private static final int RINGING_SAMPLES = 8;

    private static final int LEAST_CLIPPED = 3;

    /** A slow peak is flat too, once it is rounded. A clipped one is reached in a step of this many counts or more. */
    private static final double LEAST_COUNTS_INTO_CLIP = 8;

    /** A hit's first sample, and whether the hammer struck again. */
    @Internal
    public record Hit(int at, boolean bounced) {}

    private Hits() {}

    /** Empty for a force that is not a few short pulses. */
    public static List<Hit> in(double[] force, double rateHz) {
        double rest = new org.apache.commons.math3.stat.descriptive.rank.Median().evaluate(force);
        double peak = Arrays.stream(force)
                .map(value -> value - rest)
                .reduce(0, (most, value) -> Math.abs(value) > Math.abs(most) ? value : most);
        int[] loud = IntStream.range(0, force.length)
                .filter(i -> (force[i] - rest) / peak > PULSE_SHARE)
                .toArray();
        long opposite = Arrays.stream(force)
                .filter(value -> (value - rest) / peak < -PULSE_SHARE)
                .count();
        // A hammer only pushes.
        if (loud.length > MOST_DUTY * force.length || opposite > Math.max(loud.length / 2, RINGING_SAMPLES)) {
            return List.of();
        }
        List<Hit> hits = new ArrayList<>();
        for (int i = 0; i < loud.length; i++) {
            int quiet = i == 0 ? Integer.MAX_VALUE : loud[i] - loud[i - 1];
            if (quiet > Math.max(RINGING_SAMPLES, BOUNCE_SECONDS * rateHz)) {
                hits.add(new Hit(loud[i], false));
            } else if (quiet > RINGING_SAMPLES) {
                hits.set(hits.size() - 1, new Hit(hits.get(hits.size() - 1).at(), true));
            }
        }
        return hits;
    }

    /** The first sample at which a channel sits at the end of its range, if it does. */
    public static OptionalInt overload(double[] values) {
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        double count = IntStream.range(1, values.length)
                .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                .filter(step -> step > 0)
                .min()
                .orElse(0);
        for (double end : new double[] {range.getMax(), range.getMin()}) {
            int[] there = IntStream.range(1, values.length)
                    .filter(i -> values[i] == end)
                    .toArray();
            boolean atRest = Math.abs(end - range.getAverage()) < PULSE_SHARE * (range.getMax() - range.getMin());
            if (!atRest
                    && there.length >= LEAST_CLIPPED
                    && Arrays.stream(there).anyMatch(i -> values[i - 1] == end)
                    && Arrays.stream(there)
                            .anyMatch(i -> Math.abs(values[i - 1] - end) > LEAST_COUNTS_INTO_CLIP * count)) {
                return OptionalInt.of(there[0]);
            }
        }
        return OptionalInt.empty();
    }
}
