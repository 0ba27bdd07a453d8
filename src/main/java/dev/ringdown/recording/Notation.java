package dev.ringdown.recording;

import com.fasterxml.jackson.core.io.NumberInput;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How a file writes its numbers. Thousands separators are never read, since 1,234 could mean two things. */
enum Notation {
    DECIMAL_POINT('.'),
    DECIMAL_COMMA(',');

    private static final Set<String> MISSING = Set.of("", "nan", "-nan", "na", "n/a", "#n/a", "null", "none", "-");

    /** Room for any double in full, and a bound on the work that one cell can cause. */
    private static final int MAX_CHARS = 400;

    private static final char MINUS_SIGN = '\u2212';

    private final char decimalMark;

    Notation(char decimalMark) {
        this.decimalMark = decimalMark;
    }

    /** Whether the cell says that there is no sample. */
    static boolean isMissing(String cell) {
        return MISSING.contains(cell.toLowerCase(Locale.ROOT));
    }

    boolean isNumber(String cell) {
        int start = afterSign(cell, 0);
        int end = afterDigits(cell, start);
        boolean hasDigits = end > start;
        if (end < cell.length() && cell.charAt(end) == decimalMark) {
            int fraction = end + 1;
            end = afterDigits(cell, fraction);
            // "5." is a number, but "5," and ",5" are pieces of a list.
            hasDigits = this == DECIMAL_POINT ? hasDigits || end > fraction : hasDigits && end > fraction;
        }
        if (end < cell.length() && (cell.charAt(end) == 'e' || cell.charAt(end) == 'E')) {
            int exponent = afterSign(cell, end + 1);
            end = afterDigits(cell, exponent);
            hasDigits &= end > exponent;
        }
        return hasDigits && end == cell.length() && end <= MAX_CHARS;
    }

    /** The cell's value, or NaN unless it is a finite number. */
    double value(String cell) {
        double value = isNumber(cell) ? NumberInput.parseDouble(plain(cell), true) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** The cell's value with all its digits, or null unless it is a number. */
    @Nullable
    BigDecimal exact(String cell) {
        try {
            return isNumber(cell) ? new BigDecimal(plain(cell)) : null;
        } catch (NumberFormatException exponentTooLarge) {
            return null;
        }
    }

    private String plain(String number) {
        return number.replace(decimalMark, '.').replace(MINUS_SIGN, '-');
    }

    private static int afterSign(String text, int index) {
        char c = index < text.length() ? text.charAt(index) : ' ';
        return c == '-' || c == '+' || c == MINUS_SIGN ? index + 1 : index;
    }

    private static int afterDigits(String text, int index) {
        int end = index;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end;
    }
}
