package dev.ringdown.wire;

import dev.ringdown.api.Internal;
import dev.ringdown.asset.Asset;
import dev.ringdown.asset.Description;
import dev.ringdown.health.story.Action;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one message on the samples topic turned out to be. */
@Internal
public sealed interface Decoded {
    /** The message's samples. */
    record Samples(List<SensorFrame> frames) implements Decoded {}

    /** What an operator tells the job about a unit. It acts in order with that unit's samples. */
    @Internal
    sealed interface Command extends Decoded {
        String unit();
    }

    /** A new description of a unit, in place of what the job's own file says. Null returns to that file. */
    @Internal
    record Describe(String unit, @Nullable Asset asset) implements Command {}

    /** An operator acknowledges, shelves or closes an incident, or retires a sensor. */
    @Internal
    record Act(Action action) implements Command {
        @Override
        public String unit() {
            return action.unit();
        }
    }

    /** The job's note, for one sensor, of all that is now said of it. */
    @Internal
    record Described(Sensor sensor, Description description) implements Decoded {}

    /**
     * An operator's command to learn again: one channel of the unit, or with an empty one all of them.
     *
     * @param keep whether what was learnt before stays normal
     */
    record Relearn(String unit, String channel, boolean keep) implements Decoded, Command {
        public Relearn(String unit, String channel) {
            this(unit, channel, false);
        }
    }

    /**
     * The job's copy, for one waveform sensor, of what its unit reported of its circumstances.
     *
     * @param past whether these are earlier reports, which only a sensor that is new has missed
     */
    record Reported(Sensor to, Samples readings, boolean past) implements Decoded {}

    /** The message cannot be used. */
    record Rejected(Rejection rejection) implements Decoded {}
}
