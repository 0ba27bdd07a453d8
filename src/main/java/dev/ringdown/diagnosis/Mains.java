package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;

/**
 * Tells electrical hum from a machine's tones. An induction motor slips, so its shaft turns outside the grid's narrow band.
 *
 * @param shaftHz the machine's nominal speed, or NaN
 */
@Internal
public record Mains(double shaftHz) {
    public static final Mains ANY_MACHINE = new Mains(Double.NaN);

    /** Interconnected grids stay this near to 50 or 60 Hz. */
    private static final double GRID_HZ = 0.08;

    /** A nominal speed is known to about this share. */
    private static final double SPEED_TOLERANCE = 0.03;

    /** A synchronous machine turns with the grid, so a tone at an order of a known speed is the machine's own. */
    public boolean hums(double hz) {
        double order = hz / shaftHz;
        boolean ofShaft = Math.abs(order / Math.rint(order) - 1) < SPEED_TOLERANCE;
        return !ofShaft && (Math.abs(hz - 50) < GRID_HZ || Math.abs(hz - 60) < GRID_HZ);
    }
}
