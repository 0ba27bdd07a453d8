package dev.ringdown.simulate;

import dev.ringdown.estimate.Kind;
import dev.ringdown.oscillator.Oscillation;
import java.util.List;
import java.util.stream.DoubleStream;

/** A unit's constants and faults, from which its truth at any time follows. */
record UnitModel(boolean hums, double frequencyHz, double dampingRatio, List<Fault> faults) {
    private static final double STRIKE_AMPLITUDE = 1;
    private static final double HUM_AMPLITUDE = 0.2;
    private static final double DRUMMING_AMPLITUDE = 0.5;
    private static final double WORN_DAMPING_SHARE = 0.6;
    private static final double RUBBING_DAMPING_SHARE = 1.6;
    private static final double STUCK_VALUE = 0.125;
    private static final double CLIPPED_RANGE_SHARE = 0.4;
    private static final double SHIFTED_FREQUENCY_SHARE = 0.95;

    /** Doubles in under five seconds, which is plain to see in a short demonstration. */
    private static final double GROWTH_PER_SECOND = 0.15;

    /** Real growth ends in a limit cycle. This one does at 90 times its first amplitude, and so never overflows. */
    private static final double GROWTH_SECONDS = 30;

    Truth truthAt(double seconds) {
        double hz = frequencyHz * (has(FaultType.FREQUENCY_SHIFT, seconds) ? SHIFTED_FREQUENCY_SHARE : 1);
        double dampingShare = has(FaultType.WORN_DAMPER, seconds) ? WORN_DAMPING_SHARE : 1;
        dampingShare *= has(FaultType.RUBBING, seconds) ? RUBBING_DAMPING_SHARE : 1;
        for (Fault fault : faults) {
            if (fault.type() == FaultType.GROWING && fault.isActiveAt(seconds)) {
                return seconds < fault.fromSeconds() + GROWTH_SECONDS
                        ? tone(Kind.GROWING, HUM_AMPLITUDE, -GROWTH_PER_SECOND, hz)
                        : tone(Kind.STEADY, HUM_AMPLITUDE * Math.exp(GROWTH_PER_SECOND * GROWTH_SECONDS), 0, hz);
            }
        }
        if (has(FaultType.DRUMMING, seconds)) {
            return tone(Kind.STEADY, DRUMMING_AMPLITUDE, 0, hz);
        }
        if (hums) {
            return tone(Kind.STEADY, HUM_AMPLITUDE / dampingShare, 0, hz);
        }
        return new Truth(
                Kind.RINGDOWN, Oscillation.ofDampingRatio(STRIKE_AMPLITUDE, dampingRatio * dampingShare, hz, 0));
    }

    /** What a sensor that may be faulty makes of a sound one's reading; NaN for nothing. */
    double reported(double reading, double seconds) {
        if (faults.isEmpty()) {
            return reading;
        }
        if (has(FaultType.SILENT, seconds)) {
            return Double.NaN;
        }
        if (has(FaultType.STUCK, seconds)) {
            return STUCK_VALUE;
        }
        if (has(FaultType.CLIPPING, seconds)) {
            double range = CLIPPED_RANGE_SHARE * (hums ? HUM_AMPLITUDE : STRIKE_AMPLITUDE);
            return Math.max(-range, Math.min(range, reading));
        }
        return reading;
    }

    /** The first later time at which the truth may change; infinite if there is none. */
    double nextChangeAfter(double seconds) {
        return faults.stream()
                .flatMapToDouble(
                        f -> DoubleStream.of(f.fromSeconds(), f.fromSeconds() + GROWTH_SECONDS, f.untilSeconds()))
                .filter(time -> time > seconds)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    private boolean has(FaultType type, double seconds) {
        for (Fault fault : faults) {
            if (fault.type() == type && fault.isActiveAt(seconds)) {
                return true;
            }
        }
        return false;
    }

    private static Truth tone(Kind kind, double amplitude, double decayPerSecond, double hz) {
        return new Truth(kind, new Oscillation(amplitude, decayPerSecond, 2 * Math.PI * hz, 0));
    }
}
