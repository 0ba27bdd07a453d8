package dev.ringdown.cli.analyze;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Numbers and codes as people read them. */
@Internal
public final class Figures {
    /** No instrument's clock is better, so a noiseless signal is not shown to more. */
    private static final int MOST_DIGITS = 7;

    /** An error from 1.0 to 2.9 keeps two digits, since one would round it by up to a third. */
    private static final int LEAST_SINGLE_DIGIT = 3;

    private static final int SMALLEST_PLAIN_EXPONENT = -4;
    private static final int LARGEST_PLAIN_EXPONENT = 7;

    private static final DateTimeFormatter DATE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

    /** A start is shown to a thousandth of its event's length. */
    private static final int START_DIGITS = 3;

    private Figures() {}

    /** Such as "39.244 ± 0.003" or "(4.762 ± 0.004)e-5": the value ends at the digit where its error does. */
    public static String withError(double value, double error) {
        if (!Double.isFinite(value + error) || (value == 0 && error == 0)) {
            return digits(4, value);
        }
        BigDecimal exact = BigDecimal.valueOf(value);
        BigDecimal spread = BigDecimal.valueOf(error).round(new MathContext(2));
        int size = exponent(exact.abs().max(spread));
        int last = size - MOST_DIGITS + 1;
        if (error > 0) {
            int leading = spread.scaleByPowerOfTen(-exponent(spread)).intValue();
            last = Math.max(last, exponent(spread) - (leading < LEAST_SINGLE_DIGIT ? 1 : 0));
        }
        int power = size < SMALLEST_PLAIN_EXPONENT || size > LARGEST_PLAIN_EXPONENT ? size : 0;
        BigDecimal shownError = spread.setScale(-last, RoundingMode.HALF_UP).max(BigDecimal.valueOf(1, -last));
        String both = exact.setScale(-last, RoundingMode.HALF_UP)
                        .scaleByPowerOfTen(-power)
                        .toPlainString() + " ± "
                + shownError.scaleByPowerOfTen(-power).toPlainString();
        return power == 0 ? both : "(" + both + ")e" + power;
    }

    public static String digits(int significant, double value) {
        return String.format(Locale.ROOT, "%." + significant + "g", value);
    }

    /** Seconds or a date in UTC, to the digits that suit something of this length. */
    static String time(Timestamp time, double lengthSeconds) {
        double seconds = Math.max(1e-15, lengthSeconds);
        int decimals = Math.max(START_DIGITS, START_DIGITS - (int) Math.ceil(Math.log10(seconds)));
        BigDecimal rounded = time.toDecimal().setScale(decimals, RoundingMode.HALF_UP);
        if (!time.isAbsolute()) {
            return rounded.toPlainString();
        }
        String text = rounded.toPlainString();
        return DATE.format(Instant.ofEpochSecond(rounded.longValue())) + text.substring(text.indexOf('.'));
    }

    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    static <E extends Enum<E>> String words(Collection<E> constants, String separator) {
        return constants.stream().sorted().map(Figures::word).collect(Collectors.joining(separator));
    }

    private static int exponent(BigDecimal number) {
        return number.precision() - number.scale() - 1;
    }
}
