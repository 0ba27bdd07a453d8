package dev.ringdown.wire;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms of a sample message's {@code time}. None passes through a double, so no digit is lost. */
@Internal
public final class MessageTime {
    /** 10¹¹ is the year 5138 in seconds and 1973 in milliseconds, so no real date can be read both ways. */
    private static final int MAX_DIGITS_OF_SECONDS = 11;

    private static final int DIGITS_PER_UNIT = 3;
    private static final int NANOSECOND_DIGITS = 9;
    private static final int ATTOSECOND_DIGITS = 18;
    private static final int LEAP_SECOND = 60;

    private static final Pattern RFC_3339 = Pattern.compile(
            "(\\d{4})-(\\d\\d)-(\\d\\d)[Tt ](\\d\\d):(\\d\\d):([0-5]\\d|60)(?:\\.(\\d+))?(?:[Zz]|([+-]\\d\\d(?::?\\d\\d)?))");

    /** Producers quote a count of nanoseconds to keep it from being rounded to a double. */
    private static final Pattern QUOTED_NUMBER = Pattern.compile("-?\\d{1,30}(?:\\.\\d{1,30})?");

    private MessageTime() {}

    /** Reads seconds, milliseconds, microseconds or nanoseconds, told apart by size. */
    public static Timestamp ofNumber(BigDecimal number) {
        long wholeDigits = (long) number.precision() - number.scale();
        int shift = 0;
        while (shift < NANOSECOND_DIGITS && wholeDigits - shift > MAX_DIGITS_OF_SECONDS) {
            shift += DIGITS_PER_UNIT;
        }
        return Timestamp.ofSeconds(number.scaleByPowerOfTen(-shift));
    }

    /** A number that {@link #ofNumber} reads back as the same time: seconds, unless they would pass for less. */
    public static String toNumber(Timestamp time) {
        BigDecimal seconds = time.toDecimal();
        boolean readsAsSeconds = seconds.precision() - seconds.scale() <= MAX_DIGITS_OF_SECONDS;
        return (readsAsSeconds ? seconds : seconds.movePointRight(NANOSECOND_DIGITS)).toPlainString();
    }

    /**
     * Reads a number, or RFC 3339 with the leap seconds and long fractions that the JDK refuses.
     *
     * @throws DateTimeException if the text is neither
     * @throws IllegalArgumentException if the number is out of range
     */
    public static Timestamp ofText(String text) {
        Matcher parts = RFC_3339.matcher(text);
        if (!parts.matches()) {
            if (QUOTED_NUMBER.matcher(text).matches()) {
                return ofNumber(new BigDecimal(text));
            }
            throw new DateTimeException("not RFC 3339");
        }
        int second = group(parts, 6);
        int leap = second == LEAP_SECOND ? 1 : 0;
        ZoneOffset zone = parts.group(8) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(8));
        long seconds = LocalDate.of(group(parts, 1), group(parts, 2), group(parts, 3))
                .toEpochSecond(LocalTime.of(group(parts, 4), group(parts, 5), second - leap), zone);
        return new Timestamp(seconds + leap, parts.group(7) == null ? 0 : attos(parts.group(7)));
    }

    private static int group(Matcher parts, int group) {
        return Integer.parseInt(parts.group(group));
    }

    private static long attos(String fraction) {
        long attos = 0;
        for (int i = 0; i < ATTOSECOND_DIGITS; i++) {
            attos = attos * 10 + (i < fraction.length() ? fraction.charAt(i) - '0' : 0);
        }
        return attos;
    }
}
