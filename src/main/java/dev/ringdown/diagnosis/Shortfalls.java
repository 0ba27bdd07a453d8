package dev.ringdown.diagnosis;

import dev.ringdown.asset.MotionUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a block of samples cannot show, and what would be needed. */
final class Shortfalls {

    /** Impacts ring a housing at a few kilohertz. */
    private static final double RINGING_RATE_HZ = 5000;

    /** The envelope reaches a fifth of the sample rate. */
    private static final double SAMPLES_A_CYCLE = 5;

    private Shortfalls() {}

    static List<String> of(EnvelopeAnalysis impacts, double rateHz, double seconds, @Nullable MotionUnit unit) {
        Shaft shaft = impacts.shaft();
        if (!shaft.isKnown()) {
            return List.of(
                    "Without the machine's speed, only a train of impacts is sought. Describe the speed to have faults named.");
        }
        List<String> limits = new ArrayList<>();
        double neededSeconds = 0;
        double neededRateHz = 0;
        for (Orders.Defect defect : impacts.orders().defects()) {
            double hz = defect.order() * shaft.hz();
            if (Comb.isWhole(defect.order(), Math.min(Comb.ROUGH_SHARE, impacts.shaftShare()))) {
                limits.add("The " + defect.label() + ", at " + Finding.digits(defect.order())
                        + "×, may not be told from a harmonic of the shaft"
                        + (shaft.isMeasured() ? "." : ", because the spectrum does not show the exact speed."));
            }
            if (defect.cause() != Cause.CAGE) {
                neededSeconds = Math.max(neededSeconds, EnvelopeAnalysis.FEWEST_IMPACTS / hz);
                neededRateHz = Math.max(neededRateHz, Math.max(RINGING_RATE_HZ, SAMPLES_A_CYCLE * Comb.HARMONICS * hz));
            } else if (seconds * hz < EnvelopeAnalysis.FEWEST_IMPACTS) {
                limits.add("A damaged cage needs bursts of " + Finding.digits(EnvelopeAnalysis.FEWEST_IMPACTS / hz)
                        + " s to show.");
            }
        }
        if (seconds < neededSeconds) {
            limits.add(
                    0,
                    "Bursts of " + Finding.digits(seconds)
                            + " s are too short to show every bearing defect. That needs "
                            + Finding.digits(neededSeconds) + " s.");
        }
        if (rateHz < neededRateHz) {
            limits.add(
                    0,
                    Finding.digits(rateHz) + " samples a second may not show a bearing defect. That needs "
                            + Finding.digits(neededRateHz) + ".");
        }
        if (impacts.orders().bearings().isEmpty()) {
            limits.add("No bearing is described, so none can be named.");
        }
        if (unit == null) {
            limits.add("Unbalance is not judged, because the samples have no unit of motion.");
        } else if (seconds * shaft.hz() < Unbalance.FEWEST_REVOLUTIONS) {
            limits.add("Unbalance needs bursts of " + Finding.digits(Unbalance.FEWEST_REVOLUTIONS / shaft.hz())
                    + " s to show.");
        }
        return limits;
    }
}
