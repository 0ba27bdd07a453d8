package dev.ringdown.pipeline.admit;

import dev.ringdown.asset.Asset;
import dev.ringdown.asset.Assets;
import dev.ringdown.pipeline.state.Retention;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.asset.AssetJson;
import java.io.IOException;
import java.util.function.LongConsumer;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeutils.base.LongSerializer;
import org.apache.flink.api.common.typeutils.base.array.BytePrimitiveArraySerializer;
import org.jspecify.annotations.Nullable;

/** What is said of the current unit: by the latest command that described it, or else by the job's file. */
final class UnitDescriptions {
    private final Assets file;

    /** As JSON, under schemas/assets.schema.json. */
    private final ValueState<byte[]> commanded;

    /** When a command's description goes, if its unit has no sensor left. */
    private final ValueState<Long> expiryMillis;

    UnitDescriptions(RuntimeContext runtime, Assets file) {
        this.file = file;
        commanded = runtime.getState(new ValueStateDescriptor<>("asset", BytePrimitiveArraySerializer.INSTANCE));
        expiryMillis = runtime.getState(new ValueStateDescriptor<>("asset-expiry", LongSerializer.INSTANCE));
    }

    Asset of(Sensor sensor) throws IOException {
        byte[] stored = commanded.value();
        if (stored != null) {
            expiryMillis.clear();
        }
        return stored == null ? file.of(sensor) : AssetJson.read(stored);
    }

    void replace(@Nullable Asset asset) throws IOException {
        expiryMillis.clear();
        if (asset == null) {
            commanded.clear();
        } else {
            commanded.update(AssetJson.write(asset));
        }
    }

    /** The unit has no sensor left. Its description lasts as long as its baselines do. */
    void expire(long nowMillis, LongConsumer askAgainAt) throws IOException {
        Long due = expiryMillis.value();
        if (due != null && due <= nowMillis) {
            replace(null);
        } else if (due == null
                && commanded.value() != null
                && nowMillis < Long.MAX_VALUE - Retention.LEARNT.toMillis()) {
            expiryMillis.update(nowMillis + Retention.LEARNT.toMillis());
            askAgainAt.accept(nowMillis + Retention.LEARNT.toMillis());
        }
    }
}
