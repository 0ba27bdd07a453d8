package dev.ringdown.pipeline.track;

import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.health.Limits;
import dev.ringdown.pipeline.state.SensorKey;
import dev.ringdown.signal.Sensor;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/**
 * Keeps the trackers in use as live objects in front of keyed state. Writing a tracker out for every frame would cost
 * more than analysing the frame, so one is written only at a checkpoint, or when the memory is needed for another.
 */
final class TrackerCache {
    /** The caches in this process. Flink does not tell a subtask how many others share its heap. */
    private static final Set<TrackerCache> OPEN = ConcurrentHashMap.newKeySet();

    /** The entry, its key and the objects around the tracker. */
    private static final int ENTRY_BYTES = 512;

    private static final class Entry {
        private final TrackedSensor sensor;
        private long bytes;
        private boolean unsaved;

        Entry(TrackedSensor sensor) {
            this.sensor = sensor;
        }
    }

    private final Map<String, Entry> leastRecentFirst = new LinkedHashMap<>(16, 0.75f, true);
    private final DataOutputSerializer buffer = new DataOutputSerializer(1024);
    private final ValueState<byte[]> state;
    private final Consumer<String> selectKey;
    private final EstimatorSettings settings;
    private final Limits limits;
    private final long budgetBytes;
    private long bytes;

    /** {@code selectKey} points {@code state} at a key. The open caches have equal shares of the budget. */
    TrackerCache(
            ValueState<byte[]> state,
            Consumer<String> selectKey,
            EstimatorSettings settings,
            Limits limits,
            long budgetBytes) {
        this.state = state;
        this.selectKey = selectKey;
        this.settings = settings;
        this.limits = limits;
        this.budgetBytes = budgetBytes;
    }

    void open() {
        OPEN.add(this);
    }

    /** Leaves its share to the others. */
    void close() {
        OPEN.remove(this);
    }

    /** Lends out the sensor of the selected key, until {@link #giveBack} or {@link #remove}. */
    TrackedSensor borrow(String key) throws IOException {
        Entry entry = leastRecentFirst.get(key);
        if (entry == null) {
            byte[] stored = state.value();
            Sensor sensor = SensorKey.parse(key);
            entry = new Entry(
                    stored == null
                            ? new TrackedSensor(sensor, settings, limits)
                            : TrackedSensor.readFrom(new DataInputDeserializer(stored), sensor, settings, limits));
            leastRecentFirst.put(key, entry);
        }
        return entry.sensor;
    }

    /** Weighs the sensor again and makes room for it, which may leave another key selected. */
    void giveBack(String key) throws IOException {
        Objects.requireNonNull(leastRecentFirst.get(key)).unsaved = true;
        giveBackUnchanged(key);
    }

    /** The same for a sensor that was only looked at, and need not be written again. */
    void giveBackUnchanged(String key) throws IOException {
        Entry entry = Objects.requireNonNull(leastRecentFirst.get(key));
        bytes -= entry.bytes;
        entry.bytes = (long) ENTRY_BYTES + entry.sensor.retainedBytes();
        bytes += entry.bytes;
        long shareBytes = budgetBytes / Math.max(1, OPEN.size());
        while (bytes > shareBytes) {
            Map.Entry<String, Entry> eldest =
                    leastRecentFirst.entrySet().iterator().next();
            save(eldest.getKey(), eldest.getValue());
            drop(eldest.getKey());
        }
    }

    /** Forgets the sensor of the selected key altogether. */
    void remove(String key) {
        drop(key);
        state.clear();
    }

    void saveAll() throws IOException {
        for (Map.Entry<String, Entry> entry : leastRecentFirst.entrySet()) {
            save(entry.getKey(), entry.getValue());
        }
    }

    int size() {
        return leastRecentFirst.size();
    }

    private void drop(String key) {
        bytes -= Objects.requireNonNull(leastRecentFirst.remove(key)).bytes;
    }

    private void save(String key, Entry entry) throws IOException {
        if (entry.unsaved) {
            buffer.clear();
            entry.sensor.writeTo(buffer);
            selectKey.accept(key);
            state.update(buffer.getCopyOfBuffer());
            entry.unsaved = false;
        }
    }
}
