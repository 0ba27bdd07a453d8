package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.Kind;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.trend.Measure;
import dev.ringdown.health.trend.Point;
import dev.ringdown.health.trend.Reference;
import java.util.List;
import java.util.Optional;

/** Gives the trends what one observation showed of the main resonance, the main tone and the level. */
record TrendFeed(Sink trends, double seconds, OscillationLimits limits) {
    interface Sink {
        void add(Measure measure, Reference reference, Point point);
    }

    /** A mode that is not learnt yet gives way after it was missed so often. */
    private static final int MISSES_WHILE_LEARNING = 3;

    /** As a log ratio: one that is not learnt has moved, and is no other mode. */
    private static final double MOVED = 0.15;

    void take(OperatingRegime regime) {
        take(Measure.LEVEL, regime.level.overall, Double.NaN);
        main(regime, Kind.STEADY)
                .ifPresent(tone -> take(Measure.TONE_AMPLITUDE, tone.strength, tone.frequency.usual()));
        main(regime, Kind.RINGDOWN).ifPresent(mode -> take(Measure.RINGDOWN_FREQUENCY, Measure.RINGDOWN_DAMPING, mode));
        main(regime, Kind.AMBIENT).ifPresent(mode -> take(Measure.AMBIENT_FREQUENCY, Measure.AMBIENT_DAMPING, mode));
    }

    /** Modes are adopted loudest first. The first stays the main one while it is about, whichever is loudest now. */
    private static Optional<ModeBaseline> main(OperatingRegime regime, Kind kind) {
        List<ModeBaseline> modes = regime.modes.of(kind);
        return modes.stream()
                .filter(mode -> mode.isLearnt() ? !mode.hasLapsed() : mode.missed() < MISSES_WHILE_LEARNING)
                .findFirst()
                .map(first -> first.isLearnt()
                        ? first
                        : modes.stream()
                                .filter(mode -> mode.missed() == 0
                                        && Math.abs(Math.log(mode.lastHz() / first.lastHz())) < MOVED)
                                .findFirst()
                                .orElse(first));
    }

    private void take(Measure frequency, Measure damping, ModeBaseline mode) {
        take(frequency, mode.frequency, mode.frequency.usual());
        take(damping, mode.strength, mode.frequency.usual());
    }

    private void take(Measure measure, Cusum cusum, double modeHz) {
        Reading reading = cusum.fresh;
        if (reading != null) {
            boolean learnt = cusum.baseline().isLearnt();
            double change = learnt ? reading.value() - cusum.baseline().expected(reading) : Double.NaN;
            trends.add(
                    measure,
                    new Reference(modeHz, learnt ? cusum.range(limits) : null, cusum.quantity.criticalChange(limits)),
                    new Point(seconds, reading.value(), change, 1));
        }
    }
}
