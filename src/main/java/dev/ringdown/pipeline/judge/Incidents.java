package dev.ringdown.pipeline.judge;

import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyState;
import dev.ringdown.signal.FormatVersion;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** One unit's open and recent episodes, each with its incident. An episode never changes its incident. */
final class Incidents {
    /** Ended episodes are kept for a channel that lags, and for an episode that fires long after its first evidence. */
    static final int MAX_ENDED = 128;

    static final int MAX_OPEN = 1_024;

    private static final int FORMAT_VERSION = 1;

    private static final class Span {
        final String id;
        final String subject;
        final Timestamp since;
        Timestamp last;
        boolean open;
        String incident = "";

        Span(String id, String subject, Timestamp since) {
            this.id = id;
            this.subject = subject;
            this.since = since;
            last = since;
        }

        String channel() {
            return subject.substring(subject.indexOf(' ') + 1);
        }

        /** An open episode is taken to last, but not to reach one that came and went in its future. */
        boolean meets(Span known) {
            return (known.open || since.compareTo(known.last) <= 0)
                    && ((open && known.open) || known.since.compareTo(last) <= 0);
        }
    }

    /** A channel's episodes that begin together stay in the order announced, which is all that a live job knows. */
    private static final Comparator<Span> EARLIEST_FIRST =
            Comparator.<Span, Timestamp>comparing(span -> span.since).thenComparing(Span::channel);

    /** By episode id, from the one unheard of for longest. */
    private final Map<String, Span> spans = new LinkedHashMap<>();

    /** Gives each message's incident. How the channels are interleaved among these messages changes nothing. */
    List<String> assign(List<Anomaly> messages) {
        List<Span> ofMessages = messages.stream().map(this::note).toList();
        for (Span span : ofMessages.stream().distinct().sorted(EARLIEST_FIRST).toList()) {
            if (span.incident.isEmpty()) {
                span.incident = spans.values().stream()
                        .filter(known -> !known.incident.isEmpty() && span.meets(known))
                        // Of two that it bridges, one that goes on is the one that somebody is working on.
                        .min(Comparator.<Span, Boolean>comparing(known -> !known.open)
                                .thenComparing(EARLIEST_FIRST))
                        .map(known -> known.incident)
                        .orElseGet(() -> namedAfter(span));
            }
        }
        keepLatest(false, MAX_ENDED);
        keepLatest(true, MAX_OPEN);
        return ofMessages.stream().map(span -> span.incident).toList();
    }

    private Span note(Anomaly message) {
        Span span = spans.remove(message.id());
        if (span == null) {
            String subject = message.subject().toLowerCase(Locale.ROOT) + " "
                    + message.sensor().channel();
            // A channel has one episode of a type at a time, so an end that was lost cannot hold an incident open.
            spans.values().stream()
                    .filter(earlier -> earlier.subject.equals(subject))
                    .forEach(earlier -> earlier.open = false);
            span = new Span(message.id(), subject, message.since());
        }
        span.open = message.state() == AnomalyState.FIRING;
        if (message.at().compareTo(span.last) > 0) {
            span.last = message.at();
        }
        spans.put(span.id, span);
        return span;
    }

    private static String namedAfter(Span first) {
        return UUID.nameUUIDFromBytes(("incident " + first.id).getBytes(StandardCharsets.UTF_8))
                .toString();
    }

    void forgetEnded() {
        keepLatest(false, 0);
    }

    private void keepLatest(boolean open, int count) {
        List<Span> alike = new ArrayList<>(spans.values());
        alike.removeIf(span -> span.open != open);
        alike.subList(0, Math.max(0, alike.size() - count)).forEach(span -> spans.remove(span.id));
    }

    /** A copy of the ids of the episodes that it knows. */
    Set<String> episodes() {
        return new HashSet<>(spans.keySet());
    }

    boolean isEmpty() {
        return spans.isEmpty();
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(FORMAT_VERSION);
        out.writeInt(spans.size());
        for (Span span : spans.values()) {
            out.writeUTF(span.id);
            out.writeUTF(span.subject);
            span.since.writeTo(out);
            span.last.writeTo(out);
            out.writeBoolean(span.open);
            out.writeUTF(span.incident);
        }
    }

    static Incidents readFrom(DataInput in) throws IOException {
        FormatVersion.read(in, FORMAT_VERSION, "a unit's incidents");
        Incidents incidents = new Incidents();
        for (int left = in.readInt(); left > 0; left--) {
            Span span = new Span(in.readUTF(), in.readUTF(), Timestamp.readFrom(in));
            span.last = Timestamp.readFrom(in);
            span.open = in.readBoolean();
            span.incident = in.readUTF();
            incidents.spans.put(span.id, span);
        }
        return incidents;
    }
}
