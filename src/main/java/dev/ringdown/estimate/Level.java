package dev.ringdown.estimate;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.util.List;

/**
 * How strongly a sensor vibrated over one window. A train of impacts counts, and separate strikes do not.
 *
 * @param bands from the lowest up; their edges are fixed shares of the sample rate
 * @param peak the largest distance from the mean
 * @param kurtosis 1.5 for a tone, 3 for Gaussian noise, and more where there are impacts
 * @param impacts whether it is of all the samples, because they held a train of impacts
 * @param shape the RMS about each of {@link #SHAPE_BANDS} frequencies, half an octave apart and ending at half the sample
 *     rate. Empty for a sensor's own overall value
 */
@Internal
public record Level(
        Timestamp start,
        Timestamp end,
        double rms,
        List<InBand> bands,
        double peak,
        double kurtosis,
        boolean impacts,
        List<Double> shape) {

    @Internal
    public static final int SHAPE_BANDS = 13;

    public record InBand(double lowHz, double highHz, double rms) {}

    public Level {
        bands = List.copyOf(bands);
        shape = List.copyOf(shape);
    }

    public Level(
            Timestamp start,
            Timestamp end,
            double rms,
            List<InBand> bands,
            double peak,
            double kurtosis,
            boolean impacts) {
        this(start, end, rms, bands, peak, kurtosis, impacts, List.of());
    }

    public Level(Timestamp start, Timestamp end, double rms, List<InBand> bands, double peak, double kurtosis) {
        this(start, end, rms, bands, peak, kurtosis, false);
    }

    public Level withImpacts(boolean train) {
        return new Level(start, end, rms, bands, peak, kurtosis, train, shape);
    }

    public Level shiftedBy(double seconds) {
        return new Level(
                start.plusSeconds(seconds), end.plusSeconds(seconds), rms, bands, peak, kurtosis, impacts, shape);
    }
}
