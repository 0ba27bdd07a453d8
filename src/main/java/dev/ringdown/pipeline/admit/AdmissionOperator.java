package dev.ringdown.pipeline.admit;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Asset;
import dev.ringdown.asset.Assets;
import dev.ringdown.asset.Description;
import dev.ringdown.health.Observation;
import dev.ringdown.health.story.Action;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.StoredType;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.util.OutputTag;

/**
 * Bounds the job's state by bounding its sensors. It is keyed by unit. A sensor keeps its place for as long as any
 * operator remembers it, so new names never push out an established one, and each subtask has an equal share of places.
 *
 * <p>It is the last to see all of a unit's channels in the order of the input. So it copies what a unit reports of its
 * circumstances to each of its waveforms, whose trackers then need wait for nothing.
 */
@Internal
public final class AdmissionOperator extends AbstractStreamOperator<Decoded>
        implements OneInputStreamOperator<Decoded, Decoded>, Triggerable<String, VoidNamespace> {
    public static final OutputTag<Observation> COMMANDS = new OutputTag<>("commands", StoredType.OBSERVATION);

    public static final OutputTag<Action> ACTIONS = new OutputTag<>("actions", StoredType.ACTION);

    /** The scaled frames of channels that are listed as together, and what else concerns them, in the order of the input. */
    public static final OutputTag<Decoded> TOGETHER = new OutputTag<>("together", StoredType.DECODED);

    private static final long serialVersionUID = 1L;

    private final int maxSensors;
    private final int maxChannels;
    private final Assets assets;

    private transient MapState<String, Long> expiryByChannel;
    private transient InternalTimerService<VoidNamespace> timers;
    private transient RecentReports recent;
    private transient UnitDescriptions descriptions;
    private transient InputCounters counters;
    private transient int places;
    private transient int taken;

    /**
     * The sensors whose place is known to last until {@code renewedMillis}, which spares most frames a read of state.
     */
    private transient Set<Sensor> renewed;

    private transient long renewedMillis;

    /** Those of the renewed sensors that are listed as together. */
    private transient Map<Sensor, Description> together;

    @SuppressWarnings("NullAway.Init") // The transient fields are set in open.
    public AdmissionOperator(JobSettings settings) {
        assets = settings.assets();
        maxSensors = settings.maxSensors();
        maxChannels = settings.maxChannels();
    }

    /** The key of what {@link Bundler} passes on: one sensor's frames, or a command. */
    public static String unit(Decoded routed) {
        return routed instanceof Decoded.Command command
                ? command.unit()
                : frameOf(routed).sensor().unit();
    }

    private static SensorFrame frameOf(Decoded routed) {
        return ((Decoded.Samples) routed).frames().get(0);
    }

    @Override
    public void open() throws Exception {
        super.open();
        var channels = new MapStateDescriptor<>("channels", StringSerializer.INSTANCE, LongSerializer.INSTANCE);
        // Counted afresh, because a restore at another parallelism deals the units out anew.
        getKeyedStateBackend()
                .applyToAllKeys(
                        VoidNamespace.INSTANCE,
                        VoidNamespaceSerializer.INSTANCE,
                        channels,
                        (unit, state) -> taken += size(state));
        expiryByChannel = getPartitionedState(channels);
        recent = new RecentReports(getRuntimeContext());
        descriptions = new UnitDescriptions(getRuntimeContext(), assets);
        timers = getInternalTimerService("expiry", VoidNamespaceSerializer.INSTANCE, this);
        counters = new InputCounters(getRuntimeContext());
        renewed = new HashSet<>();
        together = new HashMap<>();
        places = (maxSensors - 1) / getRuntimeContext().getTaskInfo().getNumberOfParallelSubtasks() + 1;
        MetricGroup group = getRuntimeContext().getMetricGroup().addGroup(InputCounters.METRIC_GROUP);
        group.gauge("knownSensors", (Gauge<Integer>) () -> taken);
        group.gauge("sensorLimit", (Gauge<Integer>) () -> places);
    }

    @Override
    public void processElement(StreamRecord<Decoded> element) throws Exception {
        if (element.getValue() instanceof Decoded.Relearn relearn) {
            // A command for an unknown sensor has nothing to act on, and would wait in state.
            if (relearn.channel().isEmpty()
                    ? !expiryByChannel.isEmpty()
                    : expiryByChannel.contains(relearn.channel())) {
                Sensor sensor = new Sensor(relearn.unit(), relearn.channel());
                Observation command = relearn.keep() ? new Observation.Keep(sensor) : new Observation.Relearn(sensor);
                output.collect(COMMANDS, new StreamRecord<>(command));
                output.collect(TOGETHER, new StreamRecord<>(relearn));
            }
            return;
        }
        if (element.getValue() instanceof Decoded.Act act) {
            act(act.action().datedAt(Timestamp.of(Instant.ofEpochMilli(timers.currentProcessingTime()))));
            return;
        }
        if (element.getValue() instanceof Decoded.Describe describe) {
            describe(describe);
            return;
        }
        Decoded.Samples samples = (Decoded.Samples) element.getValue();
        long expiryMillis = Retention.expiryMillis(timers.currentProcessingTime());
        if (expiryMillis != renewedMillis) {
            renewedMillis = expiryMillis;
            renewed.clear();
            together.clear();
        }
        Sensor sensor = frameOf(samples).sensor();
        if (!renewed.contains(sensor)) {
            if (!admit(samples)) {
                return;
            }
            // A tracker is forgotten only after a long silence, so every new one begins here. So does each after a
            // restart.
            announce(sensor);
            if (!Channels.isCondition(sensor.channel())) {
                for (Decoded.Samples readings : recent.all()) {
                    output.collect(new StreamRecord<>(new Decoded.Reported(sensor, readings, true)));
                }
            }
        }
        if (Channels.isCircumstance(sensor.channel())) {
            tellWaveforms(sensor, samples);
        }
        Description shared = together.isEmpty() ? null : together.get(sensor);
        if (shared != null) {
            output.collect(
                    TOGETHER,
                    new StreamRecord<>(new Decoded.Samples(samples.frames().stream()
                            .map(each -> new SensorFrame(
                                    sensor, shared.withLabel(each.measuredIn()).scaled(each.frame()), Origin.UNKNOWN))
                            .toList())));
        }
        output.collect(element);
    }

    private void announce(Sensor sensor) throws IOException {
        Asset asset = descriptions.of(sensor);
        Description description = asset.describe(sensor.channel(), Channels.isCondition(sensor.channel()));
        output.collect(new StreamRecord<>(new Decoded.Described(sensor, description)));
        together.remove(sensor);
        if (asset.together() != null && asset.together().contains(sensor.channel())) {
            together.put(sensor, description);
            output.collect(TOGETHER, new StreamRecord<>(new Decoded.Describe(sensor.unit(), asset)));
        }
    }

    /** A retirement follows its sensors' last frames through the job, and frees their places. */
    private void act(Action action) throws Exception {
        output.collect(ACTIONS, new StreamRecord<>(action));
        if (action.kind() != Action.Kind.RETIRE) {
            return;
        }
        output.collect(TOGETHER, new StreamRecord<>(new Decoded.Act(action)));
        List<String> retired = new ArrayList<>();
        expiryByChannel.keys().forEach(retired::add);
        retired.removeIf(channel -> !action.covers(channel));
        for (String channel : retired) {
            expiryByChannel.remove(channel);
            renewed.remove(new Sensor(action.unit(), channel));
            recent.forget(channel);
            taken--;
            output.collect(new StreamRecord<>(new Decoded.Act(new Action(
                    action.kind(), action.unit(), channel, "", action.name(), action.note(), action.at(), null))));
        }
        if (retired.isEmpty()) {
            output.collect(
                    Router.REJECTED,
                    new StreamRecord<>(Message.ofUnusedAction(
                            action, "unknown_sensor", "The job knows no such sensor to retire.")));
        }
    }

    /** Each channel hears of it before its next frame. */
    private void describe(Decoded.Describe command) throws Exception {
        descriptions.replace(command.asset());
        Asset now = descriptions.of(new Sensor(command.unit(), Sensor.DEFAULT_CHANNEL));
        output.collect(TOGETHER, new StreamRecord<>(new Decoded.Describe(command.unit(), now)));
        for (String channel : expiryByChannel.keys()) {
            renewed.remove(new Sensor(command.unit(), channel));
        }
        // A unit that never sends must not keep its description for ever.
        timers.registerEventTimeTimer(VoidNamespace.INSTANCE, Retention.expiryMillis(timers.currentProcessingTime()));
    }

    private void tellWaveforms(Sensor reporter, Decoded.Samples readings) throws Exception {
        recent.add(reporter.channel(), readings);
        for (String channel : expiryByChannel.keys()) {
            if (!Channels.isCondition(channel)) {
                Sensor waveform = new Sensor(reporter.unit(), channel);
                output.collect(new StreamRecord<>(new Decoded.Reported(waveform, readings, false)));
            }
        }
    }

    private boolean admit(Decoded.Samples samples) throws Exception {
        Sensor sensor = frameOf(samples).sensor();
        if (!expiryByChannel.contains(sensor.channel())) {
            if (taken >= places) {
                reject(
                        samples,
                        "too_many_sensors",
                        "This sensor is new, and its subtask already holds its share of the " + maxSensors
                                + " that --max-sensors allows.");
                return false;
            }
            if (size(expiryByChannel) >= maxChannels) {
                reject(
                        samples,
                        "too_many_channels",
                        "This channel is new, and its unit already has the " + maxChannels
                                + " that --max-channels allows.");
                return false;
            }
            taken++;
        }
        expiryByChannel.put(sensor.channel(), renewedMillis);
        timers.registerEventTimeTimer(VoidNamespace.INSTANCE, renewedMillis);
        renewed.add(sensor);
        return true;
    }

    private void reject(Decoded.Samples samples, String reason, String detail) {
        for (SensorFrame frame : samples.frames()) {
            Sensor sensor = frame.sensor();
            Rejection rejection = new Rejection(reason, detail, frame.origin(), sensor.unit() + " " + sensor.channel());
            counters.rejected(rejection);
            output.collect(Router.REJECTED, new StreamRecord<>(Message.ofRejection(sensor.unit(), rejection)));
        }
    }

    private static int size(MapState<String, Long> channels) throws Exception {
        int count = 0;
        for (var names = channels.keys().iterator(); names.hasNext(); names.next()) {
            count++;
        }
        return count;
    }

    @Override
    public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws Exception {
        for (var channels = expiryByChannel.iterator(); channels.hasNext(); ) {
            Map.Entry<String, Long> channel = channels.next();
            if (channel.getValue() <= timer.getTimestamp()) {
                renewed.remove(new Sensor(timer.getKey(), channel.getKey()));
                recent.forget(channel.getKey());
                channels.remove();
                taken--;
            }
        }
        // On the heap, a map that is emptied through its iterator would stay.
        if (expiryByChannel.isEmpty()) {
            expiryByChannel.clear();
            descriptions.expire(
                    timer.getTimestamp(), millis -> timers.registerEventTimeTimer(VoidNamespace.INSTANCE, millis));
        }
    }

    @Override
    public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
        throw new IllegalStateException("no processing-time timer is ever set");
    }
}
