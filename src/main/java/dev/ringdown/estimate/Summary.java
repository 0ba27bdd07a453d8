package dev.ringdown.estimate;

import dev.ringdown.signal.Timestamp;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A sensor's parameters, averaged over its recent estimates of one kind. The phase is left out, because each estimate
 * counts it from its own start.
 *
 * @param count how many estimates were averaged
 * @param start where the first of them starts
 * @param end where the last of them ends
 */
public record Summary(
        Kind kind,
        int count,
        Timestamp start,
        Timestamp end,
        Average periodSeconds,
        Average frequencyHz,
        Average decayPerSecond,
        Average dampingRatio,
        Average amplitude) {

    /** Wear moves a frequency by a few percent. One this many times higher or lower belongs to another mode. */
    private static final double OTHER_MODE_RATIO = 1.25;

    /**
     * Averages the last estimate with the earlier ones of its kind and its mode.
     *
     * @param recent oldest first; the last one must have a mode
     */
    public static Summary of(List<Estimate> recent) {
        if (recent.isEmpty()) {
            throw new IllegalArgumentException("a summary needs at least one estimate");
        }
        Estimate latest = recent.get(recent.size() - 1);
        double latestHz = latest.mainMode().oscillation().frequencyHz();
        List<Estimate> alike = recent.stream()
                .filter(e -> e.kind() == latest.kind() && isSameMode(e.mainMode(), latestHz))
                .toList();
        List<Mode> modes = alike.stream().map(Estimate::mainMode).toList();
        return new Summary(
                latest.kind(),
                alike.size(),
                alike.get(0).start(),
                latest.end(),
                average(
                        modes,
                        m -> m.oscillation().periodSeconds(),
                        m -> m.errors().periodSeconds()),
                average(
                        modes,
                        m -> m.oscillation().frequencyHz(),
                        m -> m.errors().frequencyHz()),
                average(
                        modes,
                        m -> m.oscillation().decayPerSecond(),
                        m -> m.errors().decayPerSecond()),
                average(
                        modes,
                        m -> m.oscillation().dampingRatio(),
                        m -> m.errors().dampingRatio()),
                // Every strike has its own amplitude, so no one of them counts for more.
                average(modes, m -> m.oscillation().amplitude(), m -> 0));
    }

    private static boolean isSameMode(Mode mode, double frequencyHz) {
        double hz = mode.oscillation().frequencyHz();
        return Math.max(hz, frequencyHz) <= OTHER_MODE_RATIO * Math.min(hz, frequencyHz);
    }

    private static Average average(List<Mode> modes, ToDoubleFunction<Mode> value, ToDoubleFunction<Mode> error) {
        return Average.of(
                modes.stream().mapToDouble(value).toArray(),
                modes.stream().mapToDouble(error).toArray());
    }
}
