package dev.ringdown.wire.mapping;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ringdown.wire.json.Node;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a payload keeps one of its facts, such as its unit or its rate. */
sealed interface Field extends Serializable {
    /** The fact as text, or null if this payload lacks it. */
    @Nullable
    String in(JsonNode payload, String topic);

    /** Where it was sought, for a message. */
    String place();

    static Field read(Node node) {
        if (node.isList()) {
            if (node.items().isEmpty()) {
                throw node.refusal("the list is empty");
            }
            return new Joined(node.items().stream().map(Field::read).toList());
        }
        if (!node.hasFields()) {
            return node.text().startsWith("/")
                    ? new At(node.checked(() -> new Pointer(node.text())))
                    : new Constant(node.text());
        }
        node.allowOnly(List.of("topic", "text"));
        if (node.fields().size() != 1) {
            throw node.refusal("write {topic: NUMBER} or {text: TEXT}");
        }
        Node only = node.fields().get(0);
        if (only.key().equals("text")) {
            return new Constant(only.text());
        }
        if (only.positive() != Math.rint(only.positive())) {
            throw only.refusal("the parts of a topic are counted 1, 2, 3 and so on");
        }
        return new TopicPart((int) only.positive());
    }

    record Constant(String text) implements Field {
        @Override
        public String in(JsonNode payload, String topic) {
            return text;
        }

        @Override
        public String place() {
            return "'" + text + "'";
        }
    }

    record At(Pointer pointer) implements Field {
        @Override
        public @Nullable String in(JsonNode payload, String topic) {
            JsonNode found = pointer.in(payload);
            if (found.isDouble() && Double.isFinite(found.doubleValue())) {
                return found.decimalValue().toPlainString();
            }
            return found.isValueNode() ? found.asText() : null;
        }

        @Override
        public String place() {
            return pointer.written();
        }
    }

    /** The parts lie between the slashes, and count from 1. */
    record TopicPart(int number) implements Field {
        @Override
        public @Nullable String in(JsonNode payload, String topic) {
            String[] parts = topic.split("/", -1);
            return number <= parts.length && !parts[number - 1].isEmpty() ? parts[number - 1] : null;
        }

        @Override
        public String place() {
            return "part " + number + " of the topic";
        }
    }

    record Joined(List<Field> parts) implements Field {
        @Override
        public @Nullable String in(JsonNode payload, String topic) {
            List<@Nullable String> found = new ArrayList<>();
            parts.forEach(part -> found.add(part.in(payload, topic)));
            return found.contains(null) ? null : String.join("", found);
        }

        @Override
        public String place() {
            return parts.stream()
                    .filter(part -> !(part instanceof Constant))
                    .map(Field::place)
                    .collect(joining(" and "));
        }
    }
}
