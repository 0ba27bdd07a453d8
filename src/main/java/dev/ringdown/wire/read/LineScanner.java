package dev.ringdown.wire.read;

import dev.ringdown.wire.read.UnusableMessage.Reason;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The syntax of InfluxDB line protocol: {@code measurement,tag=text field=1.5,other="text" time}. */
final class LineScanner {
    /** InfluxDB's own limit for a string, and room for a thousand fields. */
    private static final int MAX_LINE_CHARS = 64 << 10;

    /** The fields are as written, without those that are strings. The time is empty if there is none. */
    record Point(String measurement, NavigableMap<String, String> tags, Map<String, String> fields, String time) {}

    private final String text;
    private int at;
    private int start;
    private int limit;

    LineScanner(String text) {
        this.text = text;
    }

    /** Moves to the next line that is neither blank nor a comment. */
    boolean hasLine() {
        while (at < text.length()) {
            char first = text.charAt(at);
            if (first == '#') {
                at = endOfLine(at);
            } else if (first <= ' ' || first == '\uFEFF') {
                at++;
            } else {
                start = at;
                return true;
            }
        }
        return false;
    }

    /** Reads the line. With {@code multiline}, a string may hold line breaks. */
    Point point(boolean multiline) throws UnusableMessage {
        limit = Math.min(multiline ? text.length() : endOfLine(start), start + MAX_LINE_CHARS);
        try {
            String measurement = name(", ", "a measurement");
            NavigableMap<String, String> tags = new TreeMap<>();
            while (take(',')) {
                tags.put(key("a tag"), name(", ", "a tag's value"));
            }
            Map<String, String> fields = fields();
            skipSpaces();
            String time = word();
            skipSpaces();
            if (at < text.length() && text.charAt(at) != '\n') {
                throw expected("the end of the line");
            }
            return new Point(measurement, tags, fields, time);
        } catch (UnusableMessage e) {
            // A quote that was never closed must not take the following lines with it.
            at = endOfLine(start);
            if (at - start > MAX_LINE_CHARS) {
                throw new UnusableMessage(Reason.TOO_LARGE, "A line has over " + MAX_LINE_CHARS + " characters.");
            }
            throw e;
        }
    }

    /** The text of the line that was read last. */
    String line() {
        return text.substring(start, at);
    }

    private Map<String, String> fields() throws UnusableMessage {
        Map<String, String> fields = new LinkedHashMap<>();
        skipSpaces();
        do {
            String key = key("a field");
            if (take('"')) {
                skipString();
            } else {
                fields.put(key, word());
            }
        } while (take(','));
        return fields;
    }

    private String key(String what) throws UnusableMessage {
        String key = name(",= ", what);
        if (!take('=')) {
            throw expected("\"=\" after the name of " + what);
        }
        return key;
    }

    private String name(String ends, String what) throws UnusableMessage {
        StringBuilder name = new StringBuilder();
        while (at < limit && text.charAt(at) != '\n' && ends.indexOf(text.charAt(at)) < 0) {
            // Before anything else a backslash is itself.
            if (text.charAt(at) == '\\' && at + 1 < limit && ",= ".indexOf(text.charAt(at + 1)) >= 0) {
                at++;
            }
            name.append(text.charAt(at++));
        }
        if (name.isEmpty()) {
            throw expected(what);
        }
        return name.toString();
    }

    private String word() {
        int from = at;
        while (at < limit && text.charAt(at) > ' ' && text.charAt(at) != ',') {
            at++;
        }
        return text.substring(from, at);
    }

    private void skipString() throws UnusableMessage {
        while (!take('"')) {
            if (at >= limit) {
                throw expected("a closing quote");
            }
            at += text.charAt(at) == '\\' ? 2 : 1;
        }
    }

    private void skipSpaces() {
        while (at < limit && text.charAt(at) <= ' ' && text.charAt(at) != '\n') {
            at++;
        }
    }

    private boolean take(char wanted) {
        boolean found = at < limit && text.charAt(at) == wanted;
        at += found ? 1 : 0;
        return found;
    }

    private int endOfLine(int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }

    private UnusableMessage expected(String what) {
        return new UnusableMessage(
                Reason.INVALID_LINE, "Line protocol needs " + what + " at character " + (at - start + 1) + ".");
    }
}
