package dev.ringdown.estimate;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.util.List;

/**
 * How strongly a sensor vibrated over one window between events. It needs no fitted mode.
 *
 * @param bands from the lowest up; their edges are fixed shares of the sample rate
 * @param peak the largest distance from the mean
 * @param kurtosis 1.5 for a tone, 3 for Gaussian noise, and more where there are impacts
 */
@Internal
public record Level(Timestamp start, Timestamp end, double rms, List<InBand> bands, double peak, double kurtosis) {
    public record InBand(double lowHz, double highHz, double rms) {}

    public Level {
        bands = List.copyOf(bands);
    }

    public Level shiftedBy(double seconds) {
        return new Level(start.plusSeconds(seconds), end.plusSeconds(seconds), rms, bands, peak, kurtosis);
    }
}
