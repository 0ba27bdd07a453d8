package dev.ringdown.wire.asset;

import dev.ringdown.asset.Asset;
import dev.ringdown.asset.AssetKind;
import dev.ringdown.asset.Bearing;
import dev.ringdown.asset.IsoGroup;
import dev.ringdown.asset.MotionUnit;
import dev.ringdown.health.Limit;
import dev.ringdown.wire.json.Node;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads the keys that describe a machine, which a file's entry and a command share. */
final class AssetKeys {
    static final List<String> NAMES =
            List.of("kind", "speed_rpm", "iso_20816", "bearings", "channels", "limits", "together");

    private static final List<String> ORDERS = List.of("outer", "inner", "ball");
    private static final List<String> GEOMETRY =
            List.of("balls", "ball_diameter", "pitch_diameter", "contact_angle_deg");
    private static final int FEWEST_BALLS = 3;
    private static final int MOST_BALLS = 1000;

    private AssetKeys() {}

    static Asset read(Node entry) {
        return new Asset(
                entry.optional("kind", kind -> kind.oneOf(AssetKind.values(), AssetKind::code)),
                entry.optional("speed_rpm", Node::positive),
                entry.optional("iso_20816", group -> group.oneOf(IsoGroup.values(), IsoGroup::code)),
                entry.optional(
                        "bearings",
                        list -> list.items().stream().map(AssetKeys::bearing).toList()),
                Objects.requireNonNullElse(entry.optional("channels", AssetKeys::channels), List.of()),
                Objects.requireNonNullElse(entry.optional("limits", AssetKeys::limits), Map.of()),
                entry.optional(
                        "together",
                        list -> list.items().stream().map(Node::text).toList()));
    }

    private static Bearing bearing(Node node) {
        node.allowOnly(Stream.concat(ORDERS.stream(), GEOMETRY.stream()).toList());
        long orders = node.fields().stream()
                .filter(field -> ORDERS.contains(field.key()))
                .count();
        if (orders == node.fields().size()) {
            return new Bearing(
                    node.required("outer").positive(),
                    node.required("inner").positive(),
                    node.required("ball").positive());
        }
        if (orders > 0) {
            throw node.refusal("give either the defect frequencies (outer, inner, ball) or the geometry, not both");
        }
        double balls = node.required("balls").number();
        if (balls != Math.rint(balls) || balls < FEWEST_BALLS || balls > MOST_BALLS) {
            throw node.required("balls")
                    .refusal("it must be a whole number from " + FEWEST_BALLS + " to " + MOST_BALLS);
        }
        double ball = node.required("ball_diameter").positive();
        double pitch = node.required("pitch_diameter").positive();
        if (ball >= pitch || Double.isInfinite(pitch / ball)) {
            throw node.required("ball_diameter").refusal("it must be less than pitch_diameter, and in the same unit");
        }
        double angle = Objects.requireNonNullElse(node.optional("contact_angle_deg", Node::number), 0.0);
        if (angle < 0 || angle > 90) {
            throw node.required("contact_angle_deg").refusal("it must be from 0 to 90");
        }
        return Bearing.of((int) balls, ball, pitch, angle);
    }

    /** A list of mappings lets a pattern occur twice, as it may once entries are merged. */
    private static List<Asset.Channel> channels(Node node) {
        return (node.isList() ? node.items() : List.of(node))
                .stream()
                        .flatMap(mapping -> mapping.fields().stream())
                        .map(AssetKeys::channel)
                        .toList();
    }

    private static Asset.Channel channel(Node node) {
        if (node.key().isBlank()) {
            throw node.refusal("a channel's name cannot be blank; \"*\" is every channel");
        }
        node.allowOnly(List.of("measured_in", "scale", "reading"));
        return new Asset.Channel(
                node.key(),
                node.optional("measured_in", AssetKeys::unit),
                node.optional("scale", Node::positive),
                node.optional("reading", reading -> reading.oneOf(new Boolean[] {false, true}, AssetKeys::reading)));
    }

    static String reading(boolean rms) {
        return rms ? "rms" : "waveform";
    }

    private static MotionUnit unit(Node node) {
        MotionUnit spelt = MotionUnit.of(node.text());
        return spelt != null ? spelt : node.oneOf(MotionUnit.values(), MotionUnit::code);
    }

    private static Map<String, Double> limits(Node node) {
        node.allowOnly(Stream.of(Limit.values()).map(Limit::code).toList());
        Map<String, Double> limits = new HashMap<>();
        for (Node field : node.fields()) {
            double value = field.number();
            limits.put(field.key(), field.checked(() -> {
                Limit.named(field.key()).check(value);
                return value;
            }));
        }
        return limits;
    }
}
