package dev.ringdown.pipeline.state;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.EstimateLayout;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.Observation;
import dev.ringdown.health.Placing;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.asset.AssetJson;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.apache.flink.types.StringValue;
import ringdown.stored.Proto;

/** The bytes of each {@link StoredType}. Savepoints hold them: a change needs a new format version there. */
@Internal
public final class Layouts {
    private static final int REJECTED = 0;
    private static final int SAMPLES = 1;
    private static final int RELEARN = 2;
    private static final int KEEP = 3;
    private static final int REPORTED = 4;
    private static final int DESCRIBE = 5;
    private static final int DESCRIBED = 6;
    private static final int ACT = 7;

    /** What leads a frame: a new sensor and source, those of the last frame, or new ones with the unit of its values. */
    private static final int NEW_SENSOR = 0;

    private static final int SAME_SENSOR = 1;
    private static final int LABELLED = 2;

    private Layouts() {}

    static void writeDecoded(Decoded decoded, DataOutput out) throws IOException {
        if (decoded instanceof Decoded.Relearn relearn) {
            out.writeByte(relearn.keep() ? KEEP : RELEARN);
            writeText(relearn.unit(), out);
            writeText(relearn.channel(), out);
        } else if (decoded instanceof Decoded.Samples samples) {
            out.writeByte(SAMPLES);
            writeSamples(samples, out);
        } else if (decoded instanceof Decoded.Reported reported) {
            out.writeByte(REPORTED);
            writeSensor(reported.to(), out);
            writeSamples(reported.readings(), out);
            out.writeBoolean(reported.past());
        } else if (decoded instanceof Decoded.Describe describe) {
            out.writeByte(DESCRIBE);
            writeText(describe.unit(), out);
            writeText(
                    describe.asset() == null
                            ? ""
                            : new String(AssetJson.write(describe.asset()), StandardCharsets.UTF_8),
                    out);
        } else if (decoded instanceof Decoded.Described described) {
            out.writeByte(DESCRIBED);
            writeSensor(described.sensor(), out);
            AssetState.write(AssetState.of(described.description()), out);
        } else if (decoded instanceof Decoded.Act act) {
            out.writeByte(ACT);
            StoryState.writeAction(act.action(), out);
        } else if (decoded instanceof Decoded.Rejected rejected) {
            out.writeByte(REJECTED);
            Rejection rejection = rejected.rejection();
            writeText(rejection.reason(), out);
            writeText(rejection.detail(), out);
            writeOrigin(rejection.origin(), out);
            writeText(rejection.payload(), out);
        }
    }

    static Decoded readDecoded(DataInput in) throws IOException {
        int tag = in.readUnsignedByte();
        if (tag == RELEARN || tag == KEEP) {
            return new Decoded.Relearn(readText(in), readText(in), tag == KEEP);
        }
        if (tag == ACT) {
            return new Decoded.Act(StoryState.readAction(in));
        }
        if (tag == DESCRIBE) {
            String unit = readText(in);
            String asset = readText(in);
            return new Decoded.Describe(
                    unit, asset.isEmpty() ? null : AssetJson.read(asset.getBytes(StandardCharsets.UTF_8)));
        }
        if (tag == DESCRIBED) {
            return new Decoded.Described(
                    readSensor(in), AssetState.from(AssetState.read(Proto.Description.parser(), in)));
        }
        if (tag == REPORTED) {
            return new Decoded.Reported(readSensor(in), readSamples(in), in.readBoolean());
        }
        if (tag == REJECTED) {
            return new Decoded.Rejected(new Rejection(readText(in), readText(in), readOrigin(in), readText(in)));
        }
        return readSamples(in);
    }

    /** A frame's sensor and source are left out where they are those of the frame before. */
    static void writeSamples(Decoded.Samples samples, DataOutput out) throws IOException {
        out.writeInt(samples.frames().size());
        SensorFrame last = null;
        for (SensorFrame frame : samples.frames()) {
            Origin origin = frame.origin();
            boolean same = last != null
                    && frame.sensor().equals(last.sensor())
                    && origin.name().equals(last.origin().name())
                    && Objects.equals(frame.measuredIn(), last.measuredIn());
            String label = frame.measuredIn();
            out.writeByte(same ? SAME_SENSOR : label == null ? NEW_SENSOR : LABELLED);
            if (!same && label != null) {
                writeText(label, out);
            }
            if (!same) {
                writeSensor(frame.sensor(), out);
                writeText(origin.name(), out);
            }
            frame.frame().writeTo(out);
            out.writeInt(origin.partition());
            out.writeLong(origin.position());
            last = frame;
        }
    }

    static Decoded.Samples readSamples(DataInput in) throws IOException {
        SensorFrame[] frames = new SensorFrame[in.readInt()];
        for (int i = 0; i < frames.length; i++) {
            int lead = in.readUnsignedByte();
            boolean same = lead == SAME_SENSOR;
            String label = same ? frames[i - 1].measuredIn() : lead == LABELLED ? readText(in) : null;
            Sensor sensor = same ? frames[i - 1].sensor() : readSensor(in);
            String source = same ? frames[i - 1].origin().name() : readText(in);
            frames[i] =
                    new SensorFrame(sensor, Frame.readFrom(in), new Origin(source, in.readInt(), in.readLong()), label);
        }
        return new Decoded.Samples(List.of(frames));
    }

    static void writeEstimated(Observation.Estimated estimated, DataOutput out) throws IOException {
        writeSensor(estimated.sensor(), out);
        EstimateLayout.write(estimated.estimate(), out);
        StringValue.writeString(estimated.measuredIn(), out);
    }

    static Observation.Estimated readEstimated(DataInput in) throws IOException {
        return new Observation.Estimated(
                readSensor(in),
                EstimateLayout.read(in),
                Circumstances.UNTOLD,
                Placing.USUAL,
                StringValue.readString(in));
    }

    static Observation.Estimated readEstimatedWithoutUnit(DataInput in) throws IOException {
        return new Observation.Estimated(readSensor(in), EstimateLayout.read(in));
    }

    static void writeMessage(Message message, DataOutput out) throws IOException {
        writeText(message.key(), out);
        out.writeInt(message.json().length);
        out.write(message.json());
    }

    static Message readMessage(DataInput in) throws IOException {
        String key = readText(in);
        byte[] json = new byte[in.readInt()];
        in.readFully(json);
        return new Message(key, json);
    }

    public static void writeTime(Timestamp time, DataOutput out) throws IOException {
        out.writeLong(time.seconds());
        out.writeLong(time.attos());
    }

    public static Timestamp readTime(DataInput in) throws IOException {
        return new Timestamp(in.readLong(), in.readLong());
    }

    static void writeSensor(Sensor sensor, DataOutput out) throws IOException {
        writeText(sensor.unit(), out);
        writeText(sensor.channel(), out);
    }

    static Sensor readSensor(DataInput in) throws IOException {
        return new Sensor(readText(in), readText(in));
    }

    private static void writeOrigin(Origin origin, DataOutput out) throws IOException {
        writeText(origin.name(), out);
        out.writeInt(origin.partition());
        out.writeLong(origin.position());
    }

    private static Origin readOrigin(DataInput in) throws IOException {
        return new Origin(readText(in), in.readInt(), in.readLong());
    }

    /** Unlike {@code writeUTF}, this has no limit of length for a user's text to break. */
    private static void writeText(String text, DataOutput out) throws IOException {
        StringValue.writeString(text, out);
    }

    private static String readText(DataInput in) throws IOException {
        return StringValue.readString(in);
    }
}
