package dev.ringdown.pipeline.judge;

import dev.ringdown.api.Internal;
import dev.ringdown.health.story.Action;
import dev.ringdown.health.story.Alert;
import dev.ringdown.health.story.Course;
import dev.ringdown.health.story.Incident;
import dev.ringdown.health.story.Story;
import dev.ringdown.pipeline.admit.Router;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.pipeline.state.StoryState;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.IntSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;

/**
 * Gives each alert its incident, and has the unit's {@link Story} decide what is announced. It is keyed by unit. A live
 * alarm never waits. Where the input has an end, the alerts wait for it, since a unit's channels may then be hours apart.
 */
@SuppressWarnings("NullAway.Init") // The transient fields are set in open.
@Internal
public final class IncidentFunction extends KeyedCoProcessFunction<String, Alert, Action, Alert> {
    public static final OutputTag<Message> INCIDENTS = new OutputTag<>("incidents", StoredType.MESSAGE);

    private static final long serialVersionUID = 1L;

    /** About 2 MB for a unit. */
    private static final int MAX_HELD = 4_096;

    private static final double FIGURES_AN_E_FOLD = 12;

    private final boolean inputEnds;

    private transient ValueState<byte[]> stored;
    private transient ValueState<Long> expiry;
    private transient ListState<Alert> held;
    private transient ValueState<Integer> heldCount;
    private transient ValueState<byte[]> story;

    /** Of the figures that wait, each episode's latest and worst, and a few for each doubling of its age. */
    private transient MapState<String, Alert> heldFigures;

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
        story = runtime.getState(new ValueStateDescriptor<>("story", BytePrimitiveArraySerializer.INSTANCE));
        heldFigures = runtime.getMapState(new MapStateDescriptor<>(
                "held-figures", StringSerializer.INSTANCE, new StoredSerializer<>(StoredType.ALERT)));
    }

    @Override
    public void processElement1(Alert alert, Context context, Collector<Alert> out) throws Exception {
        if (!inputEnds) {
            weigh(List.of(alert), context, out);
        } else if (alert.ongoing()) {
            holdFigures(alert);
        } else {
            held.add(alert);
            heldCount.update(Objects.requireNonNullElse(heldCount.value(), 0) + 1);
            if (heldCount.value() >= MAX_HELD) {
                release(context, out);
            }
        }
        long millis = Retention.expiryMillis(context.timerService().currentProcessingTime());
        if (!Objects.equals(expiry.value(), millis)) {
            // A timer that this outdates fires for nothing. The end of the input fires them all.
            expiry.update(millis);
            context.timerService().registerEventTimeTimer(millis);
        }
    }

    @Override
    public void processElement2(Action action, Context context, Collector<Alert> out) throws Exception {
        release(context, out);
        Story told = StoryState.from(story.value());
        List<Incident> changed = told.act(action);
        store(load(), told);
        changed.forEach(incident -> context.output(INCIDENTS, Message.ofIncident(incident)));
        if (action.kind() == Action.Kind.RETIRE) {
            weigh(told.endsFor(action), context, out);
        } else if (changed.isEmpty()) {
            context.output(
                    Router.REJECTED,
                    Message.ofUnusedAction(action, "unknown_incident", "The unit has no such incident."));
        }
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<Alert> out) throws Exception {
        if (!Objects.equals(expiry.value(), time)) {
            return;
        }
        release(context, out);
        expiry.clear();
        // An open episode may say nothing for months. Its rule ends it when its sensor is forgotten.
        Incidents incidents = load();
        incidents.forgetEnded();
        Story told = StoryState.from(story.value());
        told.forgetEnded(0);
        store(incidents, told);
    }

    private void holdFigures(Alert alert) throws Exception {
        String id = alert.anomaly().id();
        Alert worst = heldFigures.get("worst " + id);
        if (worst == null || Course.isWorse(alert.anomaly(), worst.anomaly())) {
            heldFigures.put("worst " + id, alert);
        }
        heldFigures.put(id, alert);
        double age =
                Math.max(0, alert.anomaly().at().secondsSince(alert.anomaly().since()));
        heldFigures.put((int) (FIGURES_AN_E_FOLD * Math.log1p(age)) + " " + id, alert);
    }

    private void release(Context context, Collector<Alert> out) throws Exception {
        List<Alert> changes = new ArrayList<>();
        held.get().forEach(changes::add);
        List<Alert> figures = new ArrayList<>();
        heldFigures.values().forEach(figures::add);
        held.clear();
        heldCount.clear();
        heldFigures.clear();
        weigh(AlertOrder.inTime(changes, figures), context, out);
    }

    private void weigh(List<Alert> alerts, Context context, Collector<Alert> out) throws Exception {
        Incidents incidents = load();
        Set<String> known = incidents.episodes();
        List<String> ids = incidents.assign(alerts.stream().map(Alert::anomaly).toList());
        Story told = StoryState.from(story.value());
        Map<String, Incident> changed = new LinkedHashMap<>();
        for (int i = 0; i < alerts.size(); i++) {
            Alert alert = alerts.get(i).inIncident(ids.get(i));
            changed.put(ids.get(i), told.hear(alert, known.add(alert.anomaly().id()), out::collect));
        }
        store(incidents, told);
        changed.values().forEach(incident -> context.output(INCIDENTS, Message.ofIncident(incident)));
    }

    private Incidents load() throws IOException {
        byte[] bytes = stored.value();
        return bytes == null ? new Incidents() : Incidents.readFrom(new DataInputDeserializer(bytes));
    }

    private void store(Incidents incidents, Story told) throws IOException {
        if (incidents.isEmpty()) {
            stored.clear();
            story.clear();
            return;
        }
        story.update(StoryState.bytesOf(told));
        DataOutputSerializer buffer = new DataOutputSerializer(256);
        incidents.writeTo(buffer);
        stored.update(buffer.getCopyOfBuffer());
    }
}
