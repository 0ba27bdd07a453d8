package dev.ringdown.wire.output;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.health.shape.ModeHistory;
import dev.ringdown.health.shape.ShapeHealth;
import dev.ringdown.modes.ModeComparison;
import dev.ringdown.modes.StructuralMode;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.json.Json;
import java.io.IOException;
import java.util.List;

/** Writes messages for the modes topic, and the fields of a mode that the modes command shares with them. */
@Internal
public final class ModesJson {
    /**
     * One block's modes.
     *
     * @param missing the channels that were listed as together, and had no samples
     * @param skippedShare how much of the time since the block before was left out for the allowance of work
     */
    @Internal
    public record Block(
            String unit,
            Timestamp start,
            Timestamp end,
            List<String> channels,
            List<String> missing,
            List<StructuralMode> modes,
            double skippedShare) {}

    private ModesJson() {}

    public static byte[] encode(Block block, ShapeHealth.Memory learnt) {
        boolean compared = block.missing().isEmpty() && learnt.blocks() >= ShapeHealth.BLOCKS_TO_LEARN;
        List<StructuralMode> baselines =
                compared ? learnt.modes().stream().map(ModeHistory::mean).toList() : List.of();
        List<ModeComparison.Pair> pairs =
                ModeComparison.of(baselines, block.modes()).pairs();
        return Json.output(json -> {
            json.writeStringField("unit", block.unit());
            Json.seconds(json, "start_s", block.start());
            Json.seconds(json, "end_s", block.end());
            Json.date(json, block.start());
            texts(json, "channels", block.channels());
            texts(json, "missing", block.missing());
            Json.number(json, "skipped_share", block.skippedShare());
            if (learnt.blocks() < ShapeHealth.BLOCKS_TO_LEARN) {
                json.writeObjectFieldStart("learning");
                json.writeNumberField("readings", learnt.blocks());
                json.writeNumberField("needed", ShapeHealth.BLOCKS_TO_LEARN);
                json.writeEndObject();
            }
            Json.text(
                    json,
                    "near",
                    learnt.open() == null ? null : learnt.open().detail().near());
            json.writeArrayFieldStart("modes");
            for (int i = 0; i < block.modes().size(); i++) {
                json.writeStartObject();
                mode(json, block.channels(), block.modes().get(i));
                for (ModeComparison.Pair pair : pairs) {
                    if (pair.after() == i) {
                        json.writeObjectFieldStart("baseline");
                        values(json, block.channels(), baselines.get(pair.before()));
                        json.writeEndObject();
                        Json.number(json, "mac", pair.mac());
                    }
                }
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    public static void mode(JsonGenerator json, List<String> channels, StructuralMode mode) throws IOException {
        values(json, channels, mode);
        json.writeObjectFieldStart("std_error");
        Json.number(json, "frequency_hz", mode.frequencyErrorHz());
        Json.number(json, "damping_ratio", mode.dampingError());
        json.writeEndObject();
    }

    public static void byChannel(JsonGenerator json, String name, List<String> channels, List<Double> values)
            throws IOException {
        json.writeObjectFieldStart(name);
        for (int i = 0; i < channels.size(); i++) {
            Json.number(json, channels.get(i), Math.rint(values.get(i) * 1e6) / 1e6);
        }
        json.writeEndObject();
    }

    public static void texts(JsonGenerator json, String name, List<String> texts) throws IOException {
        json.writeFieldName(name);
        json.writeArray(texts.toArray(String[]::new), 0, texts.size());
    }

    private static void values(JsonGenerator json, List<String> channels, StructuralMode mode) throws IOException {
        Json.number(json, "frequency_hz", mode.frequencyHz());
        Json.number(json, "damping_ratio", mode.dampingRatio());
        byChannel(json, "shape", channels, mode.shape());
    }
}
