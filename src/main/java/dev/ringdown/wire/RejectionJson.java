package dev.ringdown.wire;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Origin;
import dev.ringdown.wire.json.Json;

/** Writes messages for the rejected topic. */
@Internal
public final class RejectionJson {
    private RejectionJson() {}

    public static byte[] encode(Rejection rejection) {
        return Json.output(json -> {
            json.writeStringField("reason", rejection.reason());
            json.writeStringField("detail", rejection.detail());
            Origin origin = rejection.origin();
            if (origin.isFile()) {
                json.writeStringField("file", origin.name());
                json.writeNumberField("line", origin.position());
            } else {
                json.writeStringField("topic", origin.name());
                json.writeNumberField("partition", origin.partition());
                json.writeNumberField("offset", origin.position());
            }
            json.writeStringField("payload", rejection.payload());
        });
    }
}
