package dev.ringdown.pipeline.judge;

import dev.ringdown.api.Internal;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.wire.output.Alert;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Adds the incident to each anomaly message. It is keyed by unit. A live alarm never waits. Where the input has an end,
 * the messages wait for it, since a unit's channels may then be hours apart.
 */
@SuppressWarnings("NullAway.Init") // The transient fields are set in open.
@Internal
public final class IncidentFunction extends KeyedProcessFunction<String, Alert, Alert> {
    private static final long serialVersionUID = 1L;

    /** About 2 MB for a unit. */
    private static final int MAX_HELD = 4_096;

    private final boolean inputEnds;

    private transient ValueState<byte[]> stored;
    private transient ValueState<Long> expiry;
    private transient ListState<Alert> held;
    private transient ValueState<Integer> heldCount;

    public IncidentFunction(boolean inputEnds) {
        this.inputEnds = inputEnds;
    }

    @Override
    public void open(OpenContext context) {
        RuntimeContext runtime = getRuntimeContext();
        stored = runtime.getState(new ValueStateDescriptor<>("incidents", BytePrimitiveArraySerializer.INSTANCE));
        expiry = runtime.getState(Retention.expiryState());
        held = runtime.getListState(new ListStateDescriptor<>("held-alerts", new StoredSerializer<>(StoredType.ALERT)));
        heldCount = runtime.getState(new ValueStateDescriptor<>("held-count", IntSerializer.INSTANCE));
    }

    @Override
    public void processElement(Alert alert, Context context, Collector<Alert> out) throws Exception {
        int count = Objects.requireNonNullElse(heldCount.value(), 0) + 1;
        held.add(alert);
        if (inputEnds && count < MAX_HELD) {
            heldCount.update(count);
        } else {
            release(out);
        }
        long millis = Retention.expiryMillis(context.timerService().currentProcessingTime());
        if (!Objects.equals(expiry.value(), millis)) {
            // A timer that this outdates fires for nothing. The end of the input fires them all.
            expiry.update(millis);
            context.timerService().registerEventTimeTimer(millis);
        }
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<Alert> out) throws Exception {
        if (!Objects.equals(expiry.value(), time)) {
            return;
        }
        release(out);
        expiry.clear();
        // An open episode may say nothing for months. Its rule ends it when its sensor is forgotten.
        Incidents incidents = load();
        incidents.forgetEnded();
        store(incidents);
    }

    private void release(Collector<Alert> out) throws Exception {
        List<Alert> alerts = new ArrayList<>();
        held.get().forEach(alerts::add);
        held.clear();
        heldCount.clear();
        Incidents incidents = load();
        List<String> ids = incidents.assign(alerts.stream().map(Alert::anomaly).toList());
        store(incidents);
        for (int i = 0; i < alerts.size(); i++) {
            out.collect(alerts.get(i).inIncident(ids.get(i)));
        }
    }

    private Incidents load() throws IOException {
        byte[] bytes = stored.value();
        return bytes == null ? new Incidents() : Incidents.readFrom(new DataInputDeserializer(bytes));
    }

    private void store(Incidents incidents) throws IOException {
        if (incidents.isEmpty()) {
            stored.clear();
            return;
        }
        DataOutputSerializer buffer = new DataOutputSerializer(256);
        incidents.writeTo(buffer);
        stored.update(buffer.getCopyOfBuffer());
    }
}
