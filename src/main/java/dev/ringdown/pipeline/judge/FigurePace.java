package dev.ringdown.pipeline.judge;

import dev.ringdown.health.Anomaly;
import dev.ringdown.health.story.Alert;
import dev.ringdown.signal.Timestamp;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeutils.base.DoubleSerializer;
import org.apache.flink.api.common.typeutils.base.StringSerializer;

/** Lets the present figures of a unit's open episodes through now and then, on the sensor's clock. */
final class FigurePace {
    private static final double SECONDS = 10;

    private final MapState<String, Double> sentAt;

    FigurePace(RuntimeContext runtime) {
        sentAt = runtime.getMapState(
                new MapStateDescriptor<>("figures-sent", StringSerializer.INSTANCE, DoubleSerializer.INSTANCE));
    }

    /** Whether the alert goes on. A change always does. */
    boolean admits(Alert alert) throws Exception {
        Anomaly anomaly = alert.anomaly();
        String subject = anomaly.subject() + " " + anomaly.sensor().channel();
        double seconds = anomaly.at().secondsSince(Timestamp.ZERO);
        Double last = alert.ongoing() ? sentAt.get(subject) : null;
        if (last != null && Math.abs(seconds - last) < SECONDS) {
            return false;
        } else if (anomaly.isFiring()) {
            sentAt.put(subject, seconds);
        } else {
            sentAt.remove(subject);
        }
        return true;
    }

    void clear() {
        sentAt.clear();
    }
}
