package dev.ringdown.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Origin;
import dev.ringdown.wire.read.BinaryFrameReader;
import dev.ringdown.wire.read.ConditionNames;
import dev.ringdown.wire.read.JsonSampleReader;
import dev.ringdown.wire.read.LineProtocolReader;
import dev.ringdown.wire.read.UnusableMessage;
import dev.ringdown.wire.read.UnusableMessage.Reason;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads messages of the samples topic. It reuses a buffer, so each thread needs its own. */
@Internal
public final class SampleDecoder {
    /** The tags of line protocol that name the unit, unless the line is from a known input of Telegraf. */
    public static final List<String> DEFAULT_UNIT_TAGS = LineProtocolReader.DEFAULT_UNIT_TAGS;

    /** Sixteen times what a Kafka broker accepts by default. */
    public static final int MAX_MESSAGE_BYTES = 16 << 20;

    private static final int MAX_BYTES_PER_CHAR = 4;

    private final JsonSampleReader json = new JsonSampleReader();
    private final BinaryFrameReader binary = new BinaryFrameReader();
    private final LineProtocolReader lines;

    public SampleDecoder() {
        this(List.of());
    }

    /** The first of the tags that a line has is its unit. An entry such as {@code cabinet/host} joins two. */
    public SampleDecoder(List<String> unitTags) {
        this(unitTags, List.of());
    }

    /**
     * @param unitTags none, to let each line's kind decide
     * @param conditions as {@link ConditionNames} takes them
     */
    public SampleDecoder(List<String> unitTags, List<String> conditions) {
        lines = new LineProtocolReader(unitTags, new ConditionNames(conditions));
    }

    /** Gives one result for JSON or a binary frame, and one for each line that is not passed over. It never throws. */
    public List<Decoded> decodeAll(byte @Nullable [] payload, Origin origin) {
        if (payload != null
                && payload.length <= MAX_MESSAGE_BYTES
                && !BinaryFrameReader.recognises(payload)
                && LineProtocolReader.recognises(payload)) {
            return lines.read(payload, origin);
        }
        return List.of(decode(payload, origin));
    }

    /** Gives the samples of a JSON message or a binary frame, or the reason why there are none. It never throws. */
    public Decoded decode(byte @Nullable [] payload, Origin origin) {
        try {
            if (payload == null) {
                throw new UnusableMessage(Reason.EMPTY, "The message is null.");
            }
            if (payload.length > MAX_MESSAGE_BYTES) {
                throw new UnusableMessage(
                        Reason.TOO_LARGE,
                        "The message has " + payload.length + " bytes; the limit is " + MAX_MESSAGE_BYTES + ".");
            }
            return BinaryFrameReader.recognises(payload) ? binary.read(payload, origin) : json.read(payload, origin);
        } catch (UnusableMessage e) {
            return e.rejected(origin, beginning(payload));
        }
    }

    /** What a rejection quotes of a payload. */
    public static String beginning(byte @Nullable [] payload) {
        if (payload == null) {
            return "";
        }
        if (BinaryFrameReader.recognises(payload)) {
            return HexFormat.of().formatHex(payload, 0, Math.min(payload.length, Rejection.PAYLOAD_CHARS / 2));
        }
        return new String(payload, 0, Math.min(payload.length, Rejection.PAYLOAD_CHARS * MAX_BYTES_PER_CHAR), UTF_8);
    }
}
