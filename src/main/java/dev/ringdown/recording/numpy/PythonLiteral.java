package dev.ringdown.recording.numpy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** Parses the Python literal that heads a .npy file. Nothing in it is evaluated. */
final class PythonLiteral {
    private static final Pattern TOKEN =
            Pattern.compile("'(?:[^'\\\\]++|\\\\.)*+'|\"(?:[^\"\\\\]++|\\\\.)*+\"|[()\\[\\]{}]|\\d+|True|False|None");

    private PythonLiteral() {}

    /** A tuple, list or dictionary is a list, the last with keys and values in turn. All else is a string. */
    static List<?> parse(String text) throws IOException {
        Iterator<String> tokens =
                TOKEN.matcher(text).results().map(token -> token.group()).iterator();
        if (!tokens.hasNext() || !tokens.next().equals("{")) {
            throw new IOException("no dictionary");
        }
        return items(tokens);
    }

    private static List<Object> items(Iterator<String> tokens) {
        List<Object> items = new ArrayList<>();
        for (String token = tokens.next(); !")]}".contains(token); token = tokens.next()) {
            if ("([{".contains(token)) {
                items.add(items(tokens));
            } else {
                items.add(
                        token.startsWith("'") || token.startsWith("\"")
                                ? token.substring(1, token.length() - 1)
                                : token);
            }
        }
        return items;
    }
}
