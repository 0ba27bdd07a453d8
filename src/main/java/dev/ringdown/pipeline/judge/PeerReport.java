package dev.ringdown.pipeline.judge;

import dev.ringdown.health.peers.Profile;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.SensorKey;
import dev.ringdown.signal.FormatVersion;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorPattern;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** A status on its way to its group, packed with what the sensor has learnt. Its key is the pattern and the channel. */
final class PeerReport {
    private static final int FORMAT_VERSION = 1;

    final String unit;
    final Profile profile;
    final @Nullable String measuredIn;
    final byte[] status;

    PeerReport(Message packed) throws IOException {
        DataInputDeserializer in = new DataInputDeserializer(packed.json());
        FormatVersion.read(in, FORMAT_VERSION, "a report to a group of peers");
        unit = in.readUTF();
        profile = Profile.readFrom(in);
        measuredIn = StringValue.readString(in);
        status = new byte[in.available()];
        in.readFully(status);
    }

    static Message pack(
            SensorPattern group, Sensor sensor, Profile profile, @Nullable String measuredIn, byte[] status) {
        DataOutputSerializer out = new DataOutputSerializer(status.length + 256);
        try {
            out.writeByte(FORMAT_VERSION);
            out.writeUTF(sensor.unit());
            profile.writeTo(out);
            StringValue.writeString(measuredIn, out);
            out.write(status);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Message(SensorKey.of(new Sensor(group.glob(), sensor.channel())), out.getCopyOfBuffer());
    }
}
