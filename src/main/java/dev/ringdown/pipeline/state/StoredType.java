package dev.ringdown.pipeline.state;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Observation;
import dev.ringdown.health.story.Action;
import dev.ringdown.health.story.Alert;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.signal.FormatVersion;
import dev.ringdown.wire.Decoded;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable type that travels between operators or rests in state, with a layout of our own in place of Kryo's.
 * Savepoints know a type by its name here, so classes can be renamed freely and these names cannot.
 */
@Internal
public final class StoredType<T> extends TypeInformation<T> {
    public static final StoredType<Decoded> DECODED =
            new StoredType<>("decoded", Decoded.class, Layouts::writeDecoded, List.of(Layouts::readDecoded));
    public static final StoredType<Decoded.Samples> SAMPLES =
            new StoredType<>("samples", Decoded.Samples.class, Layouts::writeSamples, List.of(Layouts::readSamples));
    public static final StoredType<Observation> OBSERVATION = new StoredType<>(
            "observation", Observation.class, ObservationLayout::write, List.of(ObservationLayout::read));
    public static final StoredType<Observation.Estimated> ESTIMATE = new StoredType<>(
            "estimate",
            Observation.Estimated.class,
            Layouts::writeEstimated,
            List.of(Layouts::readEstimatedWithoutUnit, Layouts::readEstimated));
    public static final StoredType<Alert> ALERT = new StoredType<>(
            "alert",
            Alert.class,
            StoryState::writeAlert,
            List.of(StoryState::readAlertByPosition, StoryState::readAlert));
    public static final StoredType<Action> ACTION =
            new StoredType<>("action", Action.class, StoryState::writeAction, List.of(StoryState::readAction));
    public static final StoredType<Message> MESSAGE =
            new StoredType<>("message", Message.class, Layouts::writeMessage, List.of(Layouts::readMessage));

    private static final long serialVersionUID = 1L;

    private interface Writer<T> extends Serializable {
        void write(T value, DataOutput out) throws IOException;
    }

    private interface Reader<T> extends Serializable {
        T read(DataInput in) throws IOException;
    }

    private final String name;
    private final Class<T> typeClass;
    private final Writer<T> writer;

    /**
     * One for each format, from the first. The format's number leads every value, because a list in RocksDB can hold
     * values of several releases side by side.
     */
    private final List<Reader<T>> readers;

    private StoredType(String name, Class<T> typeClass, Writer<T> writer, List<Reader<T>> readers) {
        this.name = name;
        this.typeClass = typeClass;
        this.writer = writer;
        this.readers = readers;
    }

    public static StoredType<?> named(String name) {
        return Stream.<StoredType<?>>of(DECODED, SAMPLES, OBSERVATION, ESTIMATE, ALERT, ACTION, MESSAGE)
                .filter(type -> type.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("the stored type " + name + " needs a newer Ringdown"));
    }

    String name() {
        return name;
    }

    void write(T value, DataOutput out) throws IOException {
        out.writeByte(readers.size());
        writer.write(value, out);
    }

    T read(DataInput in) throws IOException {
        int version = FormatVersion.read(in, readers.size(), "a stored value");
        return readers.get(version - 1).read(in);
    }

    @Override
    public TypeSerializer<T> createSerializer(SerializerConfig config) {
        return new StoredSerializer<>(this);
    }

    @Override
    public Class<T> getTypeClass() {
        return typeClass;
    }

    @Override
    public boolean isBasicType() {
        return false;
    }

    @Override
    public boolean isTupleType() {
        return false;
    }

    @Override
    public boolean isKeyType() {
        return false;
    }

    @Override
    public int getArity() {
        return 1;
    }

    @Override
    public int getTotalFields() {
        return 1;
    }

    @Override
    public boolean canEqual(Object other) {
        return other instanceof StoredType;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StoredType<?> type && name.equals(type.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
