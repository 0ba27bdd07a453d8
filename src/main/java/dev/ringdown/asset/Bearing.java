package dev.ringdown.asset;

import dev.ringdown.api.Internal;
import java.io.Serializable;

/**
 * A rolling bearing's defect frequencies, in orders of the shaft's speed.
 *
 * @param ball twice the spin, since a damaged ball strikes both races in each turn
 */
@Internal
public record Bearing(double outer, double inner, double ball) implements Serializable {
    /** From the geometry, with both diameters in any one unit. The outer race stands still. */
    public static Bearing of(int balls, double ballDiameter, double pitchDiameter, double contactAngleDeg) {
        double ratio = ballDiameter / pitchDiameter * Math.cos(Math.toRadians(contactAngleDeg));
        return new Bearing(
                balls / 2.0 * (1 - ratio),
                balls / 2.0 * (1 + ratio),
                pitchDiameter / ballDiameter * (1 - ratio * ratio));
    }
}
