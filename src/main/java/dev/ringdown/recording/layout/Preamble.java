package dev.ringdown.recording.layout;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.Notation;
import dev.ringdown.recording.TimeScale;
import dev.ringdown.recording.io.Line;
import dev.ringdown.signal.Timestamp;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The settings that a file states above its data, or again between blocks of data. */
@Internal
public final class Preamble {
    private static final String KEY_START = "(?i)(?<![\\p{L}\\d])";
    private static final String UNIT_IN_KEY = "[ _/]*[(\\[]?(?<before>[\\p{L}/]{1,12})??[)\\]]?";
    private static final String VALUE =
            "[\\s:=,;|\"]+(?<number>[-+]?\\d+(?:'\\d{3})*(?:[.,]\\d+)*(?:e[-+]?\\d+)?)(?![\\d:/])"
                    + "[\\s,;|\"]*(?<after>[\\p{L}/]*)";

    private static final Pattern RATE =
            setting("(?:sampl(?:e|ing)|scan|acquisition|data|frame)[ _]?(?:rate|freq(?:uency)?)"
                    + "|abtast(?:rate|frequenz)|samples per second|fs|odr|^\\W*rate");
    private static final Pattern INTERVAL = setting("(?:sampl(?:e|ing)|time)[ _]?(?:interval|period|step|increment)"
            + "|delta[ _]?[tx]|dt|x[ _]?inc(?:rement)?|hresolution|abtastintervall|^\\W*(?:increment|intervall?)");
    /** Owon's sample period. With no unit of time, these letters are likelier a set point. */
    private static final Pattern SAMPLE_PERIOD = setting("^\\W*sp(?=[\\s:=,;\"]+[\\d.]+ ?[munµ]?s\\b)");

    private static final Pattern START = setting("^\\W*(?:x0|t0|start|x[ _]?(?:org|origin|start|zero))");
    private static final Pattern TIME_UNIT =
            Pattern.compile(KEY_START + "(?:horizontal|time|x)[ _]?units?[\\s:=,;\"]+(\\p{L}+)");
    private static final Pattern HERTZ = Pattern.compile("(?i)([kmg]?)(hz|sa?/s|sps|samples/s\\w*|fps)");
    private static final Pattern CLOCK = Pattern.compile("(?i)(time|t0)[\\t,;]([^\\t;]+).*");

    /** No setting is this long, and patterns should not be run over a megabyte. */
    private static final int MAX_CHARS = 1000;

    private final Separator separator;
    private final Notation notation;
    private final Set<String> keys = new HashSet<>();
    private double rateHz;
    private double startSeconds;
    private double clockSeconds;
    private @Nullable TimeScale timeScale;

    public Preamble(TableHead head) {
        separator = head.separator();
        notation = head.columns().get(0).notation();
        List<String> above = List.of();
        for (Line line : head.preamble()) {
            List<String> cells = separator.split(line.text());
            keys.add(key(cells));
            read(line.text(), false);
            // Names in one row may have their values in the next.
            for (int i = 0; above.size() > 1 && i < Math.min(above.size(), cells.size()); i++) {
                read(above.get(i) + "=" + cells.get(i), false);
            }
            above = cells.stream().anyMatch(cell -> Shape.of(cell).isValue()) ? List.of() : cells;
        }
        keys.removeIf(key -> key.chars().noneMatch(Character::isLetter));
    }

    private static Pattern setting(String names) {
        return Pattern.compile(KEY_START + "(?:" + names + ")" + UNIT_IN_KEY + VALUE);
    }

    /** A line's beginning, up to its first digit or separator. */
    private static String key(List<String> cells) {
        String first = "";
        for (int i = 0; i < cells.size() && first.isEmpty(); i++) {
            first = cells.get(i);
        }
        int end = 0;
        while (end < first.length() && !Character.isDigit(first.charAt(end))) {
            end++;
        }
        return first.substring(0, end);
    }

    /** Whether the line repeats one from above the data, as at the start of a block. */
    public boolean isRepeatedBy(Row row) {
        return keys.contains(key(row.cells()));
    }

    /** Takes a setting for the next block. */
    public void update(Row row) {
        read(row.line().text(), true);
    }

    private void read(String line, boolean overrides) {
        String text = line.substring(0, Math.min(line.length(), MAX_CHARS));
        Matcher found = RATE.matcher(text);
        double rate = 0;
        if (found.find()) {
            rate = number(found) * hertz(found);
        } else if (found.usePattern(INTERVAL).find(0)
                || found.usePattern(SAMPLE_PERIOD).find(0)) {
            rate = 1 / (number(found) * seconds(found));
        } else if (found.usePattern(START).find(0) && Double.isFinite(number(found))) {
            startSeconds = ClockText.split(text) == null ? number(found) * seconds(found) : startSeconds;
        } else if (found.usePattern(TIME_UNIT).find(0)) {
            timeScale = TimeScale.named(found.group(1)).orElse(null);
        }
        if (rate > 0 && Double.isFinite(rate) && (overrides || rateHz == 0)) {
            rateHz = rate;
        }
        List<String> cells = separator.split(text);
        ClockText clock = cells.size() > 1 && CLOCK.matcher(text).matches() ? ClockText.parse(cells.get(1)) : null;
        if (clock != null) {
            clockSeconds = clock.time().secondsSince(Timestamp.ZERO);
        }
    }

    private double number(Matcher setting) {
        String text = setting.group("number");
        boolean grouped = HERTZ.matcher(setting.group("after")).matches() && text.matches("\\d{1,3},\\d{3}");
        if (separator == Separator.COMMA && !grouped && !setting.group().contains("\"")) {
            text = text.replaceFirst(",.*", "");
        }
        String plain = notation.plain(text);
        for (Notation other : Notation.values()) {
            plain = plain == null ? other.plain(text) : plain;
        }
        return plain == null ? Double.NaN : Double.parseDouble(plain);
    }

    private static Stream<String> units(Matcher setting) {
        return Stream.of(setting.group("after"), setting.group("before")).filter(Objects::nonNull);
    }

    private static double hertz(Matcher setting) {
        for (String unit : units(setting).toList()) {
            Matcher hertz = HERTZ.matcher(unit);
            if (hertz.matches()) {
                return switch (hertz.group(1)) {
                    case "k", "K" -> 1e3;
                    case "M" -> 1e6;
                    case "G", "g" -> 1e9;
                    case "m" -> 1e-3;
                    default -> 1;
                };
            }
        }
        // "Sample rate: 10 ms" is an interval under the wrong name, and is better not guessed at.
        return units(setting).anyMatch(unit -> TimeScale.named(unit).isPresent()) ? Double.NaN : 1;
    }

    private static double seconds(Matcher setting) {
        return units(setting)
                .flatMap(unit -> TimeScale.named(unit).stream())
                .findFirst()
                .orElse(TimeScale.SECONDS)
                .seconds();
    }

    /** The stated rate, or 0. */
    public double rateHz() {
        return rateHz;
    }

    /** The stated time of the first sample, or 0. */
    public double startSeconds() {
        return startSeconds;
    }

    /** The stated time of day of the first sample, or 0. */
    public double clockSeconds() {
        return clockSeconds;
    }

    public Optional<TimeScale> timeScale() {
        return Optional.ofNullable(timeScale);
    }
}
