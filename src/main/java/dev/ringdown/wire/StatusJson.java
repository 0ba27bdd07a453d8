package dev.ringdown.wire;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Level;
import dev.ringdown.health.BaselineView;
import dev.ringdown.health.ConditionView;
import dev.ringdown.health.FeedView;
import dev.ringdown.health.HeldBack;
import dev.ringdown.health.Observation;
import dev.ringdown.health.oscillation.OscillationHealth;
import dev.ringdown.health.story.Action;
import dev.ringdown.health.trend.Forecast;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.json.ActionJson;
import dev.ringdown.wire.json.BaselineJson;
import dev.ringdown.wire.json.Decimals;
import dev.ringdown.wire.json.DiagnosisJson;
import dev.ringdown.wire.json.Json;
import dev.ringdown.wire.json.LastingJson;
import dev.ringdown.wire.output.Status;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** Writes messages for the status topic. */
@Internal
public final class StatusJson {
    private static final int DRAWN_DIGITS = 4;

    private StatusJson() {}

    public static byte[] ofCondition(Sensor sensor, ConditionView view) {
        return encode(new Status(sensor, FeedView.UNKNOWN, Description.NONE, new Status.Reading(view)));
    }

    public static byte[] ofWaveform(
            Sensor sensor, Timestamp at, List<BaselineView> baselines, Observation.@Nullable Sampled ringdown) {
        return ofWaveform(sensor, at, baselines, ringdown, null, null);
    }

    public static byte[] ofWaveform(
            Sensor sensor,
            Timestamp at,
            List<BaselineView> baselines,
            Observation.@Nullable Sampled ringdown,
            @Nullable Level level,
            @Nullable AveragedSpectrum spectrum) {
        return ofWaveform(sensor, at, baselines, ringdown, level, spectrum, null);
    }

    public static byte[] ofWaveform(
            Sensor sensor,
            Timestamp at,
            List<BaselineView> baselines,
            Observation.@Nullable Sampled ringdown,
            @Nullable Level level,
            @Nullable AveragedSpectrum spectrum,
            @Nullable Forecast forecast) {
        Status.Body body = new Status.Waveform(
                at, baselines, ringdown, level, spectrum, forecast, null, List.of(), null, OptionalInt.empty(), false);
        return encode(new Status(sensor, FeedView.UNKNOWN, Description.NONE, body));
    }

    @Internal
    public static byte[] encode(Status status) {
        Description description = status.description();
        return Json.output(json -> {
            Json.sensor(json, status.sensor());
            Json.seconds(json, "at_s", status.body().at());
            Json.text(
                    json,
                    "kind",
                    description.kind() == null ? null : description.kind().code());
            Json.text(
                    json,
                    "iso_20816",
                    description.iso() == null ? null : description.iso().code());
            feed(json, status.feed());
            if (status.body() instanceof Status.Waveform waveform) {
                waveform(json, waveform, description);
            } else if (status.body() instanceof Status.Reading reading) {
                reading(json, reading.view());
            }
        });
    }

    @Internal
    public static byte[] ofRetired(Sensor sensor, Timestamp at, Action retirement) {
        return Json.output(json -> {
            Json.sensor(json, sensor);
            Json.seconds(json, "at_s", at);
            json.writeObjectFieldStart("retired");
            ActionJson.write(json, retirement);
            json.writeEndObject();
        });
    }

    private static void reading(JsonGenerator json, ConditionView view) throws IOException {
        Json.number(json, "value", view.value());
        Json.number(json, "low", view.low());
        Json.number(json, "high", view.high());
        ConditionView.Door door = view.door();
        if (door != null) {
            json.writeObjectFieldStart("door");
            json.writeBooleanField("safe", door.safe());
            Json.number(json, "dew_point_c", door.dewPointC());
            Json.number(json, "margin_c", door.marginC());
            json.writeEndObject();
        }
    }

    private static void waveform(JsonGenerator json, Status.Waveform waveform, Description description)
            throws IOException {
        Json.measuredIn(json, description.measuredIn());
        if (description.iso() != null) {
            LastingJson.zoneLimits(json, description.iso());
        }
        if (waveform.vibration() != null) {
            LastingJson.vibration(json, waveform.vibration(), description.iso());
        }
        json.writeArrayFieldStart("baselines");
        for (BaselineView baseline : waveform.baselines()) {
            baseline(json, baseline);
        }
        json.writeEndArray();
        if (waveform.learning().isPresent()) {
            json.writeObjectFieldStart("learning");
            json.writeNumberField("readings", waveform.learning().getAsInt());
            json.writeNumberField("needed", OscillationHealth.READINGS_TO_LEARN);
            json.writeEndObject();
        }
        if (waveform.afterCommand()) {
            json.writeBooleanField("after_command", true);
        }
        if (!waveform.heldBack().isEmpty()) {
            heldBack(json, waveform.heldBack());
        }
        if (waveform.diagnosis() != null) {
            DiagnosisJson.write(json, waveform.diagnosis(), true);
        }
        if (waveform.forecast() != null) {
            forecast(json, waveform.forecast());
        }
        if (waveform.ringdown() != null) {
            ringdown(json, waveform.ringdown(), description.measuredIn());
        }
        if (waveform.level() != null) {
            LastingJson.level(json, waveform.level());
        }
        if (waveform.spectrum() != null) {
            LastingJson.spectrum(json, waveform.spectrum());
        }
    }

    private static void heldBack(JsonGenerator json, List<HeldBack> all) throws IOException {
        json.writeArrayFieldStart("held_back");
        for (HeldBack held : all) {
            json.writeStartObject();
            json.writeStringField("type", Json.code(held.type()));
            json.writeStringField("reason", Json.code(held.reason()));
            json.writeStringField("detail", held.detail());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void feed(JsonGenerator json, FeedView feed) throws IOException {
        if (feed.usualPauseSeconds() > 0) {
            Json.number(json, "usual_pause_s", feed.usualPauseSeconds());
        }
        if (feed.skippedShare() > 0) {
            Json.number(json, "skipped_share", feed.skippedShare());
        }
    }

    private static void forecast(JsonGenerator json, Forecast forecast) throws IOException {
        json.writeObjectFieldStart("forecast");
        json.writeStringField("type", Json.code(forecast.type()));
        json.writeStringField("quantity", forecast.measure().quantity());
        Json.number(json, "critical_at_s", forecast.criticalAtSeconds());
        Json.number(json, "earliest_s", forecast.earliestSeconds());
        Json.number(json, "latest_s", forecast.latestSeconds());
        json.writeEndObject();
    }

    private static void baseline(JsonGenerator json, BaselineView baseline) throws IOException {
        json.writeStartObject();
        json.writeStringField("kind", Json.code(baseline.kind()));
        json.writeNumberField("count", baseline.count());
        json.writeBooleanField("learnt", baseline.learnt());
        BaselineJson.band(json, "frequency_hz", baseline.frequencyHz());
        BaselineJson.band(json, "damping_ratio", baseline.dampingRatio());
        BaselineJson.band(json, "amplitude", baseline.amplitude());
        json.writeEndObject();
    }

    private static void ringdown(JsonGenerator json, Observation.Sampled ringdown, @Nullable String measuredIn)
            throws IOException {
        Frame samples = ringdown.samples();
        double firstSeconds = samples.start().secondsSince(ringdown.estimate().start());
        json.writeObjectFieldStart("ringdown");
        json.writeFieldName("estimate");
        byte[] estimate = EstimateJson.encode(ringdown.sensor(), ringdown.estimate(), false, measuredIn);
        json.writeRawValue(new String(estimate, StandardCharsets.UTF_8));
        double[] times = new double[samples.size()];
        double[] values = new double[samples.size()];
        int count = 0;
        for (int i = 0; i < samples.size(); i++) {
            if (Double.isFinite(samples.value(i))) {
                times[count] = firstSeconds + samples.offsetSeconds(i);
                values[count++] = samples.value(i);
            }
        }
        toDraw(json, "times_s", times, count);
        toDraw(json, "values", values, count);
        json.writeEndObject();
    }

    /**
     * Rounds to a ten-thousandth of the range or finer, which places a point on any screen in a third of the digits.
     */
    private static void toDraw(JsonGenerator json, String name, double[] numbers, int count) throws IOException {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            least = Math.min(least, numbers[i]);
            most = Math.max(most, numbers[i]);
        }
        int places = (int) Math.ceil(DRAWN_DIGITS - Math.log10(most - least));
        double factor = Math.pow(10, places);

        json.writeArrayFieldStart(name);
        for (int i = 0; i < count; i++) {
            Decimals.fixed(json, numbers[i], places, factor);
        }
        json.writeEndArray();
    }
}
