package dev.ringdown.modes;

import dev.ringdown.api.Internal;
import java.util.List;

/**
 * A mode that several channels have in common. Each error is one standard deviation.
 *
 * @param frequencyHz the damped frequency
 * @param shape a signed value for each channel, of which the largest is 1
 */
@Internal
public record StructuralMode(
        double frequencyHz, double dampingRatio, double frequencyErrorHz, double dampingError, List<Double> shape) {
    public StructuralMode {
        shape = List.copyOf(shape);
    }
}
