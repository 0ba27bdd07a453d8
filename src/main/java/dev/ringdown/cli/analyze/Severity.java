package dev.ringdown.cli.analyze;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Description;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.cli.terminal.Terminal;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Vibration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How strongly one channel vibrated over a recording, and why a figure is missing.
 *
 * @param overall NaN in whatever is not known
 * @param highestMmPerSecond the velocity of the worst reading
 */
@Internal
public record Severity(Description description, Vibration overall, double highestMmPerSecond) {
    private static final Vibration UNKNOWN = Vibration.reported(Timestamp.ZERO, Double.NaN, MotionUnit.MM_S);

    public static Severity of(Description description, List<Vibration> readings) {
        return new Severity(
                description,
                readings.isEmpty() ? UNKNOWN : Vibration.overall(readings),
                readings.stream()
                        .mapToDouble(Vibration::velocityMmPerSecond)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(Double.NaN));
    }

    public IsoGroup.@Nullable Zone zone() {
        return overall.zone(description.iso());
    }

    /** A sentence on why there is no velocity or no zone, or null if there are both. */
    public @Nullable String reason() {
        MotionUnit unit = description.motionUnit();
        if (unit == null) {
            return "No velocity: "
                    + (description.measuredIn() == null
                            ? "the channel's unit is not known. Give --measured-in, or measured_in in the assets file."
                            : "'" + description.measuredIn() + "' is not a unit of motion. Give --measured-in and"
                                    + " --scale, or measured_in and scale in the assets file.");
        }
        if (description.readsRms() && unit.derivative() != 1) {
            return "No velocity: an overall value in " + unit.code() + " does not tell at what frequencies it moves.";
        }
        if (!Double.isFinite(overall.velocityMmPerSecond())) {
            return "No velocity: there are too few samples in a row, or they are too far apart, for a waveform."
                    + " If they are a sensor's own overall values, give the channel 'reading: rms' in the assets file.";
        }
        return description.iso() == null
                ? "No zone: the machine's group is not known. Give --iso-20816, or iso_20816 in the assets file."
                : null;
    }

    /** Whole sentences on what the figures leave out. */
    public List<String> notes() {
        return Stream.of(reason(), overall.shortfall(), worseAtTimes())
                .filter(Objects::nonNull)
                .toList();
    }

    /** A mean over a long recording can hide a bad hour. */
    private @Nullable String worseAtTimes() {
        IsoGroup group = description.iso();
        return group == null || zone() == null || group.zone(highestMmPerSecond) == zone()
                ? null
                : "At its highest the velocity was " + figure(highestMmPerSecond) + " mm/s, in zone "
                        + group.zone(highestMmPerSecond) + ".";
    }

    /** Such as "10 to 1000", or a dash. */
    public String band() {
        return overall.lowHz() < overall.highHz()
                ? Math.round(overall.lowHz()) + " to " + Math.round(overall.highHz())
                : "-";
    }

    /** Three digits, or a dash for what is not known. */
    public static String figure(double value) {
        return Double.isFinite(value) ? Figures.digits(value >= 999.5 && value < 1e5 ? 5 : 3, value) : "-";
    }

    /** The lines under a channel's table: none for a channel with no unit, unless its zone was asked for. */
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        if (Double.isFinite(overall.velocityMmPerSecond())) {
            lines.add("velocity: RMS " + figure(overall.velocityMmPerSecond()) + " mm/s"
                    + (description.readsRms() ? "" : " from " + band() + " Hz")
                    + (zone() == null ? "" : ", zone " + zone() + " of ISO 20816"));
        }
        if (Double.isFinite(overall.accelerationRms())) {
            lines.add("acceleration: RMS " + figure(overall.accelerationRms()) + " m/s2"
                    + (description.readsRms()
                            ? ""
                            : ", peak " + figure(overall.accelerationPeak()) + " m/s2, crest factor "
                                    + figure(overall.crestFactor())));
        }
        if (description.motionUnit() != null || description.iso() != null) {
            notes().forEach(note -> lines.add(Terminal.printable(note)));
        }
        return lines;
    }
}
