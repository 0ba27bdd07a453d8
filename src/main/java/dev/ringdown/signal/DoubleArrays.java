package dev.ringdown.signal;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Stores an array as its length and one little-endian block, which is many times quicker than value by value. */
public final class DoubleArrays {
    private static final int CHUNK = 1024;

    /** Every frame passes through here twice for each shuffle, and a fresh buffer each time would triple the garbage. */
    private static final ThreadLocal<ByteBuffer> BYTES = ThreadLocal.withInitial(
            () -> ByteBuffer.allocate(CHUNK * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN));

    private DoubleArrays() {}

    @SuppressWarnings("ByteBufferBackingArray") // The buffer is allocated here.
    public static void write(DataOutput out, double[] values, int count) throws IOException {
        out.writeInt(count);
        if (count == 1) {
            out.writeLong(Long.reverseBytes(Double.doubleToRawLongBits(values[0])));
            return;
        }
        ByteBuffer bytes = BYTES.get();
        for (int from = 0; from < count; from += CHUNK) {
            int length = Math.min(CHUNK, count - from);
            bytes.asDoubleBuffer().put(values, from, length);
            out.write(bytes.array(), 0, length * Double.BYTES);
        }
    }

    @SuppressWarnings("ByteBufferBackingArray")
    public static double[] read(DataInput in) throws IOException {
        double[] values = new double[in.readInt()];
        if (values.length == 1) {
            values[0] = Double.longBitsToDouble(Long.reverseBytes(in.readLong()));
            return values;
        }
        ByteBuffer bytes = BYTES.get();
        for (int from = 0; from < values.length; from += CHUNK) {
            int length = Math.min(CHUNK, values.length - from);
            in.readFully(bytes.array(), 0, length * Double.BYTES);
            bytes.asDoubleBuffer().get(values, from, length);
        }
        return values;
    }
}
