package dev.ringdown.health.shape;

import dev.ringdown.api.Internal;
import dev.ringdown.modes.Shapes;
import dev.ringdown.modes.StructuralMode;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * One mode's baseline, and its latest readings.
 *
 * @param mean of the readings that were learnt. Its frequency error is their scatter
 * @param shapeScatter the RMS angle between those readings' shapes and their mean, in radians
 * @param recent the readings since then, oldest first
 */
@Internal
public record ModeHistory(StructuralMode mean, int count, double shapeScatter, List<Reading> recent) {
    /** The mode in one block of samples. */
    @Internal
    public record Reading(Timestamp at, StructuralMode mode) {}

    static ModeHistory begunBy(StructuralMode mode) {
        return new ModeHistory(
                new StructuralMode(mode.frequencyHz(), mode.dampingRatio(), 0, 0, mode.shape()), 1, 0, List.of());
    }

    /** Welford's update, of the frequency and of the shape as a unit vector. */
    ModeHistory learning(StructuralMode mode) {
        double share = 1.0 / (count + 1);
        double step = mode.frequencyHz() - mean.frequencyHz();
        double angle = Shapes.angle(mean.shape(), mode.shape());
        double[] shape = Shapes.unit(mean.shape());
        double[] other = aligned(mode, shape);
        Arrays.setAll(shape, i -> shape[i] + share * (other[i] - shape[i]));
        DoubleBinaryOperator scatter =
                (old, deviation) -> Math.sqrt((1 - share) * (old * old + share * deviation * deviation));
        return new ModeHistory(
                new StructuralMode(
                        mean.frequencyHz() + share * step,
                        mean.dampingRatio() + share * (mode.dampingRatio() - mean.dampingRatio()),
                        scatter.applyAsDouble(mean.frequencyErrorHz(), step),
                        0,
                        Shapes.normalised(shape)),
                count + 1,
                scatter.applyAsDouble(shapeScatter, angle),
                recent);
    }

    ModeHistory withRecent(List<Reading> readings) {
        return new ModeHistory(mean, count, shapeScatter, List.copyOf(readings));
    }

    /** The mean of the recent readings, without the one whose shape is farthest from the others'. */
    StructuralMode present() {
        List<StructuralMode> modes =
                new ArrayList<>(recent.stream().map(Reading::mode).toList());
        List<Double> centre = average(modes).shape();
        modes.remove(Collections.max(modes, Comparator.comparingDouble(mode -> Shapes.angle(mode.shape(), centre))));
        return average(modes);
    }

    /** The standard error of the present's distance from the baseline, as a share of one reading's scatter. */
    double errorShare() {
        return Math.sqrt(1.0 / (recent.size() - 1) + 1.0 / count);
    }

    private static StructuralMode average(List<StructuralMode> modes) {
        ModeHistory sum = begunBy(modes.get(0));
        for (StructuralMode mode : modes.subList(1, modes.size())) {
            sum = sum.learning(mode);
        }
        return sum.mean();
    }

    /** A shape's sign is arbitrary. */
    private static double[] aligned(StructuralMode mode, double[] with) {
        double[] shape = Shapes.unit(mode.shape());
        return Shapes.dot(shape, with) < 0
                ? Arrays.stream(shape).map(value -> -value).toArray()
                : shape;
    }
}
