package dev.ringdown.health;

import dev.ringdown.api.Internal;
import java.math.BigDecimal;
import java.math.MathContext;

/** Sentences for technicians, whatever the machine's locale. */
@Internal
public final class Words {
    private static final MathContext DIGITS = new MathContext(4);

    /** Beyond this many places a number reads better with an exponent. */
    private static final int MAX_PLAIN_PLACES = 9;

    private Words() {}

    /** Puts the numbers, in order, in the place of each {@code #}. */
    public static String fill(String sentence, double... numbers) {
        String filled = sentence;
        for (double value : numbers) {
            filled = filled.replaceFirst("#", number(value));
        }
        return filled;
    }

    /** In the largest unit of which there are two. */
    static String duration(double seconds) {
        if (seconds >= 2 * 365 * 86_400) {
            return number(seconds / (365.25 * 86_400)) + " years";
        } else if (seconds >= 2 * 86_400) {
            return number(seconds / 86_400) + " days";
        }
        return seconds >= 2 * 3600 ? number(seconds / 3600) + " h" : number(seconds) + " s";
    }

    static String number(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = BigDecimal.valueOf(value).round(DIGITS).stripTrailingZeros();
        return Math.abs(rounded.scale()) > MAX_PLAIN_PLACES ? rounded.toString() : rounded.toPlainString();
    }
}
