package dev.ringdown.pipeline.judge;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.health.BaselineView;
import dev.ringdown.health.Condition;
import dev.ringdown.health.ConditionView;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Observation;
import dev.ringdown.health.SensorHealth;
import dev.ringdown.health.peers.Profile;
import dev.ringdown.health.story.Alert;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.AssetState;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.StoredSerializer;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorPattern;
import dev.ringdown.wire.StatusJson;
import dev.ringdown.wire.output.Status;
import dev.ringdown.wire.output.TrendJson;
import io.javalin.http.Context;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** Applies the health rules. It is keyed by unit, so that one command reaches every channel, each stored by itself. */
@SuppressWarnings("NullAway.Init") // The transient fields are set in open.
@Internal
public final class HealthFunction extends KeyedProcessFunction<String, Observation, Alert> {
    public static final OutputTag<Message> STATUS = new OutputTag<>("status", StoredType.MESSAGE);
    public static final OutputTag<Message> TRENDS = new OutputTag<>("trends", StoredType.MESSAGE);

    private static final long serialVersionUID = 1L;

    /** A trend is large, so it goes out on the job's clock, however fast the sensor's runs in a backlog. */
    private static final long TREND_MILLIS = 60_000;

    private static final long FIRST_TREND_MILLIS = 10_000;

    private final Limits limits;
    private final boolean inputEnds;
    private final SensorPattern[] peers;

    private transient MapState<String, byte[]> healthByChannel;
    private transient MapState<String, Observation> ringdownByChannel;
    private transient MapState<String, Observation> levelByChannel;
    private transient MapState<String, Observation> diagnosisByChannel;
    private transient MapState<String, Long> relearnAtByChannel;
    private transient MapState<String, Long> keepAtByChannel;
    private transient MapState<String, Long> trendAtByChannel;
    private transient FigurePace figures;
    private transient Expiries expiries;
    private transient Expiries learntExpiries;
    private transient DataOutputSerializer buffer;

    public HealthFunction(Limits limits) {
        this(limits, false);
    }

    /** @param inputEnds whether to send each trend only once, at the end */
    public HealthFunction(Limits limits, boolean inputEnds) {
        this(limits, inputEnds, List.of());
    }

    /** A sensor belongs to the first group of peers that it matches. */
    public HealthFunction(Limits limits, boolean inputEnds, List<SensorPattern> peers) {
        this.peers = peers.toArray(SensorPattern[]::new);
        this.limits = limits;
        this.inputEnds = inputEnds;
    }

    @Override
    public void open(OpenContext context) {
        RuntimeContext runtime = getRuntimeContext();
        healthByChannel = runtime.getMapState(
                new MapStateDescriptor<>("health", StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
        ringdownByChannel = runtime.getMapState(new MapStateDescriptor<>(
                "ringdowns", StringSerializer.INSTANCE, new StoredSerializer<>(StoredType.OBSERVATION)));
        levelByChannel = runtime.getMapState(new MapStateDescriptor<>(
                "levels", StringSerializer.INSTANCE, new StoredSerializer<>(StoredType.OBSERVATION)));
        diagnosisByChannel = runtime.getMapState(new MapStateDescriptor<>(
                "diagnoses", StringSerializer.INSTANCE, new StoredSerializer<>(StoredType.OBSERVATION)));
        relearnAtByChannel = runtime.getMapState(
                new MapStateDescriptor<>("relearn", StringSerializer.INSTANCE, LongSerializer.INSTANCE));
        keepAtByChannel = runtime.getMapState(
                new MapStateDescriptor<>("keep", StringSerializer.INSTANCE, LongSerializer.INSTANCE));
        trendAtByChannel = runtime.getMapState(
                new MapStateDescriptor<>("trend-due", StringSerializer.INSTANCE, LongSerializer.INSTANCE));
        figures = new FigurePace(runtime);
        expiries = new Expiries(runtime);
        learntExpiries = new Expiries(runtime, "learnt-expiries");
        buffer = new DataOutputSerializer(1024);
    }

    @Override
    public void processElement(Observation observation, Context context, Collector<Alert> out) throws Exception {
        String channel = observation.sensor().channel();
        if (observation instanceof Observation.Relearn || observation instanceof Observation.Keep) {
            // A command overtakes the samples. It waits for the watermark, so that none from before it are learnt.
            long nowMillis = context.timerService().currentProcessingTime();
            (observation instanceof Observation.Keep ? keepAtByChannel : relearnAtByChannel).put(channel, nowMillis);
            context.timerService().registerEventTimeTimer(nowMillis);
            return;
        }
        if (observation instanceof Observation.Retired retired) {
            retire(retired, context, out);
            return;
        }
        if (observation instanceof Observation.Sampled) {
            ringdownByChannel.put(channel, observation);
        } else if (observation instanceof Observation.Measured && !observation.late()) {
            levelByChannel.put(channel, observation);
        }
        expiries.renew(channel, context.timerService());
        judge(observation, context, out);
    }

    private void judge(Observation observation, Context context, Collector<Alert> out) throws Exception {
        Sensor sensor = observation.sensor();
        SensorHealth health = load(sensor);
        if (observation instanceof Observation.Described described
                && !onOneScale(health.description(), described.description())) {
            // A status would show these under a unit that is not theirs.
            ringdownByChannel.remove(sensor.channel());
            levelByChannel.remove(sensor.channel());
        }
        if (observation instanceof Observation.Described described
                && !described.description().equals(health.description())) {
            diagnosisByChannel.remove(sensor.channel());
        }
        boolean hadTrend = !health.trends().isEmpty();
        Verdicts verdicts = new Verdicts(health);
        health.observe(observation, limits, verdicts);
        store(sensor.channel(), health);
        for (Alert alert : verdicts.alerts) {
            if (figures.admits(alert)) {
                out.collect(alert);
            }
        }
        if (verdicts.diagnosis != null) {
            diagnosisByChannel.put(sensor.channel(), new Observation.Diagnosed(sensor, verdicts.diagnosis));
        }
        // A unit's temperature is reported along with its door.
        for (ConditionView view : sensor.channel().equals(Condition.TEMPERATURE_C.channel())
                ? List.<ConditionView>of()
                : verdicts.conditions) {
            context.output(
                    STATUS,
                    Message.ofStatus(
                            new Status(sensor, health.feed(), health.description(), new Status.Reading(view))));
        }
        if (verdicts.baselines != null) {
            sendStatus(observation, health, verdicts.baselines, context);
        }
        if (!inputEnds
                && !(observation instanceof Observation.Progress)
                && !health.trends().isEmpty()
                && !trendAtByChannel.contains(sensor.channel())) {
            long millis =
                    context.timerService().currentProcessingTime() + (hadTrend ? TREND_MILLIS : FIRST_TREND_MILLIS);
            trendAtByChannel.put(sensor.channel(), millis);
            context.timerService().registerEventTimeTimer(millis);
        }
    }

    private void sendStatus(Observation observation, SensorHealth health, List<BaselineView> baselines, Context context)
            throws Exception {
        Sensor sensor = observation.sensor();
        String channel = sensor.channel();
        Status status = new Status(
                sensor,
                health.feed(),
                health.description(),
                new Status.Waveform(
                        health.latest(),
                        baselines,
                        (Observation.Sampled) ringdownByChannel.get(channel),
                        levelByChannel.get(channel) instanceof Observation.Measured measured ? measured.level() : null,
                        observation instanceof Observation.Averaged averaged ? averaged.spectrum() : null,
                        health.forecast().orElse(null),
                        health.vibration(),
                        health.heldBack(),
                        diagnosisByChannel.get(channel) instanceof Observation.Diagnosed diagnosed
                                ? diagnosed.diagnosis()
                                : null,
                        health.learning(),
                        observation instanceof Observation.Relearn || observation instanceof Observation.Keep));
        send(
                sensor,
                new Profile(health.latest(), peers.length == 0 ? List.of() : health.learnt()),
                health.description().measuredIn(),
                StatusJson.encode(status),
                context);
    }

    /** The status of a sensor in a group goes by way of its peers. */
    private void send(Sensor sensor, Profile profile, @Nullable String measuredIn, byte[] status, Context context) {
        for (SensorPattern group : peers) {
            if (group.matches(sensor)) {
                context.output(PeerFunction.REPORTS, PeerReport.pack(group, sensor, profile, measuredIn, status));
                return;
            }
        }
        context.output(STATUS, Message.ofSensor(sensor, status));
    }

    private static boolean onOneScale(Description before, Description after) {
        return Objects.equals(before.measuredIn(), after.measuredIn()) && before.scale() == after.scale();
    }

    private void sendTrend(Sensor sensor, Context context) throws Exception {
        SensorHealth health = load(sensor);
        if (!health.trends().isEmpty()) {
            byte[] trend = TrendJson.encode(
                    sensor,
                    health.latest(),
                    health.trends().series(),
                    health.description().measuredIn());
            context.output(TRENDS, Message.ofSensor(sensor, trend));
        }
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<Alert> out) throws Exception {
        String unit = context.getCurrentKey();
        for (String channel : takeDue(relearnAtByChannel, time)) {
            judge(new Observation.Relearn(new Sensor(unit, channel)), context, out);
        }
        for (String channel : takeDue(keepAtByChannel, time)) {
            judge(new Observation.Keep(new Sensor(unit, channel)), context, out);
        }
        for (String channel : takeDue(trendAtByChannel, time)) {
            sendTrend(new Sensor(unit, channel), context);
        }
        for (String channel : expiries.takeDue(time)) {
            if (inputEnds) {
                sendTrend(new Sensor(unit, channel), context);
            }
            expire(new Sensor(unit, channel), time, context, out);
        }
        for (String channel : learntExpiries.takeDue(time)) {
            // One that was heard again has a new expiry.
            if (!expiries.has(channel)) {
                healthByChannel.remove(channel);
            }
        }
    }

    private void retire(Observation.Retired retired, Context context, Collector<Alert> out) throws Exception {
        SensorHealth health = forget(retired.sensor());
        health.abandon(
                ended -> out.collect(Alert.of(ended.saying(retired.action().farewell()), health.description())));
        send(
                retired.sensor(),
                new Profile(health.latest(), List.of()),
                null,
                StatusJson.ofRetired(retired.sensor(), health.latest(), retired.action()),
                context);
    }

    /** Returns what was known. */
    private SensorHealth forget(Sensor sensor) throws Exception {
        SensorHealth health = load(sensor);
        for (MapState<String, ?> state :
                List.of(healthByChannel, ringdownByChannel, levelByChannel, diagnosisByChannel, trendAtByChannel)) {
            state.remove(sensor.channel());
        }
        figures.clear();
        return health;
    }

    /** Ends the episodes of a sensor that is long unheard, and keeps only what it has learnt. */
    private void expire(Sensor sensor, long time, Context context, Collector<Alert> out) throws Exception {
        String channel = sensor.channel();
        SensorHealth health = forget(sensor);
        // The end of the input is no evidence that the trouble is over.
        if (context.timerService().currentWatermark() == Long.MAX_VALUE) {
            return;
        }
        health.abandon(anomaly -> out.collect(Alert.of(anomaly, health.description())));
        if (!health.learnt().isEmpty() || !health.trends().isEmpty()) {
            store(channel, health);
            long millis = time + Retention.LEARNT.minus(Retention.HISTORY).toMillis();
            learntExpiries.set(channel, millis, context.timerService());
        }
    }

    private void store(String channel, SensorHealth health) throws Exception {
        buffer.clear();
        AssetState.writeHealth(health, buffer);
        healthByChannel.put(channel, buffer.getCopyOfBuffer());
    }

    private List<String> takeDue(MapState<String, Long> askedAtByChannel, long nowMillis) throws Exception {
        List<String> asked = new ArrayList<>();
        for (var commands = askedAtByChannel.iterator(); commands.hasNext(); ) {
            Map.Entry<String, Long> command = commands.next();
            if (command.getValue() <= nowMillis) {
                asked.add(command.getKey());
                commands.remove();
            }
        }
        // On the heap, a map that is emptied through its iterator would stay for ever.
        if (askedAtByChannel.isEmpty()) {
            askedAtByChannel.clear();
        }
        List<String> channels = new ArrayList<>();
        for (String channel : healthByChannel.keys()) {
            if (asked.contains("") || asked.contains(channel)) {
                channels.add(channel);
            }
        }
        return channels;
    }

    private SensorHealth load(Sensor sensor) throws Exception {
        byte[] stored = healthByChannel.get(sensor.channel());
        return stored == null ? new SensorHealth(sensor) : AssetState.readHealth(stored, sensor);
    }
}
