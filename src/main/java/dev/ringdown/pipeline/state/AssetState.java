package dev.ringdown.pipeline.state;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import com.google.protobuf.Parser;
import dev.ringdown.api.Internal;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Bearing;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.health.MachineHealth;
import dev.ringdown.health.SensorHealth;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.VelocityMeter;
import dev.ringdown.vibration.Vibration;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.flink.core.memory.DataInputDeserializer;
import ringdown.stored.Proto;

/** Maps what is known of assets to and from the messages of state.proto. */
@Internal
public final class AssetState {
    private AssetState() {}

    /** Led by its length, so that other fields can follow it. */
    public static void write(MessageLite message, DataOutput out) throws IOException {
        byte[] bytes = message.toByteArray();
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    public static <T> T read(Parser<T> parser, DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return parser.parseFrom(bytes);
    }

    public static Proto.Description of(Description said) {
        Proto.Description.Builder stored = Proto.Description.newBuilder()
                .setKind(said.kind() == null ? "" : said.kind().name())
                .setIso(said.iso() == null ? "" : said.iso().name())
                .putAllLimits(new TreeMap<>(said.limits()))
                .setScale(said.scale())
                .setReadsRms(said.readsRms());
        Optional.ofNullable(said.speedRpm()).ifPresent(stored::setSpeedRpm);
        Optional.ofNullable(said.measuredIn()).ifPresent(stored::setMeasuredIn);
        for (Bearing bearing : said.bearings()) {
            stored.addBearings(Proto.Bearing.newBuilder()
                    .setOuter(bearing.outer())
                    .setInner(bearing.inner())
                    .setBall(bearing.ball()));
        }
        return stored.build();
    }

    public static Description from(Proto.Description stored) {
        return new Description(
                stored.getKind().isEmpty() ? null : AssetKind.valueOf(stored.getKind()),
                stored.hasSpeedRpm() ? stored.getSpeedRpm() : null,
                stored.getIso().isEmpty() ? null : IsoGroup.valueOf(stored.getIso()),
                stored.getBearingsList().stream()
                        .map(each -> new Bearing(each.getOuter(), each.getInner(), each.getBall()))
                        .toList(),
                Map.copyOf(stored.getLimitsMap()),
                stored.hasMeasuredIn() ? stored.getMeasuredIn() : null,
                stored.getScale(),
                stored.getReadsRms());
    }

    static Proto.Vibration of(Vibration vibration) {
        return Proto.Vibration.newBuilder()
                .setStart(of(vibration.start()))
                .setEnd(of(vibration.end()))
                .setVelocityMmS(vibration.velocityMmPerSecond())
                .setLowHz(vibration.lowHz())
                .setHighHz(vibration.highHz())
                .setStandardLowHz(vibration.standardLowHz())
                .setAccelerationRms(vibration.accelerationRms())
                .setAccelerationPeak(vibration.accelerationPeak())
                .build();
    }

    static Vibration from(Proto.Vibration stored) {
        return new Vibration(
                from(stored.getStart()),
                from(stored.getEnd()),
                stored.getVelocityMmS(),
                stored.getLowHz(),
                stored.getHighHz(),
                stored.getStandardLowHz(),
                stored.getAccelerationRms(),
                stored.getAccelerationPeak());
    }

    static ByteString packed(float[] values) {
        ByteBuffer bytes = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asFloatBuffer().put(values);
        return ByteString.copyFrom(bytes);
    }

    static float[] floats(ByteString bytes) {
        float[] values = new float[bytes.size() / Float.BYTES];
        bytes.asReadOnlyByteBuffer()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer()
                .get(values);
        return values;
    }

    public static Proto.Meter of(VelocityMeter.Memory meter) {
        Proto.Meter.Builder stored = Proto.Meter.newBuilder()
                .setLast(of(meter.last()))
                .setStepSeconds(meter.stepSeconds())
                .setLevel(meter.level())
                .setHeld(packed(meter.held()))
                .setSegments(meter.segments())
                .setOverlaps(meter.overlaps())
                .setVelocitySquares(meter.velocitySquares())
                .setLowHz(meter.lowHz())
                .setCount(meter.count())
                .setSum(meter.sum())
                .setSquares(meter.squares())
                .setLeast(meter.least())
                .setMost(meter.most());
        Optional.ofNullable(meter.start()).map(AssetState::of).ifPresent(stored::setStart);
        return stored.build();
    }

    public static VelocityMeter.Memory from(Proto.Meter stored) {
        return new VelocityMeter.Memory(
                stored.hasStart() ? from(stored.getStart()) : null,
                from(stored.getLast()),
                stored.getStepSeconds(),
                stored.getLevel(),
                floats(stored.getHeld()),
                stored.getSegments(),
                stored.getOverlaps(),
                stored.getVelocitySquares(),
                stored.getLowHz(),
                stored.getCount(),
                stored.getSum(),
                stored.getSquares(),
                stored.getLeast(),
                stored.getMost());
    }

    /** A sensor's health, followed by what is known of its machine, if anything is. */
    public static void writeHealth(SensorHealth health, DataOutput out) throws IOException {
        health.writeTo(out);
        MachineHealth.Memory machine = health.machine().memory();
        if (machine != null) {
            Proto.Machine.Builder stored = Proto.Machine.newBuilder()
                    .setDescription(of(machine.description()))
                    .setSeverityAlarm(ByteString.copyFrom(machine.severityAlarm()))
                    .setVelocities(machine.velocities())
                    .setLogVelocitySum(machine.logVelocitySum());
            Optional.ofNullable(machine.vibration()).map(AssetState::of).ifPresent(stored::setVibration);
            Optional.ofNullable(machine.learntIn()).map(AssetState::of).ifPresent(stored::setLearntIn);
            Optional.ofNullable(machine.faults()).map(DiagnosisState::of).ifPresent(stored::setFaults);
            write(stored.build(), out);
        }
    }

    public static SensorHealth readHealth(byte[] bytes, Sensor sensor) throws IOException {
        DataInputDeserializer in = new DataInputDeserializer(bytes);
        SensorHealth health = SensorHealth.readFrom(in, sensor);
        if (in.available() > 0) {
            Proto.Machine stored = read(Proto.Machine.parser(), in);
            health.machine()
                    .restore(new MachineHealth.Memory(
                            from(stored.getDescription()),
                            stored.hasVibration() ? from(stored.getVibration()) : null,
                            stored.getSeverityAlarm().toByteArray(),
                            stored.getVelocities(),
                            stored.getLogVelocitySum(),
                            stored.hasLearntIn() ? from(stored.getLearntIn()) : null,
                            stored.hasFaults() ? DiagnosisState.from(stored.getFaults()) : null));
        }
        return health;
    }

    public static Proto.Time of(Timestamp time) {
        return Proto.Time.newBuilder()
                .setSeconds(time.seconds())
                .setAttos(time.attos())
                .build();
    }

    public static Timestamp from(Proto.Time stored) {
        return new Timestamp(stored.getSeconds(), stored.getAttos());
    }
}
