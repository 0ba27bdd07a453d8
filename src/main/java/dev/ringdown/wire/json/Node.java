package dev.ringdown.wire.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import dev.ringdown.api.Internal;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A value of a YAML or JSON document that knows where it was written, so that a mistake is refused by line and key.
 * Every refusal is an {@link IllegalArgumentException}. Values stay as written: a unit named 007 is not the number 7.
 *
 * @param path the keys that lead to it, such as {@code channels.x.scale}
 */
@Internal
public record Node(int line, String path, String key, JsonToken token, String written, List<Node> children) {
    /** Twice what a description needs. */
    private static final int DEEPEST = 12;

    private static final int LONGEST_QUOTE = 60;

    /** Reads a file of YAML, or of JSON if it is named so: YAML holds all of JSON but for tabs as indentation. */
    public static Node read(Path file) throws IOException {
        return parse(file.toString().endsWith(".json") ? Json.FACTORY : new YAMLFactory(), Files.readAllBytes(file));
    }

    /** An empty document reads as a value that is blank. */
    public static Node parse(JsonFactory format, byte[] document) {
        try (JsonParser parser = format.createParser(document)) {
            if (parser.nextToken() == null) {
                return new Node(1, "", "", JsonToken.VALUE_NULL, "", List.of());
            }
            Node root = read(parser, lineOf(parser), "", "", 0);
            if (parser.nextToken() != null) {
                throw refusal(lineOf(parser), "", "a second document begins here; there must be only one");
            }
            return root;
        } catch (JsonProcessingException e) {
            JsonLocation at = e.getLocation();
            // The YAML parser's indented lines quote the file and draw an arrow.
            String cause = e.getOriginalMessage()
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith(" "))
                    .collect(Collectors.joining(": "));
            String hint = cause.contains("alias") ? "; a pattern that begins with * needs quotes" : "";
            throw refusal(
                    at == null ? 1 : at.getLineNr(), "", "not valid " + format.getFormatName() + ": " + cause + hint);
        } catch (IOException e) {
            throw new IllegalArgumentException("not readable text: " + e.getMessage(), e);
        }
    }

    private static Node read(JsonParser parser, int line, String path, String key, int depth) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == null || depth > DEEPEST) {
            throw refusal(line, path, token == null ? "the text ends too soon" : "nested too deeply");
        }
        if (parser instanceof YAMLParser yaml && yaml.isCurrentAlias()) {
            throw refusal(line, path, "YAML's aliases are not read; a pattern that begins with * needs quotes");
        }
        String written = parser.getText();
        List<Node> children = new ArrayList<>();
        Set<String> names = new HashSet<>();
        while (token == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
            // An entry's keys are named alike in a file and in a command.
            children.add(read(
                    parser, lineOf(parser), depth == 1 && path.matches("assets|mappings") ? "" : path, key, depth + 1));
        }
        while (token == JsonToken.START_OBJECT && parser.nextToken() == JsonToken.FIELD_NAME) {
            String name = parser.currentName();
            String longer = (path.isEmpty() ? "" : path + ".") + shortened(name);
            int nameLine = lineOf(parser);
            if (!names.add(name)) {
                throw refusal(nameLine, longer, "this key is written twice");
            }
            parser.nextToken();
            children.add(read(parser, nameLine, longer, name, depth + 1));
        }
        return new Node(line, path, key, token, written, children);
    }

    private static int lineOf(JsonParser parser) {
        return parser.currentTokenLocation().getLineNr();
    }

    private static String shortened(String text) {
        return text.codePointCount(0, text.length()) > LONGEST_QUOTE
                ? text.substring(0, text.offsetByCodePoints(0, LONGEST_QUOTE)) + "…"
                : text;
    }

    private static IllegalArgumentException refusal(int line, String path, String why) {
        return new IllegalArgumentException("line " + line + (path.isEmpty() ? "" : ", " + path) + ": " + why);
    }

    public IllegalArgumentException refusal(String why) {
        return refusal(line, path, why);
    }

    /** Gives another's refusal this place. */
    public <T> T checked(Supplier<T> making) {
        try {
            return making.get();
        } catch (IllegalArgumentException e) {
            throw refusal(String.valueOf(e.getMessage()));
        }
    }

    public boolean isBlank() {
        return token == JsonToken.VALUE_NULL || written.isBlank();
    }

    public boolean hasFields() {
        return token == JsonToken.START_OBJECT;
    }

    public boolean isList() {
        return token == JsonToken.START_ARRAY;
    }

    public List<Node> items() {
        if (!isList()) {
            throw refusal("a list is expected: [a, b], or lines that begin with a dash");
        }
        return children;
    }

    public List<Node> fields() {
        if (token != JsonToken.START_OBJECT) {
            throw refusal("'key: value' pairs are expected");
        }
        return children;
    }

    public void allowOnly(List<String> keys) {
        for (Node field : fields()) {
            if (!keys.contains(field.key)) {
                throw field.refusal("there is no such key" + Spelling.advice(field.key, keys));
            }
        }
    }

    public <T> @Nullable T optional(String name, Function<Node, T> reader) {
        return fields().stream()
                .filter(field -> field.key.equals(name))
                .findFirst()
                .map(reader)
                .orElse(null);
    }

    public Node required(String name) {
        Node field = optional(name, Function.identity());
        if (field == null) {
            throw refusal("the key '" + name + "' is missing");
        }
        return field;
    }

    public String text() {
        if (!token.isScalarValue() || isBlank()) {
            throw refusal("a plain value is expected");
        }
        return written;
    }

    public double number() {
        return number(text());
    }

    /** Reads a part of this value. */
    public double number(String text) {
        try {
            double value = text.length() > LONGEST_QUOTE ? Double.NaN : new BigDecimal(text.strip()).doubleValue();
            if (!Double.isFinite(value)) {
                throw refusal(shortened(text) + " is too large or too long");
            }
            return value;
        } catch (NumberFormatException e) {
            throw refusal("'" + text + "' is not a number");
        }
    }

    public double positive() {
        double value = number();
        if (value <= 0) {
            throw refusal("it must be above 0, not " + written);
        }
        return value;
    }

    public <T> T oneOf(T[] choices, Function<T, String> code) {
        String text = text();
        return Stream.of(choices)
                .filter(choice -> code.apply(choice).equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> refusal("'" + shortened(text) + "' is not known"
                        + Spelling.advice(
                                shortened(text), Stream.of(choices).map(code).toList())));
    }
}
