package dev.ringdown.estimate.detect;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.Series;

/** Finds where a sensor leaps to a value that it then holds, or from one. That leap is no vibration. */
@Internal
public final class Freeze {
    private static final int HELD_SAMPLES = 8;
    private static final int PROBE_STEP = HELD_SAMPLES / 2;

    /** A coarse sensor at rest holds its value too, but leaves it by its smallest steps. */
    private static final double SMALLEST_STEPS = 8;

    private Freeze() {}

    public static boolean isIn(double[] samples, int length) {
        double leap = 0;
        // Any held stretch spans two of these probes, so a lively signal is passed over quickly.
        for (int probe = PROBE_STEP; probe < length; probe += PROBE_STEP) {
            if (samples[probe] == samples[probe - PROBE_STEP]) {
                int from = probe;
                int until = probe + 1;
                while (from > 0 && samples[from - 1] == samples[probe]) {
                    from--;
                }
                while (until < length && samples[until] == samples[probe]) {
                    until++;
                }
                if (until - from >= HELD_SAMPLES) {
                    leap = Math.max(leap, Math.abs(samples[from] - samples[Math.max(0, from - 1)]));
                    leap = Math.max(leap, Math.abs(samples[from] - samples[Math.min(length - 1, until)]));
                }
                probe = (until - 1) / PROBE_STEP * PROBE_STEP;
            }
        }
        return leap > 0 && standsOut(leap, samples, length);
    }

    /** A signal that clips comes to its limit by a part of its range. */
    private static boolean standsOut(double leap, double[] samples, int length) {
        Series values = Series.of(samples, 0, length);
        Series.Range range = values.range();
        return leap > (range.high() - range.low()) / 2 && leap > SMALLEST_STEPS * values.smallestStep();
    }
}
