package dev.ringdown.diagnosis;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** A mode of the structure, found by a strike or in the background, that the machine may drive. */
@Internal
public record Resonance(double hz, double dampingRatio) {

    /** The usual least separation of a natural frequency from a forcing one. */
    private static final double MARGIN = 0.1;

    /** Above this order, the harmonics' margins leave no frequency free. */
    private static final int HIGHEST_ORDER = 4;

    /** A harmonic is strong if it has this share of the whole RMS. */
    private static final double STRONG_SHARE = 0.4;

    /** A mode that is damped more amplifies too little to matter. */
    private static final double MOST_DAMPING = 0.15;

    /** A noise-driven peak with more damping may be the shape of the noise. */
    public static final double HUMP_DAMPING = 0.04;

    /** The modes of an estimate that are a structure's.  */
    public static List<Resonance> of(Estimate estimate) {
        return estimate.modes().stream()
                .map(mode -> new Resonance(
                        mode.oscillation().frequencyHz(), mode.oscillation().dampingRatio()))
                .filter(mode -> mode.isStructural(estimate.kind()))
                .toList();
    }

    public boolean isStructural(Kind kind) {
        return dampingRatio > 0
                && ((kind == Kind.RINGDOWN && dampingRatio < MOST_DAMPING)
                        || (kind == Kind.AMBIENT && dampingRatio <= HUMP_DAMPING));
    }

    /** 1 / √((1 − r²)² + (2ζr)²), where r is the forcing frequency over the natural one. */
    public double amplification(double forcingHz) {
        double ratio = forcingHz * Math.sqrt(1 - dampingRatio * dampingRatio) / hz;
        return 1 / Math.hypot(1 - ratio * ratio, 2 * dampingRatio * ratio);
    }

    /** The worst of the modes against the running speed and its strong harmonics. Empty unless it is at least suspected. */
    public static Optional<Finding> near(List<Resonance> modes, Diagnosis seen) {
        double whole = Double.isNaN(seen.velocityMmPerSecond())
                ? Math.sqrt(seen.tones().stream()
                        .mapToDouble(tone -> tone.rms() * tone.rms())
                        .sum())
                : seen.velocityMmPerSecond();
        return IntStream.rangeClosed(1, HIGHEST_ORDER)
                .filter(order -> order == 1
                        || seen.tones().stream()
                                .anyMatch(
                                        tone -> tone.label().equals(order + "×") && tone.rms() >= STRONG_SHARE * whole))
                .boxed()
                .flatMap(order -> modes.stream().flatMap(mode -> mode.near(mode.speedOf(seen.shaft()), order).stream()))
                .max(Comparator.comparing(Finding::isNamed)
                        .thenComparingDouble(finding -> finding.figures().get(0).value()));
    }

    /** A mode that rings may itself have been taken for the shaft's line. */
    private double speedOf(Shaft shaft) {
        double order = Math.max(1, Math.rint(hz / shaft.hz()));
        return Math.abs(order * shaft.hz() / hz - 1) < dampingRatio ? shaft.givenHz() : shaft.hz();
    }

    /** Against one order of the shaft's speed. Empty unless it is at least suspected. */
    public Optional<Finding> near(double shaftHz, int order) {
        double forcingHz = order * shaftHz;
        double margin = hz / forcingHz - 1;
        // Squared twice, so that a fault clears at a margin of 12%.
        double strength = Math.pow(MARGIN / Math.max(Math.abs(margin), MARGIN / 10), 4);
        if (!(strength >= Finding.SUSPECT)) {
            return Optional.empty();
        }
        return Optional.of(new Finding(
                Cause.NEAR_RESONANCE,
                hz,
                order,
                strength,
                List.of(
                        new Finding.Figure("amplification", amplification(forcingHz)),
                        new Finding.Figure("margin", Math.abs(margin)),
                        new Finding.Figure("damping_ratio", dampingRatio)),
                describe(shaftHz, order)));
    }

    /** A sentence with the margin and the amplification. */
    public String describe(double shaftHz, int order) {
        double forcingHz = order * shaftHz;
        return String.format(
                Locale.ROOT,
                "A mode at %s Hz lies %.1f%% %s %sthe running speed, %s Hz, and amplifies that vibration %.1f times.",
                Finding.digits(hz),
                100 * Math.abs(hz / forcingHz - 1),
                hz > forcingHz ? "above" : "below",
                order == 1 ? "" : order + "× ",
                Finding.digits(forcingHz),
                amplification(forcingHz));
    }
}
