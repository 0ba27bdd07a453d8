package dev.ringdown.pipeline;

import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.wire.Decoded;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;

/**
 * Gathers each sensor's single readings for a moment, so that they cross the shuffles as one record. Each stays a frame
 * of its own. Nothing is held across a checkpoint, a watermark or a command, so there is no state.
 */
final class Bundler extends AbstractStreamOperator<Decoded>
        implements OneInputStreamOperator<Decoded, Decoded>, BoundedOneInput {
    private static final long serialVersionUID = 1L;
    private static final long LONGEST_WAIT_MILLIS = 50;
    private static final int MOST_HELD = 16_384;

    /** A bundle has its first reading's Kafka timestamp. The trackers must still see the pauses of a slow sender. */
    private static final long WIDEST_SENDING_MILLIS = 1000;

    private record Bundle(List<SensorFrame> readings, long sentAtMillis) {}

    @SuppressWarnings("NullAway.Init") // Set in open.
    private transient Map<Sensor, Bundle> bundles;

    private transient int held;
    private transient boolean timerSet;

    @Override
    public void open() throws Exception {
        super.open();
        bundles = new LinkedHashMap<>();
    }

    /** Takes what {@link Router} passes on: one frame, or a command. */
    @Override
    public void processElement(StreamRecord<Decoded> element) {
        if (!(element.getValue() instanceof Decoded.Samples samples)) {
            sendAll();
            output.collect(element);
            return;
        }
        SensorFrame frame = samples.frames().get(0);
        boolean single = frame.frame().size() == 1;
        Bundle bundle = held == 0 ? null : bundles.get(frame.sensor());
        if (bundle != null
                && !(single && Math.abs(element.getTimestamp() - bundle.sentAtMillis()) < WIDEST_SENDING_MILLIS)) {
            bundles.remove(frame.sensor());
            send(bundle);
            bundle = null;
        }
        if (!single) {
            output.collect(element);
            return;
        }
        if (bundle == null) {
            bundle = new Bundle(new ArrayList<>(), element.getTimestamp());
            bundles.put(frame.sensor(), bundle);
        }
        bundle.readings().add(frame);
        heldOneMore();
    }

    private void heldOneMore() {
        if (++held >= MOST_HELD) {
            sendAll();
        } else if (!timerSet) {
            timerSet = true;
            long dueMillis = getProcessingTimeService().getCurrentProcessingTime() + LONGEST_WAIT_MILLIS;
            var unused = getProcessingTimeService().registerTimer(dueMillis, now -> {
                timerSet = false;
                sendAll();
            });
        }
    }

    private void send(Bundle bundle) {
        held -= bundle.readings().size();
        output.collect(new StreamRecord<>(new Decoded.Samples(bundle.readings()), bundle.sentAtMillis()));
    }

    private void sendAll() {
        bundles.values().forEach(this::send);
        bundles.clear();
    }

    @Override
    public void processWatermark(Watermark mark) throws Exception {
        sendAll();
        super.processWatermark(mark);
    }

    @Override
    public void prepareSnapshotPreBarrier(long checkpointId) {
        sendAll();
    }

    @Override
    public void endInput() {
        sendAll();
    }
}
