package dev.ringdown.pipeline;

import dev.ringdown.health.Observation;
import dev.ringdown.health.SensorHealth;
import java.io.IOException;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/** Applies the health rules to each sensor, and keeps what they remember in keyed state. */
@SuppressWarnings("NullAway.Init") // The transient fields are set in open.
final class HealthFunction extends KeyedProcessFunction<String, Observation, Message> {
    private static final long serialVersionUID = 1L;

    private transient ValueState<byte[]> state;
    private transient ValueState<Long> expiry;

    @Override
    public void open(OpenContext context) {
        state = getRuntimeContext()
                .getState(new ValueStateDescriptor<>("health", BytePrimitiveArraySerializer.INSTANCE));
        expiry = getRuntimeContext().getState(Retention.expiryState());
    }

    @Override
    public void processElement(Observation observation, Context context, Collector<Message> out) throws IOException {
        SensorHealth health = load();
        health.observe(observation, anomaly -> out.collect(Message.ofAnomaly(anomaly)));
        if (health.isBlank()) {
            clear(context);
            return;
        }
        long expiryMillis = Retention.expiryMillis(context.timerService().currentProcessingTime());
        if (!Objects.equals(expiry.value(), expiryMillis)) {
            clear(context);
            expiry.update(expiryMillis);
            context.timerService().registerEventTimeTimer(expiryMillis);
        }
        DataOutputSerializer bytes = new DataOutputSerializer(128);
        health.writeTo(bytes);
        state.update(bytes.getCopyOfBuffer());
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<Message> out) throws IOException {
        // The end of the input is no evidence that the trouble is over.
        if (context.timerService().currentWatermark() != Long.MAX_VALUE) {
            load().abandon(
                            SensorKey.parse(context.getCurrentKey()),
                            anomaly -> out.collect(Message.ofAnomaly(anomaly)));
        }
        clear(context);
    }

    private SensorHealth load() throws IOException {
        byte[] stored = state.value();
        return stored == null ? new SensorHealth() : SensorHealth.readFrom(new DataInputDeserializer(stored));
    }

    private void clear(Context context) throws IOException {
        Long expiryMillis = expiry.value();
        if (expiryMillis != null) {
            context.timerService().deleteEventTimeTimer(expiryMillis);
            expiry.clear();
            state.clear();
        }
    }
}
