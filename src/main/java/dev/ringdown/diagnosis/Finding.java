package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;

/**
 * A fault, with its evidence.
 *
 * @param order the frequency in multiples of the shaft's speed; NaN where that is not known
 * @param strength the evidence as a multiple of the least that names a fault
 * @param figures further numbers, by their names in messages. The first is the one that says how bad it is
 */
@Internal
public record Finding(
        Cause cause, double frequencyHz, double order, double strength, List<Figure> figures, String evidence) {

    /** Weaker evidence than this is not kept. Stronger evidence keeps a named fault open. */
    public static final double SUSPECT = 0.5;

    /** One number of the evidence. */
    public record Figure(String name, double value) {}

    public boolean isNamed() {
        return strength >= 1;
    }

    /** What is wrong, why that is believed, and what to do. */
    public String message() {
        return cause.verdict() + " " + evidence + " " + cause.advice();
    }

    /** To three digits, with no exponent. */
    static String digits(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(3))
                .stripTrailingZeros()
                .toPlainString();
    }
}
