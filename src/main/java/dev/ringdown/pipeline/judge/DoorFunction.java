package dev.ringdown.pipeline.judge;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Description;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.CondensationRule;
import dev.ringdown.health.Condition;
import dev.ringdown.health.ConditionView;
import dev.ringdown.health.FeedView;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Observation;
import dev.ringdown.health.condition.Plausibility;
import dev.ringdown.health.story.Alert;
import dev.ringdown.pipeline.judge.ReadingQueues.Queue;
import dev.ringdown.pipeline.judge.ReadingQueues.Reading;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.SensorKey;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.output.Status;
import io.javalin.http.Context;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.DoubleSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;

/**
 * Pairs each unit's temperature with its room's air of the same time. It is keyed by cabinet. A temperature waits until
 * both room sensors have passed its time, so the order in which sensors arrive changes nothing.
 */
@SuppressWarnings("NullAway.Init") // The transient fields are set in open.
@Internal
public final class DoorFunction extends KeyedProcessFunction<String, Observation, Alert> {
    private static final long serialVersionUID = 1L;

    /** A room that is slow, silent or absent is waited for only until all that was sent in this time has been read. */
    private static final long WAIT_MILLIS = 10_000;

    /** Older air says nothing about the door. */
    private static final double MAX_APART_SECONDS = 900;

    /** Bounds a sensor's queue in a backlog: over 9 hours of readings, in about 3 MB. */
    private static final int MAX_READINGS = 16_384;

    /** Once the job has caught up, this many room readings cover a unit that is a few minutes behind. */
    private static final int LIVE_ROOM_READINGS = 128;

    private static final String ROOM_TEMPERATURE = Condition.ROOM_TEMPERATURE_C.channel();
    private static final String ROOM_HUMIDITY = Condition.ROOM_HUMIDITY_PCT.channel();

    private final Limits limits;

    private transient ReadingQueues room;
    private transient ReadingQueues waiting;
    private transient MapState<String, byte[]> ruleByUnit;
    private transient MapState<String, Double> pauseByUnit;
    private transient QueuedDescriptions descriptions;
    private transient Expiries expiries;
    private transient DataOutputSerializer buffer;

    public DoorFunction(Limits limits) {
        this.limits = limits;
    }

    public static boolean needs(Observation observation) {
        Condition condition = Condition.of(observation.sensor().channel());
        return (observation instanceof Observation.Readings
                        || observation instanceof Observation.Paced
                        || observation instanceof Observation.Described)
                && !Condition.isProbe(observation.sensor().channel())
                && (condition == Condition.TEMPERATURE_C
                        || condition == Condition.ROOM_TEMPERATURE_C
                        || condition == Condition.ROOM_HUMIDITY_PCT);
    }

    /** A unit with no cabinet in its name is its own. */
    public static String cabinet(Observation observation) {
        Sensor sensor = observation.sensor();
        int slash = sensor.unit().lastIndexOf('/');
        return slash < 0 || isRoom(sensor) ? sensor.unit() : sensor.unit().substring(0, slash);
    }

    private static boolean isRoom(Sensor sensor) {
        return Condition.of(sensor.channel()) != Condition.TEMPERATURE_C;
    }

    @Override
    public void open(OpenContext context) {
        RuntimeContext runtime = getRuntimeContext();
        room = new ReadingQueues(runtime, "room");
        waiting = new ReadingQueues(runtime, "waiting");
        ruleByUnit = runtime.getMapState(
                new MapStateDescriptor<>("doors", StringSerializer.INSTANCE, BytePrimitiveArraySerializer.INSTANCE));
        pauseByUnit = runtime.getMapState(
                new MapStateDescriptor<>("pauses", StringSerializer.INSTANCE, DoubleSerializer.INSTANCE));
        descriptions = new QueuedDescriptions(runtime);
        expiries = new Expiries(runtime);
        buffer = new DataOutputSerializer(128);
    }

    @Override
    public void processElement(Observation observation, Context context, Collector<Alert> out) throws Exception {
        Sensor sensor = observation.sensor();
        if (observation instanceof Observation.Paced paced) {
            if (!isRoom(sensor)) {
                pauseByUnit.put(sensor.unit(), paced.pauseSeconds());
            }
            return;
        }
        if (observation instanceof Observation.Described described) {
            if (!isRoom(sensor)) {
                descriptions.add(
                        sensor.unit(),
                        described.description(),
                        waiting.get(sensor.unit()).size());
                expiries.renew(SensorKey.of(sensor), context.timerService());
            }
            return;
        }
        Frame frame = ((Observation.Readings) observation).frame();
        long nowMillis = context.timerService().currentProcessingTime();
        Condition condition = Condition.of(sensor.channel());
        for (int i = 0; i < frame.size(); i++) {
            if (condition != null && Plausibility.isReading(condition, frame.value(i))) {
                add(sensor, new Reading(frame.time(i), frame.value(i), nowMillis), context, out);
            }
        }
        for (String unit : isRoom(sensor) ? waiting.names() : List.of(sensor.unit())) {
            judgeDue(unit, Long.MIN_VALUE, context, out);
        }
        expiries.renew(SensorKey.of(sensor), context.timerService());
        // Rounded up, so that a cabinet's readings share their timers.
        long stepMillis = WAIT_MILLIS / 2;
        context.timerService().registerEventTimeTimer(((nowMillis + WAIT_MILLIS) / stepMillis + 1) * stepMillis);
    }

    private void add(Sensor sensor, Reading reading, Context context, Collector<Alert> out) throws Exception {
        if (isRoom(sensor)) {
            Queue queue = room.get(sensor.channel());
            if (queue.isAfter(reading.time())) {
                queue.clear();
            }
            queue.add(reading);
            if (queue.size() > MAX_READINGS) {
                queue.removeFirst();
            }
        } else {
            if (waiting.get(sensor.unit()).isAfter(reading.time())) {
                judgeDue(sensor.unit(), Long.MAX_VALUE, context, out);
            }
            waiting.get(sensor.unit()).add(reading);
        }
    }

    /** Judges the unit's readings that the room has passed, or that were heard by the given time. */
    private void judgeDue(String unit, long heardByMillis, Context context, Collector<Alert> out) throws Exception {
        Queue queue = waiting.get(unit);
        Queue temperatures = room.get(ROOM_TEMPERATURE);
        Queue humidities = room.get(ROOM_HUMIDITY);
        Sensor sensor = new Sensor(unit, Condition.TEMPERATURE_C.channel());
        while (queue.size() > 0) {
            Reading reading = queue.get(0);
            Timestamp time = reading.time();
            Description description = descriptions.ofNextReading(unit);
            boolean hasDoor = description.kind() == null || description.kind() == AssetKind.RACK;
            boolean passed = !hasDoor || (hasPassed(temperatures, time) && hasPassed(humidities, time));
            if (!passed && reading.heardAtMillis() > heardByMillis && queue.size() <= MAX_READINGS) {
                return;
            }
            queue.removeFirst();
            descriptions.readingTaken(unit);

            CondensationRule rule = load(unit);
            double dewPointC = Double.NaN;
            if (hasDoor) {
                dewPointC = CondensationRule.dewPointC(valueAt(temperatures, time), valueAt(humidities, time));
            } else {
                rule.abandon(sensor, anomaly -> out.collect(Alert.of(forLackOfADoor(anomaly, time))));
            }
            ConditionView view = rule.read(
                    sensor,
                    time,
                    reading.value(),
                    dewPointC,
                    limits.describedAs(description),
                    anomaly -> out.collect(Alert.of(anomaly)));
            if (view != null) {
                FeedView feed = new FeedView(Objects.requireNonNullElse(pauseByUnit.get(unit), 0.0), 0);
                context.output(
                        HealthFunction.STATUS,
                        Message.ofStatus(new Status(sensor, feed, description, new Status.Reading(view))));
            }
            buffer.clear();
            rule.writeTo(buffer);
            ruleByUnit.put(unit, buffer.getCopyOfBuffer());
        }
    }

    private static Anomaly forLackOfADoor(Anomaly end, Timestamp at) {
        String message = "The unit is no longer described as a rack, so condensation is not watched.";
        return new Anomaly(
                end.sensor(),
                end.type(),
                end.state(),
                end.severity(),
                end.since(),
                at,
                end.value(),
                end.expected(),
                message);
    }

    private static boolean hasPassed(Queue queue, Timestamp time) throws Exception {
        return queue.size() > 0 && queue.get(queue.size() - 1).time().compareTo(time) >= 0;
    }

    /** The last reading up to the time, or NaN if there is no recent one. */
    private static double valueAt(Queue queue, Timestamp time) throws Exception {
        long count = queue.countUntil(time);
        if (count == 0) {
            return Double.NaN;
        }
        Reading reading = queue.get(count - 1);
        return time.secondsSince(reading.time()) <= MAX_APART_SECONDS ? reading.value() : Double.NaN;
    }

    @Override
    public void onTimer(long time, OnTimerContext context, Collector<Alert> out) throws Exception {
        boolean ended = context.timerService().currentWatermark() == Long.MAX_VALUE;
        long heardByMillis = ended ? Long.MAX_VALUE : time - WAIT_MILLIS;
        for (String unit : waiting.names()) {
            judgeDue(unit, heardByMillis, context, out);
        }
        for (String channel : room.names()) {
            Queue queue = room.get(channel);
            while (queue.size() > LIVE_ROOM_READINGS && queue.get(0).heardAtMillis() <= heardByMillis) {
                queue.removeFirst();
            }
        }
        for (String key : expiries.takeDue(time)) {
            Sensor sensor = SensorKey.parse(key);
            if (isRoom(sensor)) {
                room.get(sensor.channel()).clear();
                continue;
            }
            if (!ended) {
                load(sensor.unit()).abandon(sensor, anomaly -> out.collect(Alert.of(anomaly)));
            }
            waiting.get(sensor.unit()).clear();
            ruleByUnit.remove(sensor.unit());
            pauseByUnit.remove(sensor.unit());
            descriptions.remove(sensor.unit());
        }
    }

    private CondensationRule load(String unit) throws Exception {
        byte[] stored = ruleByUnit.get(unit);
        return stored == null ? new CondensationRule() : CondensationRule.readFrom(new DataInputDeserializer(stored));
    }
}
