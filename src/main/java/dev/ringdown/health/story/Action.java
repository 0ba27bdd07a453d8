package dev.ringdown.health.story;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an operator does about a unit. State holds the kinds by name.
 *
 * @param channel the sensor to retire; empty for the whole unit
 * @param incident an id, or its beginning; empty for every open incident of the unit
 * @param at by the wall clock; null until the job has dated it
 * @param until when a shelved incident comes back, by the wall clock
 */
@Internal
public record Action(
        Kind kind,
        String unit,
        String channel,
        String incident,
        String name,
        String note,
        @Nullable Timestamp at,
        @Nullable Timestamp until) {

    private static final int MOST_NAME_CHARS = 100;
    private static final int MOST_NOTE_CHARS = 1000;

    /** What is done. */
    public enum Kind {
        ACKNOWLEDGE,
        SHELVE,
        CLOSE,
        RETIRE;

        public String code() {
            return name().toLowerCase(Locale.ROOT);
        }

        public static Optional<Kind> of(String code) {
            return Stream.of(values()).filter(kind -> kind.code().equals(code)).findFirst();
        }
    }

    public Action {
        if (unit.isBlank()) {
            throw new IllegalArgumentException("the unit's name cannot be blank");
        } else if (name.isBlank() || name.length() > MOST_NAME_CHARS) {
            throw new IllegalArgumentException(
                    "it needs the name of who does it, in at most " + MOST_NAME_CHARS + " characters");
        } else if (note.length() > MOST_NOTE_CHARS) {
            throw new IllegalArgumentException("a note has at most " + MOST_NOTE_CHARS + " characters");
        } else if (kind == Kind.CLOSE && note.isBlank()) {
            throw new IllegalArgumentException("closing an incident needs a note");
        } else if (kind == Kind.SHELVE && (until == null || !until.isAbsolute())) {
            throw new IllegalArgumentException("shelving needs the date and time until which it lasts");
        }
    }

    public Action datedAt(Timestamp now) {
        return at != null ? this : new Action(kind, unit, channel, incident, name, note, now, until);
    }

    /** Whether it is about this channel. */
    public boolean covers(String other) {
        return channel.isEmpty() || channel.equals(other);
    }

    /** The words with which a retired sensor's episodes end. */
    public String farewell() {
        return "The sensor was retired by " + name + (note.isBlank() ? "." : ": " + note);
    }
}
