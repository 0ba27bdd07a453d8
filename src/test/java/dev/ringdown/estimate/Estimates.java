package dev.ringdown.estimate;

import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Timestamp;
import java.util.List;
import java.util.Set;

/** Estimates made to order, for the tests of what comes after the estimator. */
public final class Estimates {
    private Estimates() {}

    public static Estimate of(Kind kind, double startSeconds, double seconds, Oscillation motion, double error) {
        return new Estimate(
                kind,
                Method.CROSSING,
                Timestamp.ofSeconds(startSeconds),
                Timestamp.ofSeconds(startSeconds + seconds),
                List.of(new Mode(motion, new StandardErrors(error, error, error, error, error, error))),
                null,
                null,
                null,
                new FitQuality(0, 0, 0.01, 0.99),
                Set.of());
    }

    /** Two seconds of a 30 Hz tone whose amplitude is 1 at time 0. */
    public static Estimate window(double startSeconds, double decayPerSecond) {
        Oscillation motion = new Oscillation(1, decayPerSecond, 2 * Math.PI * 30, 0).from(startSeconds);
        return of(decayPerSecond < 0 ? Kind.GROWING : Kind.STEADY, startSeconds, 2, motion, 0.001);
    }
}
