package dev.ringdown.estimate.numeric;

import dev.ringdown.api.Internal;

/**
 * Counts the work done on a {@link Trace} and on all that are cut from it. A unit is about what one term costs at one
 * sample. It is reckoned from sizes and never from a clock, so it is the same on any machine and in any rerun.
 */
@Internal
public final class Work {
    private double units;

    public void add(double more) {
        units += more;
    }

    public double units() {
        return units;
    }
}
