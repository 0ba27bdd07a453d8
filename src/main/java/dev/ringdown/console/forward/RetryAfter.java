package dev.ringdown.console.forward;

import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Reads HTTP's {@code Retry-After} header, which holds a number of seconds or a date. */
final class RetryAfter {
    /** Today's form of an HTTP date, and the two old ones that a reader must still accept. */
    private static final List<DateTimeFormatter> DATES = List.of(
            DateTimeFormatter.RFC_1123_DATE_TIME,
            DateTimeFormatter.ofPattern("EEEE, dd-MMM-uu HH:mm:ss 'GMT'", Locale.US)
                    .withZone(ZoneOffset.UTC),
            DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss uuuu", Locale.US).withZone(ZoneOffset.UTC));

    private static final BigInteger MOST_SECONDS = BigInteger.valueOf(Integer.MAX_VALUE);

    private RetryAfter() {}

    /**
     * The wait that is asked for; none if the header is unreadable or its date has passed.
     *
     * @param now by the clock of whoever wrote the header
     */
    static Duration parse(String header, Instant now) {
        String text = header.strip();
        if (text.matches("\\d+")) {
            return Duration.ofSeconds(new BigInteger(text).min(MOST_SECONDS).longValue());
        }
        return DATES.stream()
                .flatMap(form -> date(text, form).stream())
                .filter(now::isBefore)
                .findFirst()
                .map(date -> Duration.between(now, date))
                .orElse(Duration.ZERO);
    }

    private static Optional<Instant> date(String text, DateTimeFormatter form) {
        try {
            return Optional.of(form.parse(text, Instant::from));
        } catch (DateTimeParseException anotherForm) {
            return Optional.empty();
        }
    }
}
