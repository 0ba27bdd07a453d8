package dev.ringdown.console.kafka;

import dev.ringdown.api.Internal;
import dev.ringdown.health.story.Action;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Asks the job to have a unit learn its baselines again. */
@Internal
public interface Relearning {
    /**
     * Returns once the request is safely on its way. A null channel means all of the unit's.
     *
     * @param keep whether what was learnt before stays normal
     */
    void request(String unit, @Nullable String channel, boolean keep) throws IOException;

    /** Sends any other of an operator's commands in the same way. */
    default void request(Action action) throws IOException {
        throw new IOException("this console cannot send that command");
    }
}
