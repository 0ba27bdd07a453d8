package dev.ringdown.wire.output;

import dev.ringdown.api.Internal;
import dev.ringdown.health.peers.Comparison;
import dev.ringdown.health.peers.Peer;
import dev.ringdown.wire.json.Json;
import java.util.Arrays;

/** Writes the {@code peers} field of a status. */
@Internal
public final class PeersJson {
    private PeersJson() {}

    public static String verdict(Peer peer) {
        if (peer.comparison().standings().isEmpty()) {
            return "none";
        }
        return peer.isUnlike() ? "unlike" : "like";
    }

    /** Appends the field, and leaves the rest of the status as it was written. */
    public static byte[] added(byte[] status, String pattern, Peer peer) {
        Comparison comparison = peer.comparison();
        byte[] tail = Json.object(json -> {
            json.writeObjectFieldStart("peers");
            json.writeStringField("pattern", pattern);
            json.writeNumberField("count", comparison.count());
            json.writeStringField("verdict", verdict(peer));
            if (comparison.standings().isEmpty()) {
                json.writeStringField("reason", comparison.reason());
            }
            json.writeArrayFieldStart("quantities");
            for (Comparison.Standing standing : comparison.standings()) {
                json.writeStartObject();
                json.writeStringField("quantity", Json.code(standing.trait()));
                Json.number(json, "value", standing.value());
                Json.number(json, "median", standing.median());
                Json.number(json, "low", standing.low());
                Json.number(json, "high", standing.high());
                json.writeEndObject();
            }
            json.writeEndArray();
            json.writeEndObject();
        });
        tail[0] = ',';
        byte[] whole = Arrays.copyOf(status, status.length - 1 + tail.length);
        System.arraycopy(tail, 0, whole, status.length - 1, tail.length);
        return whole;
    }
}
