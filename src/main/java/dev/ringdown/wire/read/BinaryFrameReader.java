package dev.ringdown.wire.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
        if (version != BinaryFrame.VERSION && version != BinaryFrame.VERSION_OF_CHANNELS) {
            throw invalid("The binary frame has version " + version + "; this release reads versions 1 and 2.");
        }
        boolean isScaled = isScaled(Byte.toUnsignedInt(in.get()));
        int unitBytes = Short.toUnsignedInt(in.getShort());
        int channelBytes = Short.toUnsignedInt(in.getShort());
        int count = count(Integer.toUnsignedLong(in.getInt()));
        int samplesAt = BinaryFrame.HEADER_BYTES + unitBytes + channelBytes;
        int blocks = 1;
        if (version == BinaryFrame.VERSION_OF_CHANNELS) {
            for (int i = samplesAt - channelBytes; i < Math.min(samplesAt, payload.length); i++) {
                blocks += payload[i] == 0 ? 1 : 0;
            }
            JsonSampleReader.requireWithinLimits(blocks, (long) blocks * count);
        }
        int expectedBytes =
                samplesAt + blocks * (isScaled ? BinaryFrame.SCALING_BYTES + count * Short.BYTES : count * Float.BYTES);
        if (payload.length != expectedBytes) {
            throw invalid(
                    "The binary frame has " + payload.length + " bytes; its header calls for " + expectedBytes + ".");
        }
        Timestamp start = time(in.getLong(), in.getLong());
        double rateHz = rate(in.getDouble());
        if (unitBytes == 0) {
            throw new UnusableMessage(Reason.MISSING_UNIT, "The binary frame has no unit.");
        }
        String unit = Names.checked(text(in, unitBytes, "unit", Reason.INVALID_UNIT), "unit", Reason.INVALID_UNIT);
        String names =
                channelBytes == 0 ? Sensor.DEFAULT_CHANNEL : text(in, channelBytes, "channel", Reason.INVALID_CHANNEL);
        if (blocks == 1) {
            return new Decoded.Samples(List.of(block(in, unit, names, isScaled, count, start, rateHz, origin)));
        }
        Map<String, SensorFrame> frames = new LinkedHashMap<>();
        for (String name : names.split(BinaryFrame.CHANNEL_SEPARATOR, -1)) {
            if (frames.put(name, block(in, unit, name, isScaled, count, start, rateHz, origin)) != null) {
                throw new UnusableMessage(Reason.INVALID_CHANNEL, "The channel \"" + name + "\" is given twice.");
            }
        }
        return JsonSampleReader.together(List.copyOf(frames.values()));
    }

    private SensorFrame block(
            ByteBuffer in,
            String unit,
            String channel,
            boolean isScaled,
            int count,
            Timestamp start,
            double rateHz,
            Origin origin)
            throws UnusableMessage {
        Sensor sensor = new Sensor(unit, Names.checked(channel, "channel", Reason.INVALID_CHANNEL));
        double[] values = isScaled ? scaledValues(in, count) : floatValues(in, count);
        in.position(in.position() + count * (isScaled ? Short.BYTES : Float.BYTES));
        return new SensorFrame(sensor, JsonSampleReader.frame(start, rateHz, values), origin);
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
        JsonSampleReader.requireWithinLimits(1, count);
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

    private String text(ByteBuffer in, int bytes, String field, Reason reason) throws UnusableMessage {
        ByteBuffer text = in.slice(in.position(), bytes);
        in.position(in.position() + bytes);
        try {
            return strictUtf8.decode(text).toString();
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
