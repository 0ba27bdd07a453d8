package dev.ringdown.wire.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.layout.BinaryFrame;
import dev.ringdown.wire.layout.FrameLimits;
import dev.ringdown.wire.read.UnusableMessage.Reason;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.util.List;

/** Reads a {@link BinaryFrame}, to the same limits as JSON. It reuses buffers, so each thread needs its own. */
@Internal
public final class BinaryFrameReader {
    private final CharsetDecoder strictUtf8 = UTF_8.newDecoder();
    private float[] floats = new float[0];
    private short[] shorts = new short[0];

    public static boolean recognises(byte[] payload) {
        return payload.length >= Integer.BYTES
                && ByteBuffer.wrap(payload).order(BinaryFrame.ORDER).getInt() == BinaryFrame.MAGIC;
    }

    public Decoded read(byte[] payload, Origin origin) throws UnusableMessage {
        if (payload.length < BinaryFrame.HEADER_BYTES) {
            throw invalid("The binary frame ends within its header.");
        }
        ByteBuffer in = ByteBuffer.wrap(payload).order(BinaryFrame.ORDER).position(Integer.BYTES);
        int version = Byte.toUnsignedInt(in.get());
        if (version != BinaryFrame.VERSION) {
            throw invalid("The binary frame has version " + version + "; this release reads version 1.");
        }
        boolean isScaled = isScaled(Byte.toUnsignedInt(in.get()));
        int unitBytes = Short.toUnsignedInt(in.getShort());
        int channelBytes = Short.toUnsignedInt(in.getShort());
        int count = count(Integer.toUnsignedLong(in.getInt()));
        int expectedBytes = BinaryFrame.HEADER_BYTES
                + unitBytes
                + channelBytes
                + (isScaled ? BinaryFrame.SCALING_BYTES + count * Short.BYTES : count * Float.BYTES);
        if (payload.length != expectedBytes) {
            throw invalid(
                    "The binary frame has " + payload.length + " bytes; its header calls for " + expectedBytes + ".");
        }
        Timestamp start = time(in.getLong(), in.getLong());
        double rateHz = rate(in.getDouble());
        Sensor sensor = sensor(in, unitBytes, channelBytes);
        double[] values = isScaled ? scaledValues(in, count) : floatValues(in, count);
        Frame frame = JsonSampleReader.frame(start, rateHz, values);
        return new Decoded.Samples(List.of(new SensorFrame(sensor, frame, origin)));
    }

    private static boolean isScaled(int type) throws UnusableMessage {
        if (type != BinaryFrame.TYPE_FLOAT32 && type != BinaryFrame.TYPE_INT16) {
            throw invalid("The binary frame's type must be 1 (float32) or 2 (int16), not " + type + ".");
        }
        return type == BinaryFrame.TYPE_INT16;
    }

    private static int count(long count) throws UnusableMessage {
        if (count == 0) {
            throw new UnusableMessage(Reason.MISSING_VALUE, "The binary frame has no sample.");
        }
        if (count > FrameLimits.MAX_VALUES) {
            throw new UnusableMessage(
                    Reason.TOO_LARGE, "The frame has more than " + FrameLimits.MAX_VALUES + " values.");
        }
        return (int) count;
    }

    private static Timestamp time(long seconds, long attos) throws UnusableMessage {
        try {
            return new Timestamp(seconds, attos);
        } catch (IllegalArgumentException e) {
            throw new UnusableMessage(
                    Reason.INVALID_TIME,
                    "The time of " + seconds + " s and " + attos + " attoseconds is out of range.");
        }
    }

    /** A single reading may leave its rate at zero. */
    private static double rate(double rateHz) throws UnusableMessage {
        if (!(rateHz >= 0 && rateHz <= FrameLimits.MAX_RATE_HZ)) {
            throw new UnusableMessage(
                    Reason.INVALID_RATE, "The rate must be above 0 and at most 1e13, not " + rateHz + ".");
        }
        return rateHz;
    }

    private Sensor sensor(ByteBuffer in, int unitBytes, int channelBytes) throws UnusableMessage {
        if (unitBytes == 0) {
            throw new UnusableMessage(Reason.MISSING_UNIT, "The binary frame has no unit.");
        }
        return new Sensor(
                name(in, unitBytes, "unit", Reason.INVALID_UNIT),
                channelBytes == 0 ? Sensor.DEFAULT_CHANNEL : name(in, channelBytes, "channel", Reason.INVALID_CHANNEL));
    }

    private String name(ByteBuffer in, int bytes, String field, Reason reason) throws UnusableMessage {
        ByteBuffer text = in.slice(in.position(), bytes);
        in.position(in.position() + bytes);
        try {
            return Names.checked(strictUtf8.decode(text).toString(), field, reason);
        } catch (CharacterCodingException e) {
            throw new UnusableMessage(reason, "\"" + field + "\" is not UTF-8.");
        }
    }

    private double[] floatValues(ByteBuffer in, int count) throws UnusableMessage {
        if (floats.length < count) {
            floats = new float[count];
        }
        in.asFloatBuffer().get(floats, 0, count);
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            if (Float.isInfinite(floats[i])) {
                throw new UnusableMessage(Reason.INVALID_VALUE, "The sample at index " + i + " is infinite.");
            }
            values[i] = floats[i];
        }
        return values;
    }

    private double[] scaledValues(ByteBuffer in, int count) throws UnusableMessage {
        double scale = in.getDouble();
        double offset = in.getDouble();
        if (scale == 0 || !Double.isFinite(Math.abs(offset) + Math.abs(scale) * Short.MAX_VALUE)) {
            throw new UnusableMessage(
                    Reason.INVALID_VALUE,
                    "The scale " + scale + " is zero, or with the offset " + offset
                            + " gives values that are not finite.");
        }
        if (shorts.length < count) {
            shorts = new short[count];
        }
        in.asShortBuffer().get(shorts, 0, count);
        double[] values = new double[count];
        for (int i = 0; i < count; i++) {
            values[i] = shorts[i] == BinaryFrame.MISSING_INT16 ? Double.NaN : offset + scale * shorts[i];
        }
        return values;
    }

    private static UnusableMessage invalid(String detail) {
        return new UnusableMessage(Reason.INVALID_FRAME, detail);
    }
}
