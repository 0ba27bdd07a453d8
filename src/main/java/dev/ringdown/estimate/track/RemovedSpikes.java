package dev.ringdown.estimate.track;

import dev.ringdown.signal.DoubleArrays;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;

/** When the spikes were that the buffer's samples have lost, so that an estimate can tell them from gaps. */
final class RemovedSpikes {
    private static final int REMEMBERED = 256;

    private double[] seconds = {};

    void add(double time) {
        seconds = Arrays.copyOfRange(seconds, seconds.length == REMEMBERED ? 1 : 0, seconds.length + 1);
        seconds[seconds.length - 1] = time;
    }

    void dropBefore(double time) {
        int past = 0;
        while (past < seconds.length && seconds[past] < time) {
            past++;
        }
        seconds = past == 0 ? seconds : Arrays.copyOfRange(seconds, past, seconds.length);
    }

    /** In order. The caller must not change them. */
    double[] seconds() {
        return seconds;
    }

    void writeTo(DataOutput out) throws IOException {
        DoubleArrays.write(out, seconds, seconds.length);
    }

    void readFrom(DataInput in) throws IOException {
        seconds = DoubleArrays.read(in);
    }
}
