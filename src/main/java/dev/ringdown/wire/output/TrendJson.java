package dev.ringdown.wire.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.health.trend.Point;
import dev.ringdown.health.trend.Series;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.json.BaselineJson;
import dev.ringdown.wire.json.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes messages for the trends topic. */
@Internal
public final class TrendJson {
    /** All that the stored logarithm holds. */
    private static final MathContext DIGITS = new MathContext(6);

    private TrendJson() {}

    public static byte[] encode(Sensor sensor, Timestamp at, List<Series> all) {
        return encode(sensor, at, all, null);
    }

    /** Also names the unit of the amplitudes and levels, unless that is null. */
    public static byte[] encode(Sensor sensor, Timestamp at, List<Series> all, @Nullable String measuredIn) {
        return Json.output(json -> {
            Json.sensor(json, sensor);
            Json.measuredIn(json, measuredIn);
            Json.seconds(json, "at_s", at);
            json.writeArrayFieldStart("series");
            for (Series series : all) {
                series(json, series);
            }
            json.writeEndArray();
        });
    }

    private static void series(JsonGenerator json, Series series) throws IOException {
        json.writeStartObject();
        json.writeStringField("quantity", series.measure().quantity());
        json.writeStringField("kind", series.measure().kind());
        Json.number(json, "mode_hz", series.reference().modeHz());
        BaselineJson.band(json, "baseline", series.reference().baseline());
        json.writeArrayFieldStart("time_s");
        for (Point point : series.points()) {
            json.writeNumber(BigDecimal.valueOf(point.seconds()).toPlainString());
        }
        json.writeEndArray();
        json.writeArrayFieldStart("value");
        for (Point point : series.points()) {
            json.writeNumber(new BigDecimal(Math.min(Double.MAX_VALUE, Math.exp(point.logValue())), DIGITS));
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
