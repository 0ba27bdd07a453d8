package dev.ringdown.wire.mapping;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.ringdown.wire.read.JsonSampleReader;
import dev.ringdown.wire.read.UnusableMessage;
import dev.ringdown.wire.read.UnusableMessage.Reason;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Pointer (RFC 6901) in which one step may be {@code *}: each row of a list, or of an object of numbered rows.
 */
record Pointer(String written) implements Serializable {
    private static final String EACH = "/*";
    private static final Pattern ROW_NUMBER = Pattern.compile("\\d{1,9}");

    Pointer {
        if (!written.startsWith("/")) {
            throw new IllegalArgumentException(
                    "a JSON Pointer begins with /, as in /data/x, but this is '" + written + "'");
        }
        if (Stream.of(written.split("/", -1)).filter("*"::equals).count() > 1) {
            throw new IllegalArgumentException("only one step of a pointer can be *");
        }
    }

    /** What is there, which is a missing node if it is absent or null. */
    JsonNode in(JsonNode payload) {
        JsonNode found = payload.at(written);
        return found.isNull() ? MissingNode.getInstance() : found;
    }

    /** The samples that it points at, with NaN for a missing one. Null if the payload has none there. */
    double @Nullable [] samples(JsonNode payload) throws UnusableMessage {
        int star = (written + "/").indexOf(EACH + "/");
        JsonNode found = star < 0 ? in(payload) : payload.at(written.substring(0, star));
        if (!found.isContainerNode()) {
            return star >= 0 || found.isMissingNode() ? null : new double[] {number(found)};
        }
        JsonPointer inRow = JsonPointer.compile(star < 0 ? "" : written.substring(star + EACH.length()));
        List<JsonNode> cells = rows(found).stream().map(row -> row.at(inRow)).toList();
        if (cells.stream().allMatch(JsonNode::isMissingNode)) {
            return null;
        }
        double[] samples = new double[cells.size()];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = cells.get(i).isNull() || cells.get(i).isMissingNode() ? Double.NaN : number(cells.get(i));
        }
        return samples;
    }

    /** An object's rows are put in the order of their numbers, and a number that is left out is a missing row. */
    private static List<JsonNode> rows(JsonNode table) throws UnusableMessage {
        if (table.isArray()) {
            return table.valueStream().toList();
        }
        TreeMap<Integer, JsonNode> numbered = new TreeMap<>();
        for (Map.Entry<String, JsonNode> row : table.properties()) {
            if (!ROW_NUMBER.matcher(row.getKey()).matches()) {
                return List.of();
            }
            numbered.put(Integer.valueOf(row.getKey()), row.getValue());
        }
        if (numbered.isEmpty()) {
            return List.of();
        }
        JsonSampleReader.requireWithinLimits(1, numbered.lastKey() - numbered.firstKey() + 1L);
        return IntStream.rangeClosed(numbered.firstKey(), numbered.lastKey())
                .mapToObj(number -> numbered.getOrDefault(number, MissingNode.getInstance()))
                .toList();
    }

    /** Firmware often prints its numbers into strings. */
    private double number(JsonNode cell) throws UnusableMessage {
        double value = cell.isNumber() ? cell.doubleValue() : cell.isTextual() ? cell.asDouble(Double.NaN) : Double.NaN;
        if (!Double.isFinite(value)) {
            String found = cell.isContainerNode()
                    ? "rows; point into each, as in " + written + "/*/0 or " + written + "/*/x"
                    : cell.toString();
            throw new UnusableMessage(
                    Reason.INVALID_VALUE, "Numbers are expected at " + written + ", but it holds " + found + ".");
        }
        return value;
    }
}
