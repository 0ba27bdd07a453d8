package dev.ringdown.recording.arrays;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Takes apart a variable's name. A struct's field, or a group's member, is named {@code struct.field}. */
final class Names {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\d]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern WORD = Pattern.compile("\\p{L}+|[1-9]\\d*|0(?!\\d)");

    /** A shorter word does not stand for those that begin with it, as "acc" does for "accel". */
    private static final int ABBREVIATION = 3;

    private Names() {}

    static List<String> path(String name) {
        return List.of(name.split("\\.", -1));
    }

    static String leaf(String name) {
        return name.substring(name.lastIndexOf('.') + 1);
    }

    /** The leaf in one spelling: "sampleRateHz" and "Sample rate (Hz)" are both "sample_rate_hz". */
    static String plain(String name) {
        return String.join(
                        "_",
                        BETWEEN_WORDS
                                .splitAsStream(leaf(name))
                                .filter(word -> !word.isEmpty())
                                .toList())
                .toLowerCase(Locale.ROOT);
    }

    /** The words and numbers of each part of the path. */
    static List<List<String>> words(String name) {
        return path(name).stream()
                .map(part -> WORD.matcher(plain(part))
                        .results()
                        .map(word -> word.group())
                        .toList())
                .toList();
    }

    static boolean alike(String word, String other) {
        return word.equals(other)
                || (Math.min(word.length(), other.length()) >= ABBREVIATION
                        && Character.isLetter(word.charAt(0))
                        && (word.startsWith(other) || other.startsWith(word)));
    }
}
