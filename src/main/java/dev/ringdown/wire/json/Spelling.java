package dev.ringdown.wire.json;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds the name that was probably meant. */
final class Spelling {
    private Spelling() {}

    /** The end of a refusal: the nearest name, if any is near, and then all of them. */
    static String advice(String wrong, List<String> names) {
        String plain = wrong.toLowerCase(Locale.ROOT);
        return names.stream()
                        .filter(name -> (plain.length() > 2 && name.contains(plain))
                                || 2 * edits(plain, name) <= Math.max(plain.length(), name.length()))
                        .min(Comparator.comparingInt(name -> edits(plain, name)))
                        .map(name -> "; did you mean '" + name + "'? The")
                        .orElse("; the")
                + " choices are " + String.join(", ", names);
    }

    /** Levenshtein's distance. */
    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
