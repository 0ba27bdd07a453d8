package dev.ringdown.recording;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The unit of a column of times. */
public enum TimeScale {
    SECONDS(0, "s|secs?|seconds?"),
    MILLISECONDS(3, "ms|msecs?|millis|millisecs?|milliseconds?"),
    MICROSECONDS(6, "[uµμ]s|[uµμ]secs?|micros|microsecs?|microseconds?"),
    NANOSECONDS(9, "ns|nsecs?|nanos|nanosecs?|nanoseconds?");

    private final int decimals;
    private final Pattern spellings;

    TimeScale(int decimals, String spellings) {
        this.decimals = decimals;
        this.spellings = Pattern.compile(spellings);
    }

    /** The scale that a word such as "ms" or "Seconds" names. */
    public static Optional<TimeScale> named(String word) {
        String lower = word.toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(scale -> scale.spellings.matcher(lower).matches())
                .findFirst();
    }

    BigDecimal toSeconds(BigDecimal time) {
        return time.scaleByPowerOfTen(-decimals);
    }
}
