package dev.ringdown.pipeline;

import dev.ringdown.estimate.Summary;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.Observation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.AnomalyJson;
import dev.ringdown.wire.EstimateJson;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.RejectionJson;
import dev.ringdown.wire.SummaryJson;

/** One encoded output with its Kafka key, which is empty where it has none. */
final class Message {
    private final String key;
    private final byte[] json;

    Message(String key, byte[] json) {
        this.key = key;
        this.json = json;
    }

    static Message ofEstimate(Observation.Estimated estimated) {
        Sensor sensor = estimated.sensor();
        return new Message(sensor.unit(), EstimateJson.encode(sensor, estimated.estimate()));
    }

    static Message ofSummary(Sensor sensor, Summary summary) {
        return ofSensor(sensor, SummaryJson.encode(sensor, summary));
    }

    /** For a compacted topic, where no two sensors may share a key: a '|' inside a name is escaped. */
    static Message ofSensor(Sensor sensor, byte[] json) {
        return new Message(escaped(sensor.unit()) + "|" + escaped(sensor.channel()), json);
    }

    static Message ofAnomaly(Anomaly anomaly) {
        return new Message(anomaly.sensor().unit(), AnomalyJson.encode(anomaly));
    }

    static Message ofRejection(String unit, Rejection rejection) {
        return new Message(unit, RejectionJson.encode(rejection));
    }

    private static String escaped(String name) {
        return name.replace("\\", "\\\\").replace("|", "\\|");
    }

    String key() {
        return key;
    }

    byte[] json() {
        return json;
    }
}
