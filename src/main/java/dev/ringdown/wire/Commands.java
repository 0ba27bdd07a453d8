package dev.ringdown.wire;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Asset;
import dev.ringdown.health.story.Action;
import dev.ringdown.wire.asset.AssetJson;
import dev.ringdown.wire.json.ActionJson;
import dev.ringdown.wire.json.Json;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Writes an operator's commands for the samples topic. Key them by unit, so that they keep their place in its data. */
@Internal
public final class Commands {
    public static final String RELEARN = "relearn";

    /** A command of its own, because a job that ignored a flag on the other would forget what it was to keep. */
    public static final String KEEP = "keep";

    public static final String DESCRIBE = "describe";

    private Commands() {}

    /** Gives a unit a new description, or with null the one in the job's own file. */
    public static byte[] describe(String unit, @Nullable Asset asset) {
        return Json.object(json -> {
            json.writeStringField("unit", unit);
            json.writeStringField("command", DESCRIBE);
            json.writeFieldName("asset");
            json.writeRawValue(asset == null ? "null" : new String(AssetJson.write(asset), StandardCharsets.UTF_8));
        });
    }

    @Internal
    public static byte[] act(Action action) {
        return Json.object(json -> {
            json.writeStringField("unit", action.unit());
            Json.text(json, "incident", action.incident().isEmpty() ? null : action.incident());
            ActionJson.write(json, action);
        });
    }

    /** Has one channel of the unit, or with none given all of them, learn its baselines again. */
    public static byte[] relearn(String unit, @Nullable String channel) {
        return command(RELEARN, unit, channel);
    }

    /** Has one channel of the unit, or all of them, add what it does now to what is normal. */
    public static byte[] keep(String unit, @Nullable String channel) {
        return command(KEEP, unit, channel);
    }

    private static byte[] command(String name, String unit, @Nullable String channel) {
        return Json.object(json -> {
            json.writeStringField("unit", unit);
            if (channel != null) {
                json.writeStringField("channel", channel);
            }
            json.writeStringField("command", name);
        });
    }
}
