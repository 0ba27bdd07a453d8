package dev.ringdown.wire.asset;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonToken;
import dev.ringdown.api.Internal;
import dev.ringdown.asset.Asset;
import dev.ringdown.asset.Bearing;
import dev.ringdown.wire.json.Json;
import dev.ringdown.wire.json.Node;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One machine's description as JSON: the keys of an entry in the assets file, without match, band and peers. */
@Internal
public final class AssetJson {
    private AssetJson() {}

    /** Reads a description, or throws an {@link IllegalArgumentException} that names the key at fault. */
    public static Asset read(byte[] json) {
        return read(Node.parse(Json.FACTORY, json));
    }

    /** The description in a describe command, or null if the command clears it. */
    public static @Nullable Asset readFromCommand(byte[] command) {
        Node asset = Node.parse(Json.FACTORY, command).required("asset");
        return asset.token() == JsonToken.VALUE_NULL ? null : read(asset);
    }

    private static Asset read(Node asset) {
        for (Node field : asset.fields()) {
            if (field.key().equals("band") || field.key().equals("peers")) {
                throw field.refusal("it cannot change in a running job; restart the job with the assets file");
            }
        }
        asset.allowOnly(AssetKeys.NAMES);
        return AssetKeys.read(asset);
    }

    /** Equal descriptions give equal bytes. */
    public static byte[] write(Asset asset) {
        return Json.object(json -> {
            if (asset.kind() != null) {
                json.writeStringField("kind", asset.kind().code());
            }
            if (asset.speedRpm() != null) {
                json.writeNumberField("speed_rpm", asset.speedRpm());
            }
            if (asset.iso() != null) {
                json.writeStringField("iso_20816", asset.iso().code());
            }
            if (asset.bearings() != null) {
                writeBearings(json, asset.bearings());
            }
            if (!asset.channels().isEmpty()) {
                writeChannels(json, asset.channels());
            }
            if (!asset.limits().isEmpty()) {
                json.writeObjectFieldStart("limits");
                for (Map.Entry<String, Double> limit : new TreeMap<>(asset.limits()).entrySet()) {
                    json.writeNumberField(limit.getKey(), limit.getValue());
                }
                json.writeEndObject();
            }
            if (asset.together() != null) {
                json.writeFieldName("together");
                json.writeArray(
                        asset.together().toArray(String[]::new),
                        0,
                        asset.together().size());
            }
        });
    }

    private static void writeBearings(JsonGenerator json, List<Bearing> bearings) throws IOException {
        json.writeArrayFieldStart("bearings");
        for (Bearing bearing : bearings) {
            json.writeStartObject();
            json.writeNumberField("outer", bearing.outer());
            json.writeNumberField("inner", bearing.inner());
            json.writeNumberField("ball", bearing.ball());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** As a list, since their order counts and a pattern may occur twice. */
    private static void writeChannels(JsonGenerator json, List<Asset.Channel> channels) throws IOException {
        json.writeArrayFieldStart("channels");
        for (Asset.Channel channel : channels) {
            json.writeStartObject();
            json.writeObjectFieldStart(channel.pattern());
            if (channel.measuredIn() != null) {
                json.writeStringField("measured_in", channel.measuredIn().code());
            }
            if (channel.scale() != null) {
                json.writeNumberField("scale", channel.scale());
            }
            if (channel.readsRms() != null) {
                json.writeStringField("reading", AssetKeys.reading(channel.readsRms()));
            }
            json.writeEndObject();
            json.writeEndObject();
        }
        json.writeEndArray();
    }
}
