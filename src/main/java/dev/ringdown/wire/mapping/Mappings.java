package dev.ringdown.wire.mapping;

import static java.util.Objects.requireNonNullElse;

import dev.ringdown.api.Internal;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.json.Node;
import dev.ringdown.wire.read.Names;
import dev.ringdown.wire.read.UnusableMessage;
import dev.ringdown.wire.read.UnusableMessage.Reason;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** What a mapping file says: the layouts of foreign payloads, in the order in which they are tried. */
@Internal
public final class Mappings implements Serializable {
    public static final Mappings NONE = new Mappings(List.of());

    private static final long serialVersionUID = 1L;

    /** As in a sample message. */
    private static final Pattern UNIT_OF_MEASUREMENT = Pattern.compile("\\P{C}{1,32}");

    private final Mapping[] entries;

    private Mappings(List<Mapping> entries) {
        this.entries = entries.toArray(Mapping[]::new);
    }

    /** Reads YAML or JSON. A mistake throws an {@link IllegalArgumentException} that gives its line and key. */
    public static Mappings read(Path file) throws IOException {
        Node root = Node.read(file);
        root.allowOnly(List.of("mappings"));
        Node list = root.required("mappings");
        if (list.items().isEmpty()) {
            throw list.refusal("the list is empty");
        }
        return new Mappings(list.items().stream().map(Mappings::entry).toList());
    }

    public boolean isEmpty() {
        return entries.length == 0;
    }

    List<Mapping> entries() {
        return List.of(entries);
    }

    private static Mapping entry(Node entry) {
        entry.allowOnly(List.of(
                "topic", "unit", "time", "time_of", "continuous", "rate_hz", "measured_in", "scale", "channels"));
        Field time = entry.optional("time", Field::read);
        Field rate = entry.optional("rate_hz", Field::read);
        if (time instanceof Field.Constant) {
            throw entry.required("time")
                    .refusal("a pointer such as /ts is expected; leave the key out if the payload has no time");
        }
        if (rate instanceof Field.Constant constant && Double.isNaN(Mapping.rateOf(constant.text()))) {
            throw entry.required("rate_hz").refusal("a number above 0 is expected, or a pointer such as /rate");
        }
        boolean continuous = isTrue(entry, "continuous");
        if (continuous && time != null) {
            throw entry.required("continuous").refusal("this is only for payloads without a time");
        }
        Node channels = entry.required("channels");
        if (channels.fields().isEmpty()) {
            throw channels.refusal("at least one channel is expected, as in x: /accel/x");
        }
        return new Mapping(
                entry.line(),
                entry.optional("topic", Node::text),
                Field.read(entry.required("unit")),
                time,
                "last"
                        .equals(entry.optional(
                                "time_of", node -> node.oneOf(new String[] {"first", "last"}, word -> word))),
                continuous,
                rate,
                channels.fields().stream()
                        .map(channel -> channel(channel, entry))
                        .toList());
    }

    /** A waveform takes the entry's scale and unit of measurement, unless it has its own. A condition does not. */
    private static Mapping.Channel channel(Node channel, Node entry) {
        try {
            var unused = Names.checked(channel.key(), "channel", Reason.INVALID_CHANNEL);
        } catch (UnusableMessage e) {
            throw channel.refusal(String.valueOf(e.getMessage()));
        }
        List<Node> sources = new ArrayList<>(Channels.isCondition(channel.key()) ? List.of() : List.of(entry));
        if (channel.hasFields()) {
            channel.allowOnly(List.of("values", "scale", "measured_in", "optional"));
            sources.add(channel);
        }
        double scale = 1;
        String measuredIn = null;
        for (Node source : sources) {
            scale = requireNonNullElse(source.optional("scale", Node::positive), scale);
            String label = source.optional("measured_in", Node::text);
            if (label != null && !UNIT_OF_MEASUREMENT.matcher(label).matches()) {
                throw source.required("measured_in").refusal("a unit such as g is expected, of up to 32 characters");
            }
            measuredIn = label == null ? measuredIn : label;
        }
        Node values = channel.hasFields() ? channel.required("values") : channel;
        String pointer = values.text();
        return new Mapping.Channel(
                channel.key(),
                values.checked(() -> new Pointer(pointer)),
                scale,
                measuredIn,
                channel.hasFields() && isTrue(channel, "optional"));
    }

    private static boolean isTrue(Node parent, String key) {
        return "true".equals(parent.optional(key, node -> node.oneOf(new String[] {"true", "false"}, word -> word)));
    }
}
