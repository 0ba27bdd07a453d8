package dev.ringdown.wire;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Average;
import dev.ringdown.estimate.Summary;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.json.Json;
import java.io.IOException;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Writes messages for the summaries topic. */
@Internal
public final class SummaryJson {
    private SummaryJson() {}

    public static byte[] encode(Sensor sensor, Summary summary) {
        return encode(sensor, summary, null);
    }

    /** Also names the unit of the amplitude, unless that is null. */
    @Internal
    public static byte[] encode(Sensor sensor, Summary summary, @Nullable String measuredIn) {
        return Json.output(json -> {
            Json.sensor(json, sensor);
            Json.measuredIn(json, measuredIn);
            json.writeStringField("kind", Json.code(summary.kind()));
            json.writeNumberField("count", summary.count());
            Json.seconds(json, "start_s", summary.start());
            Json.seconds(json, "end_s", summary.end());
            Json.date(json, summary.start());
            parameters(json, summary, Average::mean);
            json.writeObjectFieldStart("spread");
            parameters(json, summary, Average::spread);
            json.writeEndObject();
        });
    }

    private static void parameters(JsonGenerator json, Summary summary, ToDoubleFunction<Average> part)
            throws IOException {
        Json.number(json, "period_s", part.applyAsDouble(summary.periodSeconds()));
        Json.number(json, "frequency_hz", part.applyAsDouble(summary.frequencyHz()));
        Json.number(json, "decay_rate_per_s", part.applyAsDouble(summary.decayPerSecond()));
        Json.number(json, "damping_ratio", part.applyAsDouble(summary.dampingRatio()));
        Json.number(json, "amplitude", part.applyAsDouble(summary.amplitude()));
    }
}
