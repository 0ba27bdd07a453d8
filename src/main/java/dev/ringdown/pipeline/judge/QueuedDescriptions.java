package dev.ringdown.pipeline.judge;

import dev.ringdown.asset.Description;
import dev.ringdown.pipeline.state.AssetState;
import dev.ringdown.signal.FormatVersion;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import ringdown.stored.Proto;

/**
 * The description of each unit whose readings wait in a queue, in keyed state. A new one applies only after the readings
 * that came before it, so how long they wait changes nothing.
 */
final class QueuedDescriptions {
    private static final int FORMAT_VERSION = 1;

    private record Change(long readingsAhead, Description description) {}

    private final MapState<String, byte[]> changesByUnit;

    QueuedDescriptions(RuntimeContext context) {
        changesByUnit = context.getMapState(new MapStateDescriptor<>(
                "descriptions", StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
    }

    /** Keeps only what a temperature's status and limits depend on. */
    void add(String unit, Description said, long readingsAhead) throws Exception {
        List<Change> changes = load(unit);
        changes.add(new Change(
                readingsAhead,
                new Description(said.kind(), null, said.iso(), List.of(), said.limits(), null, 1, false)));
        store(unit, changes);
    }

    /** The description of the reading at the head of the queue. */
    Description ofNextReading(String unit) throws Exception {
        return load(unit).get(0).description();
    }

    void readingTaken(String unit) throws Exception {
        List<Change> changes = load(unit);
        if (changes.size() > 1) {
            changes.replaceAll(change -> new Change(Math.max(0, change.readingsAhead() - 1), change.description()));
            store(unit, changes);
        }
    }

    void remove(String unit) throws Exception {
        changesByUnit.remove(unit);
    }

    /** The first is in force. */
    private List<Change> load(String unit) throws Exception {
        byte[] stored = changesByUnit.get(unit);
        if (stored == null) {
            return new ArrayList<>(List.of(new Change(0, Description.NONE)));
        }
        DataInputDeserializer in = new DataInputDeserializer(stored);
        FormatVersion.read(in, FORMAT_VERSION, "a unit's descriptions");
        List<Change> changes = new ArrayList<>();
        while (in.available() > 0) {
            changes.add(new Change(in.readLong(), AssetState.from(AssetState.read(Proto.Description.parser(), in))));
        }
        return changes;
    }

    private void store(String unit, List<Change> changes) throws Exception {
        DataOutputSerializer out = new DataOutputSerializer(128);
        out.writeByte(FORMAT_VERSION);
        for (int i = 0; i < changes.size(); i++) {
            Change change = changes.get(i);
            // One that no reading parts from the next would never apply.
            if (i == changes.size() - 1
                    || change.readingsAhead() < changes.get(i + 1).readingsAhead()) {
                out.writeLong(change.readingsAhead());
                AssetState.write(AssetState.of(change.description()), out);
            }
        }
        changesByUnit.put(unit, out.getCopyOfBuffer());
    }
}
