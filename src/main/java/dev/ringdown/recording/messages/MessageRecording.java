package dev.ringdown.recording.messages;

import dev.ringdown.api.Internal;
import dev.ringdown.recording.Recording;
import dev.ringdown.recording.io.Line;
import dev.ringdown.recording.io.Lines;
import dev.ringdown.recording.io.TextLines;
import dev.ringdown.signal.Origin;
import dev.ringdown.wire.Decoded;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.SampleDecoder;
import dev.ringdown.wire.mapping.Mappings;
import dev.ringdown.wire.mapping.PayloadDecoder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A file with one sample message on each line, or with a JSON array of them. */
@Internal
public final class MessageRecording implements Recording {
    private final Lines lines;
    private final Function<Line, byte[]> utf8;
    private final PayloadDecoder decoder;
    private final Queue<Item> ready = new ArrayDeque<>();
    private boolean ended;
    private boolean saidUntimed;

    public MessageRecording(TextLines lines, Mappings mappings) {
        this(lines, lines::utf8, mappings);
    }

    private MessageRecording(Lines lines, Function<Line, byte[]> utf8, Mappings mappings) {
        decoder = new PayloadDecoder(new SampleDecoder(), mappings);
        this.lines = lines;
        this.utf8 = utf8;
    }

    public static Recording ofArray(InputStream in, String name, Mappings mappings) throws IOException {
        ArrayElements elements = new ArrayElements(in, name);
        return new MessageRecording(elements, elements::utf8, mappings);
    }

    @Override
    public Span span() {
        return Span.OPEN;
    }

    @Override
    public @Nullable Item next() throws IOException {
        while (ready.isEmpty()) {
            Line line = lines.next();
            if (line == null) {
                boolean cutOff = !ended && lines instanceof ArrayElements array && array.isOpen();
                ended = true;
                return cutOff ? new Warning(lines.file() + ": the array is cut off before its closing ]") : null;
            }
            byte[] message = utf8.apply(line);
            Origin origin = Origin.ofFile(lines.file(), line.number());
            decoder.decodeLine(message, origin).forEach(decoded -> add(decoded, message, origin));
            if (decoder.lastWasUntimed() && !saidUntimed) {
                saidUntimed = true;
                ready.add(new Warning(lines.file()
                        + ": the payloads have no time, so each unit's are laid one after another from 0 s;"
                        + " give 'time' in the mapping to change that"));
            }
        }
        return ready.poll();
    }

    private void add(Decoded decoded, byte[] message, Origin origin) {
        if (decoded instanceof Decoded.Samples samples) {
            samples.frames().forEach(frame -> ready.add(new Samples(frame)));
        } else if (decoded instanceof Decoded.Rejected rejected) {
            ready.add(new Rejected(rejected.rejection()));
        } else if (decoded instanceof Decoded.Describe describe) {
            ready.add(new Described(describe));
        } else {
            String detail = "A command works only on the samples topic of a running job.";
            String payload = new String(message, StandardCharsets.UTF_8);
            ready.add(new Rejected(new Rejection("invalid_command", detail, origin, payload)));
        }
    }

    @Override
    public void close() throws IOException {
        lines.close();
    }
}
