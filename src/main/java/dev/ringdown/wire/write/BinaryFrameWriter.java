package dev.ringdown.wire.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.layout.BinaryFrame;
import dev.ringdown.wire.layout.Unicode;
import java.nio.ByteBuffer;

/** Writes an even frame as a {@link BinaryFrame}. */
@Internal
public final class BinaryFrameWriter {
    private static final int MAX_NAME_BYTES = 0xFFFF;

    /** The codes on both sides of zero, less one on each for the rounding of the offset. */
    private static final int INT16_STEPS = 2 * (Short.MAX_VALUE - 1);

    private BinaryFrameWriter() {}

    /** Whether the names fit, and the largest sample is neither too large nor too small for a float. */
    public static boolean canHold(Sensor sensor, Frame frame) {
        double largest = 0;
        for (double value : frame.values()) {
            if (Double.isFinite(value)) {
                largest = Math.max(largest, Math.abs(value));
            }
        }
        return frame.isEven()
                && (largest == 0 || (largest >= Float.MIN_NORMAL && largest <= Float.MAX_VALUE))
                && canHold(sensor.unit())
                && canHold(sensor.channel());
    }

    private static boolean canHold(String name) {
        return !name.isEmpty() && name.getBytes(UTF_8).length <= MAX_NAME_BYTES && !Unicode.hasLoneSurrogate(name);
    }

    public static byte[] float32(Sensor sensor, Frame frame) {
        ByteBuffer out = ByteBuffer.allocate(frame.size() * Float.BYTES).order(BinaryFrame.ORDER);
        for (double value : frame.values()) {
            out.putFloat(Double.isFinite(value) ? (float) value : Float.NaN);
        }
        return message(sensor, frame, BinaryFrame.TYPE_FLOAT32, out.flip());
    }

    /** The scale is a power of two and the offset a multiple of it, so a converter's own counts pass unchanged. */
    public static byte[] int16(Sensor sensor, Frame frame) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : frame.values()) {
            if (Double.isFinite(value)) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        double scale = 1;
        double offset = low == high ? low : 0;
        if (low < high) {
            scale = Math.scalb(2.0, Math.getExponent((high - low) / INT16_STEPS));
            offset = Math.rint((low + high) / 2 / scale) * scale;
        }
        int bytes = BinaryFrame.SCALING_BYTES + frame.size() * Short.BYTES;
        ByteBuffer out = ByteBuffer.allocate(bytes).order(BinaryFrame.ORDER);
        out.putDouble(scale).putDouble(offset);
        for (double value : frame.values()) {
            out.putShort(
                    Double.isFinite(value) ? (short) Math.rint((value - offset) / scale) : BinaryFrame.MISSING_INT16);
        }
        return message(sensor, frame, BinaryFrame.TYPE_INT16, out.flip());
    }

    private static byte[] message(Sensor sensor, Frame frame, int type, ByteBuffer samples) {
        byte[] unit = sensor.unit().getBytes(UTF_8);
        byte[] channel = sensor.channel().getBytes(UTF_8);
        byte[] message = new byte[BinaryFrame.HEADER_BYTES + unit.length + channel.length + samples.remaining()];
        ByteBuffer.wrap(message)
                .order(BinaryFrame.ORDER)
                .putInt(BinaryFrame.MAGIC)
                .put((byte) BinaryFrame.VERSION)
                .put((byte) type)
                .putShort((short) unit.length)
                .putShort((short) channel.length)
                .putInt(frame.size())
                .putLong(frame.start().seconds())
                .putLong(frame.start().attos())
                .putDouble(frame.rateHz())
                .put(unit)
                .put(channel)
                .put(samples);
        return message;
    }
}
