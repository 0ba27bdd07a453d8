package dev.ringdown.wire.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.diagnosis.Cause;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.diagnosis.Finding;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a diagnosis, for a status and for the command. */
@Internal
public final class DiagnosisJson {
    private static final MathContext DRAWN = new MathContext(3);

    private DiagnosisJson() {}

    public static void cause(JsonGenerator json, @Nullable Cause cause) throws IOException {
        Json.text(json, "cause", cause == null ? null : Json.code(cause));
    }

    /** The fields of one finding. */
    public static void finding(JsonGenerator json, Finding finding) throws IOException {
        cause(json, finding.cause());
        Json.number(json, "frequency_hz", finding.frequencyHz());
        Json.number(json, "order", finding.order());
        for (Finding.Figure figure : finding.figures()) {
            Json.number(json, figure.name(), figure.value());
        }
        json.writeStringField("message", finding.message());
    }

    /** The field {@code diagnosis}. Its curves are for drawing. */
    public static void write(JsonGenerator json, Diagnosis seen, boolean withCurves) throws IOException {
        json.writeObjectFieldStart("diagnosis");
        Json.seconds(json, "start_s", seen.start());
        Json.seconds(json, "end_s", seen.end());
        Json.number(json, "speed_rpm", 60 * seen.shaft().hz());
        json.writeBooleanField("speed_measured", seen.shaft().isMeasured());
        Json.number(json, "shaft_velocity_mm_s", seen.shaftMmPerSecond());
        json.writeNumberField("blocks", seen.blocks());
        json.writeArrayFieldStart("findings");
        for (Finding finding : seen.named()) {
            json.writeStartObject();
            finding(json, finding);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeFieldName("limits");
        json.writeArray(seen.limits().toArray(String[]::new), 0, seen.limits().size());
        tones(json, "tones", seen.tones());
        tones(json, "defects", seen.defects());
        if (withCurves) {
            curve(
                    json,
                    Double.isNaN(seen.velocityMmPerSecond()) ? "amplitude_spectrum" : "velocity_spectrum",
                    seen.spectrum());
            curve(json, "envelope_spectrum", seen.envelope());
        }
        json.writeEndObject();
    }

    private static void tones(JsonGenerator json, String name, List<Diagnosis.Tone> tones) throws IOException {
        json.writeArrayFieldStart(name);
        for (Diagnosis.Tone tone : tones) {
            json.writeStartObject();
            Json.number(json, "frequency_hz", tone.hz());
            Json.number(json, "rms", tone.rms());
            json.writeStringField("label", tone.label());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void curve(JsonGenerator json, String name, Diagnosis.Curve curve) throws IOException {
        json.writeObjectFieldStart(name);
        Json.number(json, "step_hz", curve.stepHz());
        json.writeArrayFieldStart("values");
        for (float value : curve.values()) {
            json.writeNumber(Float.isFinite(value) ? BigDecimal.valueOf(value).round(DRAWN) : BigDecimal.ZERO);
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
