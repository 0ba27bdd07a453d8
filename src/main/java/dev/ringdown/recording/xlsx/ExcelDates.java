package dev.ringdown.recording.xlsx;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells dates from other numbers by a cell's format, and writes them as text. */
final class ExcelDates {
    /** Quoted text, escapes, and colours or locales in brackets, whose letters do not stand for parts of a date. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+\\])[^\\]]*\\]|general");

    private static final Pattern DATE_LETTERS = Pattern.compile("[ydhms]");
    private static final Pattern ISO_DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final Pattern ISO_DURATION = Pattern.compile("PT(\\d{1,5}H)?(\\d{1,5}M)?\\d{1,8}(\\.\\d+)?S");
    private static final LocalDateTime DAY_ZERO = LocalDateTime.of(1899, 12, 30, 0, 0);
    private static final int DAYS_TO_1904 = 1462;
    private static final double LAST_DAY = 2_958_465;
    private static final double MICROS_PER_DAY = 86_400e6;

    /** A date saved with Excel's 15 digits is within 4.3 µs of the time that was meant. */
    private static final int DATE_SLACK_MICROS = 5;

    private static final int ROUND_MICROS = 100;
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSS");

    /** A count of days that is less than a year is a duration or a time of day, and no date. */
    private static final double FIRST_DATE = 366;

    private final boolean from1904;
    private final Map<String, Boolean> dateFormats = new HashMap<>();

    ExcelDates(boolean from1904) {
        this.from1904 = from1904;
    }

    String text(Number number, @Nullable Integer formatId, @Nullable String format) {
        double days = number.doubleValue();
        return isDate(formatId, format) && days >= 0 && days <= LAST_DAY ? time(days) : number.toString();
    }

    /** Completes an ISO date that has lost its time at midnight, and spells an ISO duration as a time. Other text stays. */
    static String ofIso(String text, @Nullable String format) {
        if (format != null && format.contains(":") && ISO_DAY.matcher(text).matches()) {
            return text + "T00:00:00";
        }
        return ISO_DURATION.matcher(text).matches()
                ? span(Duration.parse(text.replaceFirst("(\\.\\d{9})\\d+", "$1"))
                                .plusNanos(500)
                                .toNanos()
                        / 1000)
                : text;
    }

    private static String span(long micros) {
        return String.format(
                Locale.ROOT,
                "%02d:%02d:%02d.%06d",
                micros / 3_600_000_000L,
                micros / 60_000_000 % 60,
                micros / 1_000_000 % 60,
                micros % 1_000_000);
    }

    private boolean isDate(@Nullable Integer id, @Nullable String format) {
        if (format == null) {
            // The built-in formats of dates and times, which a file need not spell out.
            return id != null && ((id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47));
        }
        return dateFormats.computeIfAbsent(
                format,
                unused -> DATE_LETTERS
                        .matcher(LITERALS.matcher(format.toLowerCase(Locale.ROOT))
                                .replaceAll(""))
                        .find());
    }

    private String time(double days) {
        long micros = Math.round(days * MICROS_PER_DAY);
        if (days < FIRST_DATE) {
            return span(micros);
        }
        long round = (micros + ROUND_MICROS / 2) / ROUND_MICROS * ROUND_MICROS;
        return DAY_ZERO.plusDays(from1904 ? DAYS_TO_1904 : 0)
                .plus(Math.abs(round - micros) <= DATE_SLACK_MICROS ? round : micros, ChronoUnit.MICROS)
                .format(DATE);
    }
}
