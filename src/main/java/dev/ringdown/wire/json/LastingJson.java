package dev.ringdown.wire.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Mode;
import dev.ringdown.vibration.Vibration;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the parts of a status that describe lasting motion, with no more digits than they deserve. */
@Internal
public final class LastingJson {
    private static final int FIGURE_DIGITS = 5;

    /** An averaged density scatters by far more than a part in a thousand. */
    private static final int DENSITY_DIGITS = 3;

    private LastingJson() {}

    public static void level(JsonGenerator json, Level level) throws IOException {
        json.writeObjectFieldStart("level");
        Json.seconds(json, "start_s", level.start());
        Json.seconds(json, "end_s", level.end());
        figure(json, "rms", level.rms());
        figure(json, "peak", level.peak());
        figure(json, "kurtosis", level.kurtosis());
        json.writeArrayFieldStart("bands");
        for (Level.InBand band : level.bands()) {
            json.writeStartObject();
            figure(json, "low_hz", band.lowHz());
            figure(json, "high_hz", band.highHz());
            figure(json, "rms", band.rms());
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    public static void vibration(JsonGenerator json, Vibration vibration, @Nullable IsoGroup group) throws IOException {
        json.writeObjectFieldStart("vibration");
        Json.seconds(json, "start_s", vibration.start());
        Json.seconds(json, "end_s", vibration.end());
        figure(json, "velocity_rms_mm_s", vibration.velocityMmPerSecond());
        IsoGroup.Zone zone = vibration.zone(group);
        Json.text(json, "iso_zone", zone == null ? null : zone.name());
        if (vibration.lowHz() < vibration.highHz()) {
            json.writeArrayFieldStart("band_hz");
            Decimals.significant(json, vibration.lowHz(), FIGURE_DIGITS);
            Decimals.significant(json, vibration.highHz(), FIGURE_DIGITS);
            json.writeEndArray();
        }
        Json.text(json, "shortfall", vibration.shortfall());
        figure(json, "acceleration_rms_m_s2", vibration.accelerationRms());
        figure(json, "acceleration_peak_m_s2", vibration.accelerationPeak());
        figure(json, "crest_factor", vibration.crestFactor());
        json.writeEndObject();
    }

    public static void zoneLimits(JsonGenerator json, IsoGroup group) throws IOException {
        json.writeArrayFieldStart("zone_limits_mm_s");
        for (IsoGroup.Zone zone : List.of(IsoGroup.Zone.B, IsoGroup.Zone.C, IsoGroup.Zone.D)) {
            json.writeNumber(group.fromMmPerSecond(zone));
        }
        json.writeEndArray();
    }

    public static void spectrum(JsonGenerator json, AveragedSpectrum spectrum) throws IOException {
        List<AveragedSpectrum.Point> points = spectrum.points().stream()
                .filter(point -> Double.isFinite(point.hz()) && Double.isFinite(point.density()))
                .toList();
        json.writeObjectFieldStart("spectrum");
        json.writeArrayFieldStart("hz");
        for (AveragedSpectrum.Point point : points) {
            Decimals.significant(json, point.hz(), FIGURE_DIGITS);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("density");
        for (AveragedSpectrum.Point point : points) {
            Decimals.significant(json, point.density(), DENSITY_DIGITS);
        }
        json.writeEndArray();
        modes(json, "tones", spectrum.tones(), false);
        modes(json, "resonances", spectrum.resonances(), true);
        json.writeEndObject();
    }

    private static void modes(JsonGenerator json, String name, List<Mode> modes, boolean damped) throws IOException {
        json.writeArrayFieldStart(name);
        for (Mode mode : modes) {
            json.writeStartObject();
            figure(json, "frequency_hz", mode.oscillation().frequencyHz());
            if (damped) {
                figure(json, "damping_ratio", mode.oscillation().dampingRatio());
            }
            figure(json, "amplitude", mode.oscillation().amplitude());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void figure(JsonGenerator json, String name, double value) throws IOException {
        if (Double.isFinite(value)) {
            json.writeFieldName(name);
            Decimals.significant(json, value, FIGURE_DIGITS);
        }
    }
}
