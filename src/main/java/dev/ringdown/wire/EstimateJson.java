package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.estimate.AmplitudeDependence;
import dev.ringdown.estimate.AperiodicResponse;
import dev.ringdown.estimate.CrossingEstimate;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.FitQuality;
import dev.ringdown.estimate.Flag;
import dev.ringdown.estimate.Harmonic;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.StandardErrors;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.json.Json;
import dev.ringdown.wire.output.EstimateStarts;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Writes messages for the estimates topic. */
@Internal
public final class EstimateJson {
    private EstimateJson() {}

    public static byte[] encode(Sensor sensor, Estimate estimate) {
        return encode(sensor, estimate, false);
    }

    /** An estimate that {@linkplain EstimateStarts shares its start} with an earlier one gets another id. */
    @Internal
    public static byte[] encode(Sensor sensor, Estimate estimate, boolean sharesStart) {
        return encode(sensor, estimate, sharesStart, null);
    }

    /** Also names the unit of the amplitudes, unless that is null. */
    @Internal
    public static byte[] encode(Sensor sensor, Estimate estimate, boolean sharesStart, @Nullable String measuredIn) {
        return Json.output(json -> {
            json.writeStringField("id", id(sensor, estimate, sharesStart));
            Json.sensor(json, sensor);
            Json.measuredIn(json, measuredIn);
            json.writeStringField("kind", Json.code(estimate.kind()));
            Json.seconds(json, "start_s", estimate.start());
            Json.seconds(json, "end_s", estimate.end());
            Json.date(json, estimate.start());
            json.writeStringField("method", Json.code(estimate.method()));
            modes(json, estimate);
            if (estimate.aperiodic() != null) {
                aperiodic(json, estimate.aperiodic());
            }
            if (estimate.crossing() != null) {
                crossing(json, estimate.crossing());
            }
            if (estimate.amplitudeDependence() != null) {
                amplitudeDependence(json, estimate.amplitudeDependence());
            }
            quality(json, estimate.quality());
            json.writeArrayFieldStart("flags");
            for (Flag flag : Flag.values()) {
                if (estimate.flags().contains(flag)) {
                    json.writeString(Json.code(flag));
                }
            }
            json.writeEndArray();
        });
    }

    /** Consumers store ids, so this recipe cannot change. The lengths keep one name from running into the next. */
    private static String id(Sensor sensor, Estimate estimate, boolean sharesStart) {
        String name =
                sensor.unit().length() + ":" + sensor.unit() + sensor.channel().length() + ":" + sensor.channel();
        // Under a clock that starts again for each burst, even the kind and the end may be shared.
        String more = sharesStart
                ? " " + estimate.kind() + " " + estimate.end() + " "
                        + Float.floatToIntBits((float) estimate.quality().noiseRms())
                : "";
        return UUID.nameUUIDFromBytes((name + estimate.start() + more).getBytes(UTF_8))
                .toString();
    }

    private static void modes(JsonGenerator json, Estimate estimate) throws IOException {
        List<Mode> modes = estimate.modes();
        List<Harmonic> places = estimate.kind() == Kind.STEADY ? Harmonic.of(modes) : List.of();
        if (!modes.isEmpty()) {
            mode(json, modes.get(0));
            harmonic(json, modes, places, 0);
        }
        json.writeArrayFieldStart("other_modes");
        for (int i = 1; i < modes.size(); i++) {
            json.writeStartObject();
            mode(json, modes.get(i));
            harmonic(json, modes, places, i);
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** A tone that stands alone has neither field. */
    private static void harmonic(JsonGenerator json, List<Mode> modes, List<Harmonic> places, int index)
            throws IOException {
        if (places.isEmpty()) {
            return;
        }
        Harmonic place = places.get(index);
        if (places.stream().anyMatch(other -> other.fundamental() == place.fundamental() && other.order() > 1)) {
            Json.number(
                    json,
                    "fundamental_hz",
                    modes.get(place.fundamental()).oscillation().frequencyHz());
            json.writeNumberField("harmonic", place.order());
        }
    }

    private static void mode(JsonGenerator json, Mode mode) throws IOException {
        Oscillation oscillation = mode.oscillation();
        parameters(json, oscillation);
        Json.number(json, "natural_frequency_hz", oscillation.naturalFrequencyHz());
        Json.number(json, "damping_ratio", oscillation.dampingRatio());
        Json.number(json, "quality_factor", oscillation.qualityFactor());
        Json.number(json, "log_decrement", oscillation.logDecrement());
        StandardErrors errors = mode.errors();
        json.writeObjectFieldStart("std_error");
        Json.number(json, "period_s", errors.periodSeconds());
        Json.number(json, "frequency_hz", errors.frequencyHz());
        Json.number(json, "decay_rate_per_s", errors.decayPerSecond());
        Json.number(json, "amplitude", errors.amplitude());
        Json.number(json, "phase_rad", errors.phaseRad());
        Json.number(json, "damping_ratio", errors.dampingRatio());
        json.writeEndObject();
    }

    private static void parameters(JsonGenerator json, Oscillation oscillation) throws IOException {
        Json.number(json, "period_s", oscillation.periodSeconds());
        Json.number(json, "frequency_hz", oscillation.frequencyHz());
        Json.number(json, "decay_rate_per_s", oscillation.decayPerSecond());
        Json.number(json, "amplitude", oscillation.amplitude());
        Json.number(json, "phase_rad", oscillation.phaseRad());
    }

    private static void aperiodic(JsonGenerator json, AperiodicResponse response) throws IOException {
        Json.number(json, "slow_rate_per_s", response.slowRatePerSecond());
        Json.number(json, "fast_rate_per_s", response.fastRatePerSecond());
        Json.number(json, "displacement", response.displacement());
        Json.number(json, "velocity_per_s", response.velocityPerSecond());
        json.writeObjectFieldStart("std_error");
        Json.number(json, "slow_rate_per_s", response.slowRateError());
        Json.number(json, "fast_rate_per_s", response.fastRateError());
        json.writeEndObject();
    }

    private static void crossing(JsonGenerator json, CrossingEstimate crossing) throws IOException {
        json.writeObjectFieldStart("crossing");
        parameters(json, crossing.oscillation());
        json.writeNumberField("k", crossing.k());
        json.writeNumberField("crossings", crossing.crossings());
        json.writeEndObject();
    }

    private static void amplitudeDependence(JsonGenerator json, AmplitudeDependence dependence) throws IOException {
        json.writeObjectFieldStart("amplitude_dependence");
        partOfDecay(json, "high", dependence.high());
        partOfDecay(json, "low", dependence.low());
        json.writeEndObject();
    }

    private static void partOfDecay(JsonGenerator json, String name, Oscillation part) throws IOException {
        json.writeObjectFieldStart(name);
        Json.number(json, "amplitude", part.amplitude());
        Json.number(json, "frequency_hz", part.frequencyHz());
        Json.number(json, "decay_rate_per_s", part.decayPerSecond());
        Json.number(json, "damping_ratio", part.dampingRatio());
        json.writeEndObject();
    }

    private static void quality(JsonGenerator json, FitQuality quality) throws IOException {
        Json.number(json, "offset", quality.offset());
        Json.number(json, "drift_per_s", quality.driftPerSecond());
        Json.number(json, "noise_rms", quality.noiseRms());
        Json.number(json, "r2", quality.r2());
    }
}
