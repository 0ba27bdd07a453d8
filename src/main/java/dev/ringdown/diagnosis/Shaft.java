package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;
import org.jspecify.annotations.Nullable;

/**
 * The shaft's speed, as far as it is known.
 *
 * @param givenHz the reported or nominal speed; NaN if there is none
 * @param hz the speed that the spectrum shows, or else the given one
 * @param error its standard error, as a share
 */
@Internal
public record Shaft(double givenHz, double hz, double error) {

    public static final Shaft UNKNOWN = new Shaft(Double.NaN, Double.NaN, Double.NaN);

    /** An induction motor slips by up to 5% with its load. */
    static final double MOST_OFF = 0.05;

    private static final double GIVEN_ERROR = 0.015;

    /** How far the speed may stray from one block to the next without a line that shows it. */
    private static final double WANDER = 0.0005;

    /** A fainter line near the given speed may be another machine's, or electrical. */
    private static final double LINE = 60;

    /** In resolutions, a line's frequency errs by this over the root of its height above the floor. */
    private static final double LINE_ERROR = 0.7;

    /** Without a speed, the envelope is scaled as for this one. */
    private static final double STAND_IN_HZ = 30;

    static Shaft given(double hz) {
        return new Shaft(hz, hz, GIVEN_ERROR);
    }

    public boolean isKnown() {
        return !Double.isNaN(hz);
    }

    public boolean isMeasured() {
        return error < GIVEN_ERROR / 2;
    }

    double hzOrStandIn() {
        return isKnown() ? hz : STAND_IN_HZ;
    }

    /** Takes the line at the given speed, and weighs it against what was known (a Kalman filter). */
    Shaft refinedBy(LineSpectrum spectrum, double nowGivenHz) {
        if (Double.isNaN(nowGivenHz)) {
            return UNKNOWN;
        }
        boolean follows = Math.abs(nowGivenHz / givenHz - 1) < WANDER;
        Shaft before = follows
                ? new Shaft(nowGivenHz, hz, Math.min(GIVEN_ERROR, Math.hypot(error, WANDER)))
                : given(nowGivenHz);
        Shaft once = shownBy(spectrum, nowGivenHz, 1);
        if (once == null) {
            Shaft fading = new Shaft(nowGivenHz, before.hz, 2 * before.error);
            return fading.isMeasured() ? fading : given(nowGivenHz);
        }
        Shaft known = before.agreesWith(once) ? before.joinedWith(once) : once;
        // Bearings and the mains put lines near twice the speed, so that line may only sharpen the first.
        Shaft twice = shownBy(spectrum, nowGivenHz, 2);
        return twice != null && known.agreesWith(twice) ? known.joinedWith(twice) : known;
    }

    private static @Nullable Shaft shownBy(LineSpectrum spectrum, double givenHz, int order) {
        LineSpectrum.Line line = spectrum.strongestNear(order * givenHz, MOST_OFF);
        return line == null || line.timesFloor() < LINE
                ? null
                : new Shaft(
                        givenHz,
                        line.hz() / order,
                        LINE_ERROR * spectrum.resolutionHz() / Math.sqrt(line.timesFloor()) / line.hz());
    }

    private boolean agreesWith(Shaft other) {
        return Math.abs(other.hz / hz - 1) <= 3 * Math.hypot(error, other.error);
    }

    private Shaft joinedWith(Shaft seen) {
        double apart = Math.hypot(error, seen.error);

        double gain = error * error / (apart * apart);
        return new Shaft(givenHz, hz + gain * (seen.hz - hz), error * seen.error / apart);
    }
}
