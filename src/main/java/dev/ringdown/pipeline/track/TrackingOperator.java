package dev.ringdown.pipeline.track;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Observation;
import dev.ringdown.pipeline.JobSettings;
import dev.ringdown.pipeline.admit.InputCounters;
import dev.ringdown.pipeline.admit.Router;
import dev.ringdown.pipeline.output.Message;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.pipeline.state.SensorKey;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.atomic.LongAdder;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.runtime.state.VoidNamespace;
import org.apache.flink.runtime.state.VoidNamespaceSerializer;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Gives each sensor's frames to its tracker, which holds the sample windows on the sensor's own clock.
 *
 * <p>A sensor has one timer, which notices silence. It is set in processing time but fired by the watermark, which in
 * this job means "all that was sent before this moment has been read" (see {@code CatchUpReader}). So a restore, an
 * outage or a backlog cannot pass for silence, and the end of the input finishes every sensor.
 *
 * <p>When thousands go quiet together, one watermark finishes only a slice of time's worth. The rest wait in a queue
 * that is worked off between records and checkpoints. The watermark that goes on stays behind that queue, so whatever
 * waits for it downstream, such as a {@code relearn}, still comes after their results.
 */
@Internal
public final class TrackingOperator extends AbstractStreamOperator<Observation>
        implements OneInputStreamOperator<Decoded, Observation>, Triggerable<String, VoidNamespace> {
    /** How long a silent sensor's tracker is kept, so that its repeats, its backlog and a reset of its clock are known. */
    static final Duration FORGET_AFTER = Retention.HISTORY;

    private static final long serialVersionUID = 1L;

    /** The live trackers of one process may take this share of its heap. */
    private static final double CACHE_HEAP_SHARE = 0.25;

    /** A watermark that leaps this far has stood still through an outage, in which sensors could not be heard. */
    private static final long OUTAGE_MILLIS = 30_000;

    /** With nothing left to read, the watermark trails the clock by about a second. */
    private static final long BACKLOG_MILLIS = 3000;

    /** How long records and checkpoints wait for quiet sensors at a time. A slice finishes at least one. */
    private static final Duration SLICE = Duration.ofMillis(20);

    private static final LongAdder DRAINED = new LongAdder();

    private final EstimatorSettings estimator;
    private final Limits limits;
    private final long quietMillis;
    private final double cacheHeapShare;
    private final long sliceNanos;

    private transient TrackerCache cache;
    private transient InternalTimerService<VoidNamespace> timers;
    private transient InputCounters counters;
    private transient TrackingMetrics work;
    private transient FinishingQueue queue;
    private transient TimeSlices slices;
    private transient long sliceLeftNanos;
    private transient long caughtUpMillis;
    private transient long passedOnMillis;
    private transient long listeningSinceMillis;

    public TrackingOperator(JobSettings settings) {
        this(settings, CACHE_HEAP_SHARE, SLICE);
    }

    @SuppressWarnings("NullAway.Init") // The transient fields are set in open.
    TrackingOperator(JobSettings settings, double cacheHeapShare, Duration slice) {
        this.estimator = settings.estimator();
        this.limits = settings.limits();
        this.quietMillis = settings.quietAfter().toMillis();
        this.cacheHeapShare = cacheHeapShare;
        this.sliceNanos = slice.toNanos();
    }

    /** How many sensors this process has finished at an end of input. A large fleet takes minutes, and a stop waits for it. */
    public static long sensorsDrained() {
        return DRAINED.sum();
    }

    /** The frames of one element are all of one sensor. */
    public static String key(Decoded admitted) {
        if (admitted instanceof Decoded.Described described) {
            return SensorKey.of(described.sensor());
        }
        if (admitted instanceof Decoded.Act act) {
            return SensorKey.of(new Sensor(act.unit(), act.action().channel()));
        }
        return SensorKey.of(
                admitted instanceof Decoded.Reported reported
                        ? reported.to()
                        : ((Decoded.Samples) admitted).frames().get(0).sensor());
    }

    @Override
    public void open() throws Exception {
        super.open();
        long budgetBytes =
                (long) (cacheHeapShare * (double) Runtime.getRuntime().maxMemory());
        ValueState<byte[]> state =
                getPartitionedState(new ValueStateDescriptor<>("tracker", BytePrimitiveArraySerializer.INSTANCE));
        cache = new TrackerCache(state, this::setCurrentKey, estimator, limits, budgetBytes);
        cache.open();
        timers = getInternalTimerService("silence", VoidNamespaceSerializer.INSTANCE, this);
        counters = new InputCounters(getRuntimeContext());
        work = new TrackingMetrics(getRuntimeContext().getMetricGroup(), timers::currentProcessingTime);
        queue = new FinishingQueue(getKeyedStateBackend());
        slices = new TimeSlices(getProcessingTimeService(), this::hasBacklog, this::finishSlice);
        caughtUpMillis = TrackedSensor.NEVER;
        passedOnMillis = TrackedSensor.NEVER;
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        if (mark.getTimestamp() > caughtUpMillis + OUTAGE_MILLIS) {
            listeningSinceMillis = mark.getTimestamp();
        }
        caughtUpMillis = mark.getTimestamp();
        boolean inputEnded = caughtUpMillis == Long.MAX_VALUE;
        while (inputEnded && !queue.isEmpty()) {
            finishOldest();
        }
        // Each watermark has a slice of its own, so a sensor that goes quiet after a crowd does not wait behind it.
        sliceLeftNanos = inputEnded ? Long.MAX_VALUE : sliceNanos;
        getTimeServiceManager().orElseThrow().advanceWatermark(mark);
        passWatermarkOn();
        if (!queue.isEmpty()) {
            slices.start();
        }
    }

    private boolean hasBacklog() {
        return caughtUpMillis < timers.currentProcessingTime() - BACKLOG_MILLIS;
    }

    private boolean finishSlice() throws IOException {
        sliceLeftNanos = sliceNanos;
        while (sliceLeftNanos >= 0 && !queue.isEmpty()) {
            finishOldest();
        }
        passWatermarkOn();
        return !queue.isEmpty();
    }

    private void finishOldest() throws IOException {
        String key = queue.oldest();
        setCurrentKey(key);
        queue.remove(key);
        finishQuiet(key);
    }

    /** May leave another key selected. */
    private void finishQuiet(String key) throws IOException {
        long startNanos = System.nanoTime();
        TrackedSensor sensor = cache.borrow(key);
        TrackerResults results = new TrackerResults();
        long loadedNanos = System.nanoTime();
        sensor.finish(results);
        work.analysed(results, System.nanoTime() - loadedNanos);
        setTimer(sensor, sensor.timerMillis() + 1);
        cache.giveBack(key);
        emit(sensor, results);
        sliceLeftNanos -= System.nanoTime() - startNanos;
        if (caughtUpMillis == Long.MAX_VALUE) {
            DRAINED.increment();
        }
    }

    private void passWatermarkOn() {
        work.queued(queue.size());
        long millis = Math.min(caughtUpMillis, queue.clearUntilMillis());
        if (millis > passedOnMillis) {
            passedOnMillis = millis;
            work.doneUntil(millis);
            output.emitWatermark(new Watermark(millis));
        }
    }

    @Override
    public void processElement(StreamRecord<Decoded> element) throws IOException {
        slices.inputCame();
        String key = (String) getCurrentKey();
        if (element.getValue() instanceof Decoded.Reported reported) {
            tell(key, cache.borrow(key), reported);
            return;
        }
        if (queue.remove(key)) {
            // It was quiet before these frames, so its results must not depend on how long the queue was.
            finishQuiet(key);
            setCurrentKey(key);
        }
        TrackedSensor sensor = cache.borrow(key);
        TrackerResults results = new TrackerResults();
        if (element.getValue() instanceof Decoded.Act act) {
            sensor.finish(results);
            results.observed(new Observation.Retired(sensor.sensor(), act.action()));
            timers.deleteEventTimeTimer(VoidNamespace.INSTANCE, sensor.timerMillis());
            cache.remove(key);
            work.gone(key);
            emit(sensor, results);
            return;
        }
        if (element.getValue()
                instanceof Decoded.Described described) { // The sensor's frames follow at once, and set its timer.
            sensor.describe(described.description(), results);
            cache.giveBack(key);
            emit(sensor, results);
            return;
        }
        long sentAtMillis = element.hasTimestamp() ? element.getTimestamp() : TrackedSensor.NEVER;
        long nowMillis = timers.currentProcessingTime();
        long startNanos = System.nanoTime();
        for (SensorFrame frame : ((Decoded.Samples) element.getValue()).frames()) {
            sensor.accept(frame, nowMillis, sentAtMillis, results);
            work.heard(frame.frame());
            counters.used();
        }
        work.analysed(results, System.nanoTime() - startNanos);
        if (sensor.countAsActive()) {
            work.active(key);
        }
        // A timer that is too early is left alone, and moves itself when it fires.
        long quietAtMillis = sensor.quietAtMillis(quietMillis);
        if (sensor.timerMillis() == TrackedSensor.NEVER || quietAtMillis < sensor.timerMillis()) {
            setTimer(sensor, quietAtMillis);
        }
        cache.giveBack(key);
        emit(sensor, results);
    }

    private void tell(String key, TrackedSensor sensor, Decoded.Reported reported) throws IOException {
        if (sensor.isNew() && !reported.past()) {
            // It was forgotten, and has no timer that would forget it again.
            cache.remove(key);
            return;
        }
        if (sensor.isNew() || !reported.past()) {
            reported.readings().frames().forEach(sensor.reports()::add);
        }
        cache.giveBack(key);
    }

    @Override
    public void onEventTime(InternalTimer<String, VoidNamespace> timer) throws IOException {
        TrackedSensor sensor = cache.borrow(timer.getKey());
        long nowMillis = timer.getTimestamp();
        long quietAtMillis = sensor.quietAtMillis(quietMillis);
        if (!sensor.isFinished() && quietAtMillis <= nowMillis) {
            if (sliceLeftNanos >= 0) {
                finishQuiet(timer.getKey());
            } else {
                queue.add(timer.getKey(), nowMillis);
                cache.giveBackUnchanged(timer.getKey());
            }
            return;
        }
        TrackerResults results = new TrackerResults();
        long forgetAtMillis = quietAtMillis + FORGET_AFTER.toMillis();
        // The end of the input is not silence.
        long silentAtMillis =
                caughtUpMillis == Long.MAX_VALUE ? TrackedSensor.NEVER : sensor.silentAtMillis(listeningSinceMillis);
        if (!sensor.isFinished()) {
            setTimer(sensor, quietAtMillis);
        } else if (silentAtMillis > nowMillis) {
            setTimer(sensor, silentAtMillis);
        } else if (silentAtMillis != TrackedSensor.NEVER) {
            sensor.fellSilent(results);
            work.gone(timer.getKey());
            setTimer(sensor, nowMillis + FORGET_AFTER.toMillis());
        } else if (forgetAtMillis > nowMillis) {
            setTimer(sensor, forgetAtMillis);
        } else {
            cache.remove(timer.getKey());
            work.gone(timer.getKey());
            return;
        }
        cache.giveBack(timer.getKey());
        emit(sensor, results);
    }

    @Override
    public void onProcessingTime(InternalTimer<String, VoidNamespace> timer) {
        throw new IllegalStateException("no processing-time timer is ever set");
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        super.snapshotState(context);
        cache.saveAll();
    }

    @Override
    public void close() throws Exception {
        // Flink also closes an operator that it could not open.
        if (cache != null) {
            cache.close();
        }
        super.close();
    }

    int liveTrackers() {
        return cache.size();
    }

    private void setTimer(TrackedSensor sensor, long millis) {
        if (sensor.timerMillis() != TrackedSensor.NEVER) {
            timers.deleteEventTimeTimer(VoidNamespace.INSTANCE, sensor.timerMillis());
        }
        timers.registerEventTimeTimer(VoidNamespace.INSTANCE, millis);
        sensor.timerSetFor(millis);
    }

    private void emit(TrackedSensor sensor, TrackerResults results) {
        if (results.repeats() > 0) {
            counters.provedRepeats(results.repeats());
        }
        for (Rejection rejection : results.rejections()) {
            counters.provedUnusable(rejection);
            output.collect(
                    Router.REJECTED,
                    new StreamRecord<>(Message.ofRejection(sensor.sensor().unit(), rejection)));
        }
        for (Observation observation : results.observations()) {
            output.collect(new StreamRecord<>(observation));
        }
    }
}
