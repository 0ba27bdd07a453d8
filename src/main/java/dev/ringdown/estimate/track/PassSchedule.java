package dev.ringdown.estimate.track;

import dev.ringdown.estimate.identify.Activity;
import dev.ringdown.estimate.numeric.Recorded;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Says at which size of the buffer the next {@link SegmentationPass} is due. */
final class PassSchedule {
    /** A running machine's level is judged over at least this many samples. */
    static final int RUNNING_SPACING = 1024;

    /** The buffer must leave room for the chunks that may come before a pass. */
    static final int FULL = SampleBuffer.CAPACITY - 2 * SampleBuffer.CHUNK;

    private static final int FIRST = 2 * SampleBuffer.CHUNK;

    private int dueSize = FIRST;

    boolean isDue(int size) {
        return size >= dueSize;
    }

    void reset() {
        dueSize = FIRST;
    }

    void afterRest(int size, double stepSeconds) {
        dueSize = size + Recorded.passSpacing(stepSeconds);
    }

    /** After a pass over {@code recorded}, which has left the buffer with {@code size} samples. */
    void after(Recorded recorded, int size, OpenSegment open, Activity activity) {
        int spacing = Math.max(Recorded.passSpacing(recorded.stepSeconds()), size / 4);
        spacing = activity == Activity.RUNNING ? Math.max(spacing, RUNNING_SPACING) : spacing;
        double wanted =
                Math.ceil(recorded.steps(open.dueSeconds()) - recorded.trace().end());
        // An event that is due soon is waited for. A strike meanwhile is still found, only a little later.
        int longest = open.isStruck() && wanted <= 2 * spacing ? 2 * spacing : spacing;
        int due = wanted > 0 ? (int) Math.min(longest, Math.max(spacing / 2.0, wanted)) : spacing;
        dueSize = Math.min(FULL, size + due);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeInt(dueSize);
    }

    void readFrom(DataInput in) throws IOException {
        dueSize = in.readInt();
    }
}
