package dev.ringdown.wire.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.health.BaselineView;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The band of a baseline, which a status and a trend both give. */
@Internal
public final class BaselineJson {
    private BaselineJson() {}

    public static void band(JsonGenerator json, String name, BaselineView.@Nullable Range range) throws IOException {
        if (range != null) {
            json.writeObjectFieldStart(name);
            Json.number(json, "expected", range.expected());
            Json.number(json, "low", range.low());
            Json.number(json, "high", range.high());
            json.writeEndObject();
        }
    }
}
