package dev.ringdown.pipeline.state;

import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.wire.output.Alert;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.types.StringValue;

/** The bytes of an alert. Flink's layout of a text allows null. */
final class AlertLayout {
    private AlertLayout() {}

    static void write(Alert alert, DataOutput out) throws IOException {
        Anomaly anomaly = alert.anomaly();
        Layouts.writeSensor(anomaly.sensor(), out);
        out.writeUTF(anomaly.type().name());
        out.writeUTF(anomaly.state().name());
        out.writeUTF(anomaly.severity().name());
        Layouts.writeTime(anomaly.since(), out);
        Layouts.writeTime(anomaly.at(), out);
        out.writeDouble(anomaly.value());
        out.writeDouble(anomaly.expected());
        StringValue.writeString(anomaly.message(), out);
        StringValue.writeString(alert.measuredIn(), out);
        StringValue.writeString(alert.incident(), out);
    }

    static Alert read(DataInput in) throws IOException {
        Anomaly anomaly = new Anomaly(
                Layouts.readSensor(in),
                AnomalyType.valueOf(in.readUTF()),
                AnomalyState.valueOf(in.readUTF()),
                Severity.valueOf(in.readUTF()),
                Layouts.readTime(in),
                Layouts.readTime(in),
                in.readDouble(),
                in.readDouble(),
                StringValue.readString(in));
        return new Alert(anomaly, StringValue.readString(in), StringValue.readString(in));
    }
}
