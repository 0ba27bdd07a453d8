package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.IsoGroup;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Unbalance is a large velocity at the shaft's speed, with little else beside it. */
@Internal
public final class Unbalance {

    /** Zone D of the commonest class of machine. A class that allows more begins at its own zone C. */
    private static final double LEAST_MM_PER_SECOND = 4.5;

    private static final double LEAST_SHARE = 0.7;

    /** A velocity that has doubled need only be half as large. */
    private static final double GROWTH = 2;

    /** In fewer, the line at shaft speed is so wide that it takes in its neighbours. */
    static final int FEWEST_REVOLUTIONS = 6;

    private Unbalance() {}

    /**
     * Empty unless it is at least suspected.
     *
     * @param usualMmPerSecond what the velocity at shaft speed used to be, or NaN
     */
    public static Optional<Finding> in(Diagnosis seen, @Nullable IsoGroup iso, double usualMmPerSecond) {
        double velocity = seen.shaftMmPerSecond();
        double share = Math.min(1, velocity / seen.velocityMmPerSecond());
        double growth = velocity / usualMmPerSecond;
        double least = Math.max(LEAST_MM_PER_SECOND, iso == null ? 0 : iso.fromMmPerSecond(IsoGroup.Zone.C));
        double size = Double.isNaN(growth)
                ? velocity / least
                : Math.max(velocity / least, Math.min(growth / GROWTH, GROWTH * velocity / least));
        // Squared twice, so that a fault clears about a sixth below where it is named.
        double strength = Math.pow(Math.min(size, share / LEAST_SHARE), 4);
        if (!(strength >= Finding.SUSPECT)
                || seen.end().secondsSince(seen.start()) * seen.shaft().hz() < FEWEST_REVOLUTIONS) {
            return Optional.empty();
        }
        String evidence = "The velocity at the shaft's speed, "
                + Finding.digits(seen.shaft().hz()) + " Hz, is " + Finding.digits(velocity)
                + " mm/s RMS, which is " + Math.round(100 * share) + "% of the whole."
                + (Double.isNaN(growth) ? "" : " It used to be " + Finding.digits(usualMmPerSecond) + " mm/s.");
        return Optional.of(new Finding(
                Cause.UNBALANCE,
                seen.shaft().hz(),
                1,
                strength,
                List.of(
                        new Finding.Figure("velocity_rms_mm_s", velocity),
                        new Finding.Figure("share", share),
                        new Finding.Figure("growth", growth)),
                evidence));
    }
}
