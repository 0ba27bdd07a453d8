package dev.ringdown.wire.read;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Origin;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.json.Json;

/** Stops the decoding of one message. It has no stack trace, so a flood of bad input stays cheap. */
@Internal
public final class UnusableMessage extends Exception {
    private static final long serialVersionUID = 1L;

    /** Rejections hold these by name. */
    public enum Reason {
        EMPTY,
        TOO_LARGE,
        NOT_JSON,
        NOT_AN_OBJECT,
        MISSING_UNIT,
        INVALID_UNIT,
        INVALID_CHANNEL,
        MISSING_TIME,
        INVALID_TIME,
        MISSING_VALUE,
        INVALID_VALUE,
        MISSING_RATE,
        INVALID_RATE,
        INVALID_MEASURED_IN,
        INVALID_COMMAND,
        INVALID_LINE,
        INVALID_FRAME,
        UNMAPPED
    }

    private final Reason reason;
    private final String detail;

    public UnusableMessage(Reason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
        this.detail = detail;
    }

    public Decoded rejected(Origin origin, String payload) {
        return new Decoded.Rejected(new Rejection(Json.code(reason), detail, origin, payload));
    }
}
