package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.wire.json.Json;
import dev.ringdown.wire.layout.Unicode;

/**
 * Input that could not be used.
 *
 * @param reason a stable code
 * @param detail a sentence that names the cause
 * @param payload the input's beginning; anything longer is cut
 */
@Internal
public record Rejection(String reason, String detail, Origin origin, String payload) {
    /** Enough to recognise a message, and too little for bad input to fill the rejected topic. */
    static final int PAYLOAD_CHARS = 256;

    /** A detail may quote its input, so it needs a bound as well. */
    private static final int DETAIL_CHARS = 512;

    public Rejection {
        detail = wellFormed(Unicode.beginning(detail, DETAIL_CHARS));
        payload = wellFormed(Unicode.beginning(payload, PAYLOAD_CHARS));
    }

    /** A frame that was decoded and then refused. Its bytes are gone by then, so the payload is written anew. */
    public static Rejection ofRefused(Sensor sensor, Frame frame, Origin origin, Refusal refusal, String detail) {
        Frame head = frame.slice(0, frame.isEven() ? Math.min(frame.size(), PAYLOAD_CHARS) : 1);
        return new Rejection(
                Json.code(refusal), detail, origin, new String(SampleEncoder.message(sensor, head), UTF_8));
    }

    /** Strict JSON readers refuse half of a surrogate pair, which a detail may have quoted. */
    private static String wellFormed(String text) {
        return Unicode.hasLoneSurrogate(text) ? new String(text.getBytes(UTF_8), UTF_8) : text;
    }
}
