package dev.ringdown.pipeline;

import dev.ringdown.wire.Decoded;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.util.Collector;

/**
 * Runs a replay's input as one subtask, which keeps its order. The input holds this process's terminal and pipes, so
 * it cannot be serialized; the job is given its key.
 */
final class RecordingReader implements FlatMapFunction<String, Decoded> {
    private static final long serialVersionUID = 1L;
    private static final Map<String, RingdownJob.Input> INPUTS = new ConcurrentHashMap<>();

    static String register(RingdownJob.Input input) {
        String key = UUID.randomUUID().toString();
        INPUTS.put(key, input);
        return key;
    }

    static void forget(String key) {
        INPUTS.remove(key);
    }

    @Override
    public void flatMap(String key, Collector<Decoded> out) throws InterruptedException {
        Objects.requireNonNull(INPUTS.get(key), "a replay must run in the process that began it")
                .readInto(out::collect);
    }
}
