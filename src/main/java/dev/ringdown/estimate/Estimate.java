package dev.ringdown.estimate;

import dev.ringdown.api.Internal;
import dev.ringdown.api.Supported;
import dev.ringdown.signal.Timestamp;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one event, or one window of lasting motion, was found to be. Every curve in it counts time from {@code start}.
 *
 * @param modes the mode with the most energy first; empty only for {@link Kind#APERIODIC}
 * @param crossing the paper's own estimate, where there are enough crossings
 * @param aperiodic the response, for {@link Kind#APERIODIC} alone
 * @param amplitudeDependence present with {@link Flag#AMPLITUDE_DEPENDENT}
 */
@Supported
public record Estimate(
        Kind kind,
        Method method,
        Timestamp start,
        Timestamp end,
        List<Mode> modes,
        @Nullable CrossingEstimate crossing,
        @Nullable AperiodicResponse aperiodic,
        @Nullable AmplitudeDependence amplitudeDependence,
        FitQuality quality,
        Set<Flag> flags) {

    public Estimate {
        modes = List.copyOf(modes);
        flags = Set.copyOf(flags);
    }

    /** The same estimate, so many seconds later. */
    @Internal
    public Estimate shiftedBy(double seconds) {
        return new Estimate(
                kind,
                method,
                start.plusSeconds(seconds),
                end.plusSeconds(seconds),
                modes,
                crossing,
                aperiodic,
                amplitudeDependence,
                quality,
                flags);
    }

    /** The mode with the most energy. An aperiodic response has none, and throws. */
    public Mode mainMode() {
        if (modes.isEmpty()) {
            throw new IllegalStateException("an aperiodic response has no mode");
        }
        return modes.get(0);
    }
}
