package dev.ringdown.wire.read;

import dev.ringdown.api.Internal;
import dev.ringdown.wire.layout.Unicode;
import dev.ringdown.wire.read.UnusableMessage.Reason;

/** What a unit or a channel may be called. */
@Internal
public final class Names {
    /** Names are keys of state and of output records, so they must stay small. */
    private static final int MAX_CHARS = 256;

    private Names() {}

    public static String checked(String name, String field, Reason reason) throws UnusableMessage {
        if (name.length() > MAX_CHARS) {
            throw new UnusableMessage(
                    reason, "\"" + field + "\" has " + name.length() + " characters; the limit is " + MAX_CHARS + ".");
        }
        if (name.isBlank()) {
            throw new UnusableMessage(reason, "\"" + field + "\" is blank.");
        }
        // UTF-8 cannot hold one, so two such names would share a record's key.
        if (Unicode.hasLoneSurrogate(name)) {
            throw new UnusableMessage(reason, "\"" + field + "\" holds half of a Unicode surrogate pair.");
        }
        return name;
    }
}
