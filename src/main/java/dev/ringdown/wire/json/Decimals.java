package dev.ringdown.wire.json;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.ringdown.api.Internal;
import java.io.IOException;
import java.math.BigDecimal;

/** Writes numbers with no more digits than they deserve. A status has hundreds, and rounding by BigDecimal is slow. */
@Internal
public final class Decimals {
    private static final double LARGEST_EXACT = 1e15;
    private static final int MOST_PLAIN_PLACES = 9;

    private Decimals() {}

    /** The value is finite. */
    public static void significant(JsonGenerator json, double value, int digits) throws IOException {
        int places = value == 0 ? 0 : digits - 1 - (int) Math.floor(Math.log10(Math.abs(value)));
        fixed(json, value, places, Math.pow(10, places));
    }

    /** To so many places after the point, which {@code factor} is ten to the power of. Too many leave it as it is. */
    public static void fixed(JsonGenerator json, double value, int places, double factor) throws IOException {
        if (!(factor > 0 && Math.abs(value) * factor < LARGEST_EXACT)) {
            json.writeNumber(value);
        } else if (places < 0 || places > MOST_PLAIN_PLACES) {
            json.writeNumber(BigDecimal.valueOf(Math.round(value * factor), places));
        } else {
            plain(json, Math.round(value * factor), places);
        }
    }

    private static void plain(JsonGenerator json, long units, int places) throws IOException {
        char[] text = new char[20];
        int at = text.length;
        long left = Math.abs(units);
        for (int place = places; place >= 0 || left > 0; place--, left /= 10) {
            if (place == 0 && at < text.length) {
                text[--at] = '.';
            }
            if (place <= 0 || at < text.length || left % 10 != 0) {
                text[--at] = (char) ('0' + left % 10);
            }
        }
        if (units < 0) {
            text[--at] = '-';
        }
        json.writeNumber(text, at, text.length - at);
    }
}
