package dev.ringdown.health;

import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** Says when a sensor's status is worth sending: when its meaning changes, and otherwise now and then. */
final class StatusPace {
    private static final double SECONDS = 10;
    private static final int NOTHING_SENT = -1;

    private Timestamp sentAt = Timestamp.ZERO;
    private int sentMeaning = NOTHING_SENT;

    /** @param meaning not negative; a status counts as sent once this says so */
    boolean isDue(Timestamp at, int meaning) {
        if (meaning == sentMeaning && Math.abs(at.secondsSince(sentAt)) < SECONDS) {
            return false;
        }
        sentAt = at;
        sentMeaning = meaning;
        return true;
    }

    void reset() {
        sentMeaning = NOTHING_SENT;
    }

    void writeTo(DataOutput out) throws IOException {
        sentAt.writeTo(out);
        out.writeInt(sentMeaning);
    }

    void readFrom(DataInput in) throws IOException {
        sentAt = Timestamp.readFrom(in);
        sentMeaning = in.readInt();
    }
}
