package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.Kind;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Wording;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One quantity's distance from its baseline, and the words for it.
 *
 * @param lowHz the mode's frequency, or the lower edge of the band
 * @param highHz NaN for a sensor's own overall value
 * @param unitSlip whether everything has changed as if by a change of unit
 * @param mode null for a level
 */
record Change(
        Cusum cusum,
        double lowHz,
        double highHz,
        Wording wording,
        boolean unitSlip,
        @Nullable ModeBaseline mode) {
    /** Critical means sure as well as large: this many standard deviations of the healthy readings. */
    private static final double CRITICAL_SIGMAS = 4;

    /** A tone with less than this share of its usual amplitude has stopped. */
    private static final double STOPPED_SHARE = 0.1;

    /** As a share of what is critical. */
    double size(OscillationLimits limits) {
        return Math.abs(cusum.recentChange())
                / Math.max(
                        cusum.quantity.criticalChange(limits),
                        CRITICAL_SIGMAS * cusum.baseline().usualSigma());
    }

    AnomalyType type() {
        return cusum.quantity.anomaly(cusum.isFiring() ? cusum.rose() : cusum.lastChange() > 0);
    }

    boolean isOfHump() {
        return mode != null && mode.isHump();
    }

    boolean isStructural() {
        return mode != null && mode.kind() != Kind.STEADY && !mode.isHump() && !mode.isContactPeak();
    }

    /** What changed, from what to what, and what to inspect. */
    String describe() {
        double factor = cusum.value() / cusum.expected();
        if (cusum.quantity == Quantity.AMPLITUDE && factor < STOPPED_SHARE && !unitSlip) {
            return "The " + wording.tone(digits(lowHz), lowHz) + " that this sensor has always shown has stopped. "
                    + wording.advice(Wording.Symptom.TONE_STOPPED);
        }
        return describeFigures() + " " + advice(factor > 1);
    }

    String describeFigures() {
        double factor = cusum.value() / cusum.expected();
        String subject = switch (cusum.quantity) {
            case FREQUENCY -> isStructural() ? "The natural frequency" : "The frequency of a peak in the spectrum";
            case TONE_FREQUENCY -> "The tone's frequency";
            case DAMPING -> "The damping ratio of the " + digits(lowHz) + (isStructural() ? " Hz mode" : " Hz peak");
            case AMPLITUDE -> "The amplitude of the " + wording.tone(digits(lowHz), lowHz);
            case LEVEL ->
                Double.isNaN(highHz)
                        ? "The sensor's overall value"
                        : "The overall vibration level, up to " + digits(highHz) + " Hz,";
            case BAND_LEVEL -> "The vibration level from " + digits(lowHz) + " to " + digits(highHz) + " Hz";
        };
        String amount = (cusum.quantity.isLevel() && factor > 1) || factor >= 3
                ? String.format(Locale.ROOT, "a factor of %.1f", factor)
                : String.format(Locale.ROOT, "%.1f%%", 100 * Math.abs(factor - 1));
        return subject + " has " + (factor > 1 ? "risen" : "fallen") + " by " + amount + ", from "
                + show(cusum.expected()) + " to " + show(cusum.value()) + ".";
    }

    String describeRecovery() {
        return "The " + noun() + " is back to normal, at " + show(cusum.value()) + ".";
    }

    String describeLeap() {
        return "The " + noun() + " has leapt to the other side of its baseline, to " + show(cusum.value()) + ".";
    }

    private String noun() {
        return switch (cusum.quantity) {
            case FREQUENCY, TONE_FREQUENCY -> "frequency";
            case DAMPING -> "damping ratio";
            case AMPLITUDE -> "amplitude";
            case LEVEL, BAND_LEVEL -> "level";
        };
    }

    private String advice(boolean rose) {
        if (unitSlip) {
            return "Everything that this sensor measures has changed by a factor of about 9.81, which looks like a change of"
                    + " unit between g and m/s². Check the sensor's settings, and describe its unit.";
        }
        return wording.advice(
                switch (cusum.quantity) {
                    case FREQUENCY -> rose ? Wording.Symptom.STIFFER : Wording.Symptom.SOFTER;
                    case TONE_FREQUENCY -> Wording.Symptom.TONE_MOVED;
                    case DAMPING -> rose ? Wording.Symptom.MORE_DAMPED : Wording.Symptom.LESS_DAMPED;
                    case AMPLITUDE -> Wording.Symptom.TONE_CHANGED;
                    case LEVEL, BAND_LEVEL -> Wording.Symptom.LOUDER;
                });
    }

    private String show(double value) {
        return switch (cusum.quantity) {
            case FREQUENCY, TONE_FREQUENCY -> digits(value) + " Hz";
            case DAMPING -> String.format(Locale.ROOT, "%.3g%%", 100 * value);
            case AMPLITUDE -> wording.amplitude(value);
            case LEVEL, BAND_LEVEL -> wording.amplitude(value) + " RMS";
        };
    }

    static String digits(double hz) {
        return hz == 0 ? "0" : String.format(Locale.ROOT, hz < 1e4 ? "%.4g" : "%.0f", hz);
    }
}
