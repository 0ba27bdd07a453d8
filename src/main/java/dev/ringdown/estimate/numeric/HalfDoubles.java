package dev.ringdown.estimate.numeric;

import dev.ringdown.api.Internal;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * Values kept to the upper half of a double: 20 bits of precision, and the whole range. They are rounded as they are
 * made, so that storing them in half the room changes nothing.
 */
@Internal
public final class HalfDoubles {
    private HalfDoubles() {}

    public static double round(double value) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(value) + (1L << 31)) & (-1L << 32));
    }

    public static void write(DataOutput out, double[] values, int count) throws IOException {
        byte[] bytes = new byte[count * Integer.BYTES];
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        for (int i = 0; i < count; i++) {
            buffer.putInt((int) (Double.doubleToRawLongBits(values[i]) >>> 32));
        }
        out.writeShort(count);
        out.write(bytes);
    }

    public static double[] read(DataInput in) throws IOException {
        double[] values = new double[in.readShort()];
        byte[] bytes = new byte[values.length * Integer.BYTES];
        in.readFully(bytes);
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        Arrays.setAll(values, i -> Double.longBitsToDouble((long) buffer.getInt() << 32));
        return values;
    }
}
