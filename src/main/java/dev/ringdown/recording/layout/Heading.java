package dev.ringdown.recording.layout;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.TimeScale;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What stands above a column: its name and the cell in a row of units, either of which may be empty. */
@Internal
public record Heading(String name, String unit) {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}]+|(?<=\\p{Ll}{3})(?=\\p{Lu})");
    private static final Set<String> TIME = Set.of(("time times timestamp timestamps datetime elapsed epoch uptime"
                    + " runtime zeit uhrzeit messzeit zeitstempel temps heure horodatage durée tiempo hora tempo tijd"
                    + " tid aika czas čas idő zaman timp время час χρόνος 时间 時間 時刻 시간")
            .split(" "));
    private static final Set<String> BESIDE_TIME = Set.of(
            "t", "in", "en", "stamp", "date", "unix", "utc", "relative", "rel", "absolute", "sample", "experiment");
    private static final Set<String> NO_SCALE =
            Set.of("fs", "tick", "ticks", "cycles", "counts", "samples", "frames", "weeks", "years");

    /** Oscilloscopes and LabVIEW name the axis, whatever it holds. */
    private static final Pattern AXIS = Pattern.compile("(?i)x[-_ ](axis|value)");

    /** As in "Run 2: Time (s)". */
    private static final Pattern RUN = Pattern.compile("^[^:(\\[]+:\\s*(?=\\p{L})");

    private static final Pattern COUNTER = Pattern.compile("((sample|row|frame|scan|record|data) )?"
            + "(index|idx|id|no|nr|num|number|count)|samples?|row|frame|scan|point|record|seq|sequence|n|i|unnamed");

    private static final Pattern GARBLED_MICROSECONDS = Pattern.compile("(\\?|[^\\p{ASCII}µμ]\\P{ASCII}?)s\\b");
    private static final Pattern BRACKETED = Pattern.compile("[(\\[]([^)\\]]+)[)\\]]");

    static Heading of(String name) {
        return new Heading(name, "");
    }

    /** Whether this says "time", as "Time (ms)" and "elapsed_s" do and "rise time" does not. */
    public boolean saysTime() {
        return mentionsTime() && mayBeTime();
    }

    public boolean mentionsTime() {
        return words(name).stream().anyMatch(TIME::contains);
    }

    /** Also true of "t" and "ms", which mean time only above a column that rises. */
    public boolean mayBeTime() {
        if (AXIS.matcher(name).matches()) {
            return true;
        }
        String own = RUN.matcher(name).replaceFirst("");
        // After the word for time, brackets may hold anything: a format, a zone, a garbled unit.
        List<String> outside = words(BRACKETED.matcher(own).replaceAll(" "));
        List<String> words = outside.stream().anyMatch(TIME::contains) ? outside : words(own);
        return words.stream().anyMatch(word -> TIME.contains(word) || word.equals("t") || isOnlyAScale(word))
                && words.stream()
                        .allMatch(word -> TIME.contains(word)
                                || BESIDE_TIME.contains(word)
                                || NO_SCALE.contains(word)
                                || TimeScale.named(word).isPresent());
    }

    /** "h", "d" and "min" alone are likelier a height, a distance and a minimum. */
    private static boolean isOnlyAScale(String word) {
        return TimeScale.named(word)
                .filter(scale -> scale.seconds() <= 1 || word.length() > "min".length())
                .isPresent();
    }

    /** "s" is a second, but also the usual symbol for a distance. */
    public boolean mayBeDistance() {
        return name.equals("s");
    }

    /** Whether this reads as the heading of row numbers. */
    boolean mayCountRows() {
        return words(name).isEmpty()
                || COUNTER.matcher(String.join(" ", words(name))).matches()
                || unit.equalsIgnoreCase("sequence");
    }

    /** The last unit of time that the heading names. */
    public Optional<TimeScale> timeScale() {
        return words(name + " " + unit).stream()
                .flatMap(word -> TimeScale.named(word).stream())
                .reduce((earlier, later) -> later);
    }

    /** A unit that is no {@link TimeScale}, or one that the file's encoding has garbled. */
    public boolean hasOtherTimeUnit() {
        String text = (name + " " + unit).replace('（', '(').replace('）', ')');
        Matcher bracketed = BRACKETED.matcher(text);
        return GARBLED_MICROSECONDS.matcher(text).find()
                || (timeScale().isEmpty()
                        && (words(text).stream().anyMatch(NO_SCALE::contains)
                                || (bracketed.find() && bracketed.group(1).matches("\\P{ASCII}+"))));
    }

    /** The heading as it would be in any run. */
    public List<String> essence() {
        return words(RUN.matcher(name).replaceFirst(""));
    }

    private static List<String> words(String text) {
        return BETWEEN_WORDS
                .splitAsStream(Normalizer.normalize(text, Normalizer.Form.NFKC))
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }
}
