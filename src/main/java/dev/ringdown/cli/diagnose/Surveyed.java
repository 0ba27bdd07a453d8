package dev.ringdown.cli.diagnose;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.cli.analyze.Severity;
import dev.ringdown.diagnosis.Cause;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.diagnosis.Finding;
import dev.ringdown.vibration.Vibration;
import dev.ringdown.wire.json.DiagnosisJson;
import dev.ringdown.wire.json.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that was found of one unit. */
record Surveyed(String unit, Map<String, Channel> channels) {

    /** On the channel where it is plainest, a second bearing fault must have this share of the first one's evidence. */
    private static final double SECOND_SHARE = 0.5;

    /** The diagnosis is null where there was no waveform to examine. */
    record Channel(Severity severity, @Nullable Diagnosis diagnosis) {}

    /** A finding, and where it is plainest. */
    record Placed(String channel, Finding finding) {}

    /** Each cause once, damaged parts first. */
    List<Placed> findings() {
        Map<Cause, Placed> plainest = new EnumMap<>(Cause.class);
        channels.forEach((name, channel) -> Stream.ofNullable(channel.diagnosis())
                .flatMap(diagnosis -> diagnosis.named().stream())
                .forEach(finding -> plainest.merge(
                        finding.cause(),
                        new Placed(name, finding),
                        (one, other) ->
                                other.finding().strength() > one.finding().strength() ? other : one)));
        double strongestPart = plainest.values().stream()
                .map(Placed::finding)
                .filter(finding -> finding.cause().knocks() && finding.cause() != Cause.IMPACTS)
                .mapToDouble(Finding::strength)
                .max()
                .orElse(0);
        return plainest.values().stream()
                .filter(each -> each.finding().cause() == Cause.IMPACTS
                        ? strongestPart == 0
                        : !each.finding().cause().knocks() || each.finding().strength() >= SECOND_SHARE * strongestPart)
                .toList();
    }

    /** The unit's line of JSON. */
    String json(boolean withCurves) {
        byte[] message = Json.output(json -> {
            json.writeStringField("unit", unit);
            json.writeObjectFieldStart("channels");
            for (Map.Entry<String, Channel> channel : channels.entrySet()) {
                json.writeObjectFieldStart(channel.getKey());
                write(json, channel.getValue().severity());
                Diagnosis diagnosis = channel.getValue().diagnosis();
                if (diagnosis != null) {
                    DiagnosisJson.write(json, diagnosis, withCurves);
                }
                json.writeEndObject();
            }
            json.writeEndObject();
            json.writeArrayFieldStart("findings");
            for (Placed each : findings()) {
                json.writeStartObject();
                DiagnosisJson.finding(json, each.finding());
                json.writeStringField("channel", each.channel());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
        return new String(message, StandardCharsets.UTF_8);
    }

    private static void write(JsonGenerator json, Severity severity) throws IOException {
        Vibration overall = severity.overall();
        IsoGroup.Zone zone = severity.zone();
        Json.measuredIn(json, severity.description().measuredIn());
        Json.number(json, "velocity_rms_mm_s", overall.velocityMmPerSecond());
        Json.text(json, "iso_zone", zone == null ? null : zone.name());
        Json.number(json, "highest_velocity_rms_mm_s", severity.highestMmPerSecond());
        if (overall.lowHz() < overall.highHz()) {
            json.writeFieldName("band_hz");
            json.writeArray(new double[] {overall.lowHz(), overall.highHz()}, 0, 2);
        }
        Json.number(json, "acceleration_rms_m_s2", overall.accelerationRms());
        Json.number(json, "acceleration_peak_m_s2", overall.accelerationPeak());
        Json.number(json, "crest_factor", overall.crestFactor());
        Json.text(json, "shortfall", overall.shortfall());
        Json.text(json, "reason", severity.reason());
    }
}
