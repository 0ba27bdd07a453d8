package dev.ringdown.wire.mapping;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.ringdown.signal.Origin;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.read.JsonSampleReader;
import dev.ringdown.wire.read.UnusableMessage;
import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;

/** Reads a payload by the first mapping that fits it. It remembers times, so each thread needs its own. */
final class MappedReader {
    private static final ObjectReader JSON =
            new ObjectMapper(JsonSampleReader.factory()).reader().with(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private final List<Mapping> mappings;
    private final ArrivalClocks clocks = new ArrivalClocks();

    /** What the mappings made of a payload. */
    sealed interface Outcome {}

    /** The mapping at this line of its file fitted. If the payload was not {@code timed}, its times were made up. */
    record Mapped(Decoded.Samples samples, int line, boolean timed) implements Outcome {}

    /** No mapping fitted, and why not. The reason is empty for a payload that is not JSON. */
    record Unmapped(String why) implements Outcome {}

    MappedReader(Mappings mappings) {
        this.mappings = mappings.entries();
    }

    /** Throws if a payload has a mapping's layout, but cannot be used. */
    Outcome read(byte[] payload, Arrival arrival, Origin origin) throws UnusableMessage {
        JsonNode tree;
        try {
            tree = JSON.readTree(payload);
        } catch (IOException notJson) {
            return new Unmapped("");
        }
        if (!tree.isContainerNode()) {
            return new Unmapped("");
        }
        StringJoiner reasons = new StringJoiner("; ", "No mapping fits the payload: ", ".");
        for (Mapping mapping : mappings) {
            try {
                return new Mapped(mapping.apply(tree, arrival, clocks, origin), mapping.line(), mapping.time() != null);
            } catch (Mapping.Mismatch mismatch) {
                reasons.add("the one at line " + mapping.line() + " " + mismatch.getMessage());
            }
        }
        return new Unmapped(reasons.toString());
    }
}
