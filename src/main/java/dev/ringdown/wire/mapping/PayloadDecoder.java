package dev.ringdown.wire.mapping;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Origin;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.SampleDecoder;
import dev.ringdown.wire.read.BinaryFrameReader;
import dev.ringdown.wire.read.UnusableMessage;
import dev.ringdown.wire.read.UnusableMessage.Reason;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads what {@link SampleDecoder} reads, and the foreign payloads that mappings describe. Each thread needs its own. */
@Internal
public final class PayloadDecoder {
    /** The reasons for which a message seems to have another layout, and not a mistake in Ringdown's own. */
    private static final Set<String> FOREIGN =
            Set.of("not_an_object", "missing_unit", "missing_time", "missing_value", "missing_rate");

    private final SampleDecoder own;
    private final @Nullable MappedReader reader;
    private MappedReader.@Nullable Mapped last;

    public PayloadDecoder(SampleDecoder own, Mappings mappings) {
        this.own = own;
        reader = mappings.isEmpty() ? null : new MappedReader(mappings);
    }

    /** Mappings are tried first, since a foreign payload may well have a "unit", such as "g". It never throws. */
    public List<Decoded> decode(byte @Nullable [] payload, Arrival arrival, Origin origin) {
        last = null;
        if (reader == null
                || payload == null
                || payload.length > SampleDecoder.MAX_MESSAGE_BYTES
                || BinaryFrameReader.recognises(payload)) {
            return own.decodeAll(payload, origin);
        }
        try {
            MappedReader.Outcome outcome = reader.read(payload, arrival, origin);
            if (outcome instanceof MappedReader.Mapped mapped) {
                last = mapped;
                return List.of(mapped.samples());
            }
            String why = ((MappedReader.Unmapped) outcome).why();
            List<Decoded> decoded = own.decodeAll(payload, origin);
            if (!why.isEmpty()
                    && decoded.stream()
                            .anyMatch(one -> one instanceof Decoded.Rejected rejected
                                    && FOREIGN.contains(rejected.rejection().reason()))) {
                throw new UnusableMessage(Reason.UNMAPPED, why);
            }
            return decoded;
        } catch (UnusableMessage e) {
            return List.of(e.rejected(origin, SampleDecoder.beginning(payload)));
        }
    }

    /** Reads a line of a file, which may begin with its topic. */
    public List<Decoded> decodeLine(byte[] line, Origin origin) {
        int at = reader == null ? 0 : Arrival.payloadAt(line);
        return at == 0
                ? decode(line, Arrival.UNKNOWN, origin)
                : decode(
                        Arrays.copyOfRange(line, at, line.length),
                        new Arrival(new String(line, 0, at - 1, UTF_8), null),
                        origin);
    }

    /** The line of the mapping that read the last payload, or 0 if none did. */
    public int lastMappingLine() {
        return last == null ? 0 : last.line();
    }

    /** Whether the last payload had no time of its own, and was given one. */
    public boolean lastWasUntimed() {
        return last != null && !last.timed();
    }
}
