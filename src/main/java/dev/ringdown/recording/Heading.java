package dev.ringdown.recording;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * What stands above a column.
 *
 * @param name empty if the column has none
 * @param unit the cell in a row of units below the names, or empty
 */
record Heading(String name, String unit) {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll}{3})(?=\\p{Lu})");
    private static final Set<String> TIME =
            Set.of("time", "times", "timestamp", "datetime", "elapsed", "epoch", "zeit", "temps", "tiempo", "tempo");
    private static final Set<String> BESIDE_TIME =
            Set.of("t", "in", "stamp", "date", "unix", "utc", "relative", "rel", "absolute", "sample");
    private static final Set<String> OTHER_TIME_UNITS = Set.of(
            "ps", "fs", "min", "mins", "minute", "minutes", "h", "hr", "hrs", "hour", "hours", "d", "day", "days",
            "ticks");
    private static final Pattern COUNTER = Pattern.compile(
            "(sample |row )?(index|idx|no|nr|number)|sample|row|frame|n|i|unnamed", Pattern.CASE_INSENSITIVE);

    private static final Pattern GARBLED_MICROSECONDS = Pattern.compile("(\\?|[^\\p{ASCII}µμ]\\P{ASCII}?)s\\b");

    static Heading of(String name) {
        return new Heading(name, "");
    }

    /** Whether this says "time", as "Time (ms)" and "elapsed_s" do and "rise time" does not. */
    boolean saysTime() {
        return words(name).stream().anyMatch(TIME::contains) && mayBeTime();
    }

    /** Also true of "t" and "ms", which mean time only where no other heading does. */
    boolean mayBeTime() {
        List<String> words = words(name);
        return words.stream().anyMatch(word -> TIME.contains(word) || word.equals("t") || isScale(word))
                && words.stream()
                        .allMatch(word -> TIME.contains(word)
                                || BESIDE_TIME.contains(word)
                                || OTHER_TIME_UNITS.contains(word)
                                || isScale(word));
    }

    /** Whether this reads as the heading of row numbers. */
    boolean mayCountRows() {
        return name.isEmpty()
                || name.equals("#")
                || COUNTER.matcher(String.join(" ", words(name))).matches();
    }

    Optional<TimeScale> timeScale() {
        return words(name + " " + unit).stream()
                .flatMap(word -> TimeScale.named(word).stream())
                .findFirst();
    }

    /** A unit of time that is not a {@link TimeScale}, or a unit that the file's encoding has garbled. */
    boolean hasOtherTimeUnit() {
        String text = name + " " + unit;
        return words(text).stream().anyMatch(OTHER_TIME_UNITS::contains)
                || GARBLED_MICROSECONDS.matcher(text).find();
    }

    private static boolean isScale(String word) {
        return TimeScale.named(word).isPresent();
    }

    private static List<String> words(String text) {
        return BETWEEN_WORDS
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }
}
