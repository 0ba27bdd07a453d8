package dev.ringdown.pipeline.judge;

import dev.ringdown.api.Internal;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.LearntState;
import dev.ringdown.health.peers.Peer;
import dev.ringdown.health.peers.PeerGroup;
import dev.ringdown.health.peers.Trait;
import dev.ringdown.health.story.Alert;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.SensorKey;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.output.PeersJson;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.BooleanSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.TimeDomain;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Compares units of one make. It is keyed by pattern and channel. A live group is compared soon after a baseline
 * changes. Where the input has an end, it is compared there, since until then its units may be hours apart.
 */
@SuppressWarnings("NullAway.Init") // The transient fields are set in open.
@Internal
public final class PeerFunction extends KeyedProcessFunction<String, Message, Alert> {
    /** The judge's statuses of sensors in a group, which come here in place of the status topic. */
    public static final OutputTag<Message> REPORTS = new OutputTag<>("peer-reports", StoredType.MESSAGE);

    /** A comparison reads the whole group, so changes are gathered for this long. */
    static final long GATHER_MILLIS = 10_000;

    private static final long serialVersionUID = 1L;

    private final boolean inputEnds;

    private transient MapState<String, byte[]> peerByUnit;
    private transient MapState<String, byte[]> statusByUnit;
    private transient MapState<String, String> measuredInByUnit;
    private transient ValueState<Boolean> changed;
    private transient Expiries expiries;

    public PeerFunction(boolean inputEnds) {
        this.inputEnds = inputEnds;
    }

    @Override
    public void open(OpenContext context) {
        RuntimeContext runtime = getRuntimeContext();
        peerByUnit = runtime.getMapState(
                new MapStateDescriptor<>("peers", StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
        statusByUnit = runtime.getMapState(
                new MapStateDescriptor<>("statuses", StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
        measuredInByUnit = runtime.getMapState(
                new MapStateDescriptor<>("measured-in", StringSerializer.INSTANCE, StringSerializer.INSTANCE));
        changed = runtime.getState(new ValueStateDescriptor<>("changed", BooleanSerializer.INSTANCE));
        expiries = new Expiries(runtime);
    }

    @Override
    public void processElement(Message message, Context context, Collector<Alert> out) throws Exception {
        PeerReport report = new PeerReport(message);
        byte[] stored = peerByUnit.get(report.unit);
        String waiting =
                inputEnds ? "Peers are compared at the end of the input." : "It has only just joined its group.";
        Peer peer = stored == null ? new Peer(report.profile, waiting) : read(stored);
        boolean relabelled = !Objects.equals(measuredInByUnit.get(report.unit), report.measuredIn);
        if (peer.update(report.profile) || stored == null || relabelled) {
            compareSoon(context);
        }
        if (report.measuredIn == null) {
            measuredInByUnit.remove(report.unit);
        } else {
            measuredInByUnit.put(report.unit, report.measuredIn);
        }
        store(report.unit, peer);
        statusByUnit.put(report.unit, report.status);
        expiries.renew(report.unit, context.timerService());
        show(report.unit, peer, context);
    }

    private void compareSoon(Context context) throws IOException {
        if (changed.value() == null) {
            changed.update(true);
            if (!inputEnds) {
                long nowMillis = context.timerService().currentProcessingTime();
                context.timerService().registerProcessingTimeTimer(nowMillis + GATHER_MILLIS);
            }
        }
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<Alert> out) throws Exception {
        if (changed.value() != null) {
            changed.clear();
            compare(context, out);
        }
        if (context.timeDomain() == TimeDomain.PROCESSING_TIME) {
            return;
        }
        for (String unit : expiries.takeDue(time)) {
            // The end of the input is no evidence that the trouble is over.
            if (context.timerService().currentWatermark() != Long.MAX_VALUE) {
                read(peerByUnit.get(unit)).abandon(sensor(unit, context), anomaly -> out.collect(Alert.of(anomaly)));
                compareSoon(context);
            }
            peerByUnit.remove(unit);
            statusByUnit.remove(unit);
            measuredInByUnit.remove(unit);
        }
    }

    private void compare(Context context, Collector<Alert> out) throws Exception {
        Map<String, Peer> peers = new TreeMap<>();
        for (Map.Entry<String, byte[]> entry : peerByUnit.entries()) {
            peers.put(entry.getKey(), read(entry.getValue()));
        }
        Map<@Nullable String, PeerGroup> groupByMeasuredIn = new HashMap<>();
        for (Map.Entry<String, Peer> entry : peers.entrySet()) {
            String unit = entry.getKey();
            Peer peer = entry.getValue();
            String before = gist(peer);
            String measuredIn = measuredInByUnit.get(unit);
            PeerGroup group = groupByMeasuredIn.get(measuredIn);
            if (group == null) {
                group = withLevelsIn(measuredIn, peers);
                groupByMeasuredIn.put(measuredIn, group);
            }
            peer.judge(
                    sensor(unit, context),
                    group,
                    anomaly -> out.collect(new Alert(anomaly, isOfLevel(anomaly, peer) ? measuredIn : null, null)));
            store(unit, peer);
            // Figures that have only moved leave with the sensor's next status.
            if (!gist(peer).equals(before)) {
                show(unit, peer, context);
            }
        }
    }

    /** Frequencies and damping compare whatever the sensors measure in, but levels only in one unit. */
    private PeerGroup withLevelsIn(@Nullable String measuredIn, Map<String, Peer> peers) throws Exception {
        List<List<LearntState>> members = new ArrayList<>();
        for (Map.Entry<String, Peer> entry : peers.entrySet()) {
            List<LearntState> states = entry.getValue().states();
            boolean alike = Objects.equals(measuredInByUnit.get(entry.getKey()), measuredIn);
            members.add(
                    alike
                            ? states
                            : states.stream().map(PeerFunction::withoutLevel).toList());
        }
        return new PeerGroup(members);
    }

    private static LearntState withoutLevel(LearntState state) {
        return new LearntState(state.operatingState(), state.speedRpm(), state.resonances(), OptionalDouble.empty());
    }

    private static boolean isOfLevel(Anomaly anomaly, Peer peer) {
        return peer.comparison().standings().stream()
                .anyMatch(standing -> standing.trait() == Trait.LEVEL_RMS && standing.value() == anomaly.value());
    }

    private static String gist(Peer peer) {
        return PeersJson.verdict(peer) + peer.comparison().reason();
    }

    private void show(String unit, Peer peer, Context context) throws Exception {
        String pattern = SensorKey.parse(context.getCurrentKey()).unit();
        context.output(
                HealthFunction.STATUS,
                Message.ofSensor(sensor(unit, context), PeersJson.added(statusByUnit.get(unit), pattern, peer)));
    }

    private static Sensor sensor(String unit, Context context) {
        return new Sensor(unit, SensorKey.parse(context.getCurrentKey()).channel());
    }

    private static Peer read(byte[] stored) throws IOException {
        return Peer.readFrom(new DataInputDeserializer(stored));
    }

    private void store(String unit, Peer peer) throws Exception {
        DataOutputSerializer buffer = new DataOutputSerializer(512);
        peer.writeTo(buffer);
        peerByUnit.put(unit, buffer.getCopyOfBuffer());
    }
}
