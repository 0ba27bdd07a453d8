package dev.ringdown.recording.layout;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Median;
import java.util.Arrays;

/** The differences from each of a column's first values to the next, which tell a clock from a signal. */
@Internal
public final class Steps {
    /** A clock's steps stay within this factor of their median; those of a rising signal seldom do. */
    private static final double JITTER = 3;

    private final double[] steps;
    private final double[] rises;

    Steps(double[] steps) {
        this.steps = steps;
        rises = Arrays.stream(steps).filter(step -> step > 0).toArray();
    }

    private long falls() {
        return Arrays.stream(steps).filter(step -> step < 0).count();
    }

    /** Whether the column seldom falls, which is all that is asked of one that is headed as time. */
    public boolean areOrderly() {
        return falls() <= Math.min(1, rises.length)
                || rises.length >= Column.ORDERLY_SHARE * (double) (rises.length + falls());
    }

    public boolean rise() {
        return rises.length > 0 && areOrderly();
    }

    public boolean repeat() {
        return rises.length < Column.ORDERLY_SHARE * steps.length;
    }

    /** Whether the column rises like a clock, with steps that lie within a factor of each other. */
    public boolean areRegular(double factor) {
        if (!rise()) {
            return false;
        }
        double median = Median.upper(rises);
        long alike = Arrays.stream(rises)
                .filter(step -> step <= factor * median && step * factor >= median)
                .count();
        return alike >= Column.ORDERLY_SHARE * rises.length;
    }

    public boolean areRegular() {
        return areRegular(JITTER);
    }

    public boolean areOnes() {
        long ones =
                Arrays.stream(rises).filter(step -> Math.abs(step - 1) < 1e-9).count();
        return steps.length > 1 && ones > Column.ORDERLY_SHARE * steps.length;
    }

    /** The mean of the rises that are no gaps, in which the rounding of each stamp cancels; 0 if there is none. */
    public double meanRise() {
        double longest = rises.length == 0 ? 0 : JITTER * Median.upper(rises);
        return Arrays.stream(rises).filter(step -> step <= longest).average().orElse(0);
    }

    /** The usual advance for each row, or 0 if there is none. */
    public double perRow() {
        return rises.length == 0 ? 0 : Median.upper(rises) * rises.length / steps.length;
    }
}
