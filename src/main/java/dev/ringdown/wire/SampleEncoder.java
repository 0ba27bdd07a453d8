package dev.ringdown.wire;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.json.Json;
import dev.ringdown.wire.write.BinaryFrameWriter;
import dev.ringdown.wire.write.EvenStretches;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes messages for the samples topic, which {@link SampleDecoder} reads back. */
@Internal
public final class SampleEncoder {
    /** At 25 bytes a value at worst, a message stays well under the 1 MB that a broker accepts by default. */
    private static final int MAX_VALUES_IN_A_MESSAGE = 16_384;

    private SampleEncoder() {}

    /** Writes JSON, which keeps every digit. */
    public static List<byte[]> encode(Sensor sensor, Frame frame) {
        return encode(sensor, frame, SampleFormat.JSON);
    }

    /**
     * Evenly spaced stretches become frames. Any other sample becomes a JSON reading at its own time, and a frame that
     * the format cannot hold goes as JSON too.
     */
    public static List<byte[]> encode(Sensor sensor, Frame frame, SampleFormat format) {
        return EvenStretches.of(frame, MAX_VALUES_IN_A_MESSAGE).stream()
                .map(piece -> message(sensor, piece, format))
                .toList();
    }

    /** Like the others, but a binary frame has no place for a unit, so samples that have one go as JSON. */
    public static List<byte[]> encode(SensorFrame samples, SampleFormat format) {
        if (samples.measuredIn() == null) {
            return encode(samples.sensor(), samples.frame(), format);
        }
        return EvenStretches.of(samples.frame(), MAX_VALUES_IN_A_MESSAGE).stream()
                .map(piece -> json(samples.sensor(), piece, samples.measuredIn()))
                .toList();
    }

    private static byte[] message(Sensor sensor, Frame frame, SampleFormat format) {
        if (format == SampleFormat.JSON || !BinaryFrameWriter.canHold(sensor, frame)) {
            return message(sensor, frame);
        }
        return format == SampleFormat.INT16
                ? BinaryFrameWriter.int16(sensor, frame)
                : BinaryFrameWriter.float32(sensor, frame);
    }

    /** Writes an even frame whole, and of any other its first sample. */
    static byte[] message(Sensor sensor, Frame frame) {
        return json(sensor, frame, null);
    }

    private static byte[] json(Sensor sensor, Frame frame, @Nullable String measuredIn) {
        return Json.object(json -> {
            Json.sensor(json, sensor);
            if (measuredIn != null) {
                json.writeStringField("measured_in", measuredIn);
            }
            json.writeFieldName("time");
            json.writeNumber(MessageTime.toNumber(frame.start()));
            if (!frame.isEven()) {
                Json.number(json, "value", frame.value(0));
                return;
            }
            json.writeNumberField("rate_hz", frame.rateHz());
            json.writeArrayFieldStart("values");
            for (double value : frame.values()) {
                if (Double.isFinite(value)) {
                    json.writeNumber(value);
                } else {
                    json.writeNull();
                }
            }
            json.writeEndArray();
        });
    }
}
