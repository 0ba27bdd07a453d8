package dev.ringdown.wire.layout;

import dev.ringdown.api.Internal;
import java.nio.ByteOrder;

/** The layout of a binary frame, which docs/messages.md gives byte by byte. Topics hold it, so it cannot change. */
@Internal
public final class BinaryFrame {
    public static final ByteOrder ORDER = ByteOrder.LITTLE_ENDIAN;

    /** The bytes 0x89, R, D and F. No UTF-8 text begins with 0x89, so neither JSON nor line protocol can. */
    public static final int MAGIC = 0x46_44_52_89;

    public static final int VERSION = 1;

    /** Like version 1, but the channel is a list of names, and a block of samples follows for each. */
    public static final int VERSION_OF_CHANNELS = 2;

    /** What stands between the names of such a list. */
    public static final String CHANNEL_SEPARATOR = "\0";

    public static final int TYPE_FLOAT32 = 1;
    public static final int TYPE_INT16 = 2;

    /** From the magic to the rate. */
    public static final int HEADER_BYTES = 38;

    /** The scale and offset that precede the samples of an int16 frame. */
    public static final int SCALING_BYTES = 2 * Double.BYTES;

    public static final short MISSING_INT16 = Short.MIN_VALUE;

    private BinaryFrame() {}
}
