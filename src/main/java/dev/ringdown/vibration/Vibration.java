package dev.ringdown.vibration;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * How strongly a sensor vibrated over a stretch, from all of its samples. What cannot be known is NaN.
 *
 * @param lowHz the band that the velocity covers; NaN for a sensor's own overall value
 * @param standardLowHz where the standard's band begins for this machine
 * @param accelerationRms about the mean, in m/s² at all frequencies; only an accelerometer's waveform gives it
 */
@Internal
public record Vibration(
        Timestamp start,
        Timestamp end,
        double velocityMmPerSecond,
        double lowHz,
        double highHz,
        double standardLowHz,
        double accelerationRms,
        double accelerationPeak) {

    public static final double STANDARD_HIGH_HZ = 1000;

    /** A Hann window parts a frequency from the mean only if it holds this many cycles of it. */
    static final double FEWEST_CYCLES = 3;

    /** A sensor's own overall value. */
    public static Vibration reported(Timestamp time, double value, MotionUnit unit) {
        double velocity = unit.derivative() == 1 ? 1000 * unit.inSi() * value : Double.NaN;
        double acceleration = unit.derivative() == 2 ? unit.inSi() * value : Double.NaN;
        return new Vibration(time, time, velocity, Double.NaN, Double.NaN, Double.NaN, acceleration, Double.NaN);
    }

    /** Several stretches as one, each weighted by its length. They must be in order, and there must be one at least. */
    public static Vibration overall(List<Vibration> parts) {
        return new Vibration(
                parts.get(0).start,
                parts.get(parts.size() - 1).end,
                rms(parts, Vibration::velocityMmPerSecond),
                largest(parts, Vibration::lowHz),
                -largest(parts, part -> -part.highHz),
                largest(parts, Vibration::standardLowHz),
                rms(parts, Vibration::accelerationRms),
                largest(parts, Vibration::accelerationPeak));
    }

    private static double rms(List<Vibration> parts, ToDoubleFunction<Vibration> value) {
        double squares = 0;
        double weights = 0;
        for (Vibration part : parts) {
            double weight = part.end.equals(part.start) ? 1 : part.end.secondsSince(part.start);
            double each = value.applyAsDouble(part);
            squares += Double.isNaN(each) ? 0 : weight * each * each;
            weights += Double.isNaN(each) ? 0 : weight;
        }
        return Math.sqrt(squares / weights);
    }

    private static double largest(List<Vibration> parts, ToDoubleFunction<Vibration> value) {
        return parts.stream()
                .mapToDouble(value)
                .filter(each -> !Double.isNaN(each))
                .max()
                .orElse(Double.NaN);
    }

    public double crestFactor() {
        return accelerationPeak / accelerationRms;
    }

    /** Null without a group or a velocity. */
    public IsoGroup.@Nullable Zone zone(@Nullable IsoGroup group) {
        return group == null || Double.isNaN(velocityMmPerSecond) ? null : group.zone(velocityMmPerSecond);
    }

    /** A sentence on the part of the standard's band that the samples cannot show, or null if they show it all. */
    public @Nullable String shortfall() {
        List<String> needs = new ArrayList<>();
        if (lowHz > standardLowHz) {
            needs.add(String.format(Locale.ROOT, "bursts of %.2g s", FEWEST_CYCLES / standardLowHz));
        }
        if (highHz < STANDARD_HIGH_HZ) {
            needs.add("2,000 samples a second");
        }
        String covered = lowHz < highHz ? String.format(Locale.ROOT, "only %.0f to %.0f Hz", lowHz, highHz) : "nothing";
        return needs.isEmpty()
                ? null
                : String.format(
                        Locale.ROOT,
                        "The velocity covers %s of the standard's %.0f to 1,000 Hz, so the true one may be higher. The whole band needs %s.",
                        covered,
                        standardLowHz,
                        String.join(" and ", needs));
    }

    public Vibration shiftedBy(double seconds) {
        return new Vibration(
                start.plusSeconds(seconds),
                end.plusSeconds(seconds),
                velocityMmPerSecond,
                lowHz,
                highHz,
                standardLowHz,
                accelerationRms,
                accelerationPeak);
    }
}
