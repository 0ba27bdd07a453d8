package dev.ringdown.pipeline.track;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.OptionalDouble;

/** The share of a sensor's recent samples that were skipped for its computing budget. */
final class Overload {
    /** The share fades over this many samples: about twenty of the budget's shortest pauses. */
    private static final double MEMORY_SAMPLES = 1 << 18;

    /** An overload begins with the first share and ends below the second, so that it does not flap. */
    private static final double SHARE_TO_BEGIN = 0.01;

    private static final double SHARE_TO_END = 0.001;

    /** A smaller change is not worth a status. */
    private static final double STEP = 0.03;

    private double samples;
    private double skipped;
    private double reported;

    void heard(int count) {
        double kept = MEMORY_SAMPLES / (MEMORY_SAMPLES + count);
        samples = samples * kept + count;
        skipped *= kept;
    }

    void skipped(int count) {
        skipped += count;
    }

    /** The share, if it is news. Zero ends an overload. */
    OptionalDouble takeChange() {
        double share = samples == 0 ? 0 : Math.min(1, skipped / samples);
        share = share < (reported == 0 ? SHARE_TO_BEGIN : SHARE_TO_END) ? 0 : share;
        if ((share == 0) == (reported == 0) && Math.abs(share - reported) < STEP) {
            return OptionalDouble.empty();
        }
        reported = share;
        return OptionalDouble.of(share);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeDouble(samples);
        out.writeDouble(skipped);
        out.writeDouble(reported);
    }

    void readFrom(DataInput in) throws IOException {
        samples = in.readDouble();
        skipped = in.readDouble();
        reported = in.readDouble();
    }
}
