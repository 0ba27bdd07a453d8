package dev.ringdown.wire.layout;

import dev.ringdown.api.Internal;

/** The limits of a frame of samples, in any format. */
@Internal
public final class FrameLimits {
    /** Keeps a decoded frame within 8 MB. */
    public static final int MAX_VALUES = 1_000_000;

    /** Above the fastest oscilloscope, and low enough for a time stamp to tell samples apart. */
    public static final double MAX_RATE_HZ = 1e13;

    /** In one message. It is also the default limit of a unit's channels. */
    public static final int MAX_CHANNELS = 1024;

    private FrameLimits() {}
}
