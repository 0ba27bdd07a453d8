package dev.ringdown.pipeline.track;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.runtime.state.KeyedStateBackend;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;

/**
 * The sensors that have gone quiet and wait to be finished, oldest first. Each one's place is also in keyed state, so
 * the queue survives a restore at any parallelism. Whatever takes a key expects that key to be selected.
 */
final class FinishingQueue {
    private final Map<String, Long> dueMillisByKey = new LinkedHashMap<>();
    private final ValueState<Long> stored;

    FinishingQueue(KeyedStateBackend<String> backend) throws Exception {
        var descriptor = new ValueStateDescriptor<>("queued", LongSerializer.INSTANCE);
        List<Map.Entry<String, Long>> restored = new ArrayList<>();
        backend.applyToAllKeys(
                VoidNamespace.INSTANCE,
                VoidNamespaceSerializer.INSTANCE,
                descriptor,
                (key, due) -> restored.add(Map.entry(key, due.value())));
        restored.sort(Map.Entry.comparingByValue());
        restored.forEach(entry -> dueMillisByKey.put(entry.getKey(), entry.getValue()));
        stored = backend.getPartitionedState(VoidNamespace.INSTANCE, VoidNamespaceSerializer.INSTANCE, descriptor);
    }

    void add(String key, long dueMillis) throws IOException {
        dueMillisByKey.put(key, dueMillis);
        stored.update(dueMillis);
    }

    /** Returns whether the sensor was waiting. */
    boolean remove(String key) {
        if (dueMillisByKey.remove(key) == null) {
            return false;
        }
        stored.clear();
        return true;
    }

    boolean isEmpty() {
        return dueMillisByKey.isEmpty();
    }

    int size() {
        return dueMillisByKey.size();
    }

    String oldest() {
        return dueMillisByKey.keySet().iterator().next();
    }

    /** No sensor that was due by this moment still waits. */
    long clearUntilMillis() {
        return isEmpty() ? Long.MAX_VALUE : dueMillisByKey.values().iterator().next() - 1;
    }
}
