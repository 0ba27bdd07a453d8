package dev.ringdown.signal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Stores an array as its length and one little-endian block, which is many times quicker than value by value. */
public final class DoubleArrays {
    private DoubleArrays() {}

    public static void write(DataOutput out, double[] values, int count) throws IOException {
        byte[] bytes = new byte[count * Double.BYTES];
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(values, 0, count);
        out.writeInt(count);
        out.write(bytes);
    }

    public static double[] read(DataInput in) throws IOException {
        double[] values = new double[in.readInt()];
        byte[] bytes = new byte[values.length * Double.BYTES];
        in.readFully(bytes);
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().get(values);
        return values;
    }
}
