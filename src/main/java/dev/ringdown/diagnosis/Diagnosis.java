package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * What one channel's latest samples say of its machine. What cannot be known is NaN.
 *
 * @param blocks how many stretches of samples its envelope has averaged
 * @param findings the strongest first, with those that are only suspected
 * @param limits a sentence for each thing that the samples cannot show, with what would be needed
 * @param impactRms the part of the high-frequency vibration that repeats at a defect frequency, in the sensor's unit
 * @param spectrum the RMS velocity in mm/s, or else the RMS in the sensor's own unit
 * @param envelope the envelope's spectrum, in multiples of its noise floor
 * @param defects the first harmonic of each described defect frequency
 */
@Internal
public record Diagnosis(
        Timestamp start,
        Timestamp end,
        Shaft shaft,
        int blocks,
        List<Finding> findings,
        List<String> limits,
        List<Tone> tones,
        double velocityMmPerSecond,
        double shaftMmPerSecond,
        double impactRms,
        Curve spectrum,
        Curve envelope,
        List<Tone> defects) {

    /** A line of a spectrum, in that spectrum's unit. Its label is its order, or the defect of which it is a harmonic. */
    public record Tone(double hz, double rms, String label) {}

    /** A spectrum thinned for drawing, from 0 Hz. Each value is the highest in its step. */
    public record Curve(double stepHz, List<Float> values) {
        private static final int POINTS = 400;

        static Curve of(double binHz, int bins, IntToDoubleFunction value) {
            int stride = Math.max(1, (bins + POINTS - 1) / POINTS);
            List<Float> values = new ArrayList<>(POINTS);
            for (int first = 0; first < bins; first += stride) {
                double highest = 0;
                for (int bin = Math.max(0, first - stride / 2);
                        bin < Math.min(bins, first - stride / 2 + stride);
                        bin++) {
                    highest = Math.max(highest, value.applyAsDouble(bin));
                }
                values.add((float) highest);
            }
            return new Curve(stride * binHz, values);
        }
    }

    public List<Finding> named() {
        return findings.stream().filter(Finding::isNamed).toList();
    }

    /** With other findings, on a clock that is so many seconds ahead. */
    public Diagnosis with(List<Finding> others, double shiftSeconds) {
        return new Diagnosis(
                start.plusSeconds(shiftSeconds),
                end.plusSeconds(shiftSeconds),
                shaft,
                blocks,
                others,
                limits,
                tones,
                velocityMmPerSecond,
                shaftMmPerSecond,
                impactRms,
                spectrum,
                envelope,
                defects);
    }
}
