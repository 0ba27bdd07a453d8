package dev.ringdown.wire;

import dev.ringdown.signal.Origin;

/** Stops the decoding of one message. It has no stack trace, so a flood of bad input stays cheap. */
final class UnusableMessage extends Exception {
    private static final long serialVersionUID = 1L;

    /** Rejections hold these by name. */
    enum Reason {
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
        INVALID_COMMAND,
        INVALID_LINE,
        INVALID_FRAME
    }

    private final Reason reason;
    private final String detail;

    UnusableMessage(Reason reason, String detail) {
        super(detail, null, false, false);
        this.reason = reason;
        this.detail = detail;
    }

    Decoded rejected(Origin origin, String payload) {
        return new Decoded.Rejected(new Rejection(Json.code(reason), detail, origin, payload));
    }
}
