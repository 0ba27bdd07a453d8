package dev.ringdown.modes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Decides which stable poles are modes, and gives each mode once. */
final class Criteria {
    /** Whatever loses fewer nepers than this while it is watched cannot be told from a tone. */
    private static final double LEAST_NEPERS = 0.5;

    /** An envelope's kurtosis is 1 for a tone, x·coth x for a free decay of x nepers, and about 2 under noise. */
    private static final double TONE_KURTOSIS_EXCESS = 0.3;

    private static final double NEPERS_FOR_FULL_EXCESS = 2;
    private static final double LEAST_DAMPING_ERRORS = 2;
    private static final double LEAST_COLLINEARITY = 0.5;

    /** Distortion and drift leave poles on a strong mode's flanks, with its shape. */
    private static final double LEAST_PROMINENCE = 10;

    private static final double SAME_SHAPE_MAC = 0.8;
    private static final double SAME_FREQUENCY_ERRORS = 2;

    private Criteria() {}

    /** Gives the modes in order of frequency. */
    static List<StructuralMode> modes(List<Candidate> candidates, Consumer<RefusedPole> refused) {
        List<Candidate> merged = new ArrayList<>();
        List<Candidate> tones = new ArrayList<>();
        for (Candidate candidate : candidates.stream()
                .sorted(Comparator.comparingDouble(each -> -each.power()))
                .toList()) {
            addOnce(isTone(candidate) ? tones : merged, candidate);
        }
        tones.forEach(tone -> refused.accept(new RefusedPole(tone.frequencyHz(), RefusedPole.Why.TONE)));
        List<Candidate> kept = new ArrayList<>();
        for (int i = 0; i < merged.size(); i++) {
            Candidate candidate = merged.get(i);
            RefusedPole.Why why = objection(candidate, merged.subList(0, i));
            if (why == null) {
                kept.add(candidate);
            } else {
                refused.accept(new RefusedPole(candidate.frequencyHz(), why));
            }
        }
        return kept.stream()
                .sorted(Comparator.comparingDouble(Candidate::frequencyHz))
                .map(mode -> new StructuralMode(
                        mode.frequencyHz(),
                        mode.dampingRatio(),
                        mode.frequencyErrorHz(),
                        mode.dampingError(),
                        mode.shape().realShape()))
                .toList();
    }

    /** Neighbouring octaves overlap, and a mode whose frequency depends on its amplitude splits into two poles. */
    private static void addOnce(List<Candidate> known, Candidate candidate) {
        for (int i = 0; i < known.size(); i++) {
            Candidate other = known.get(i);
            double reach = other.halfWidthHz()
                    + candidate.halfWidthHz()
                    + SAME_FREQUENCY_ERRORS * (other.frequencyErrorHz() + candidate.frequencyErrorHz());
            if (Math.abs(other.frequencyHz() - candidate.frequencyHz()) < reach
                    && other.shape().mac(candidate.shape()) > SAME_SHAPE_MAC) {
                known.set(i, other.mergedWith(candidate));
                return;
            }
        }
        known.add(candidate);
    }

    private static boolean isTone(Candidate candidate) {
        double nepers = 2 * Math.PI * candidate.halfWidthHz() * candidate.seconds();
        double excess = TONE_KURTOSIS_EXCESS * Math.min(1, Math.pow(nepers / NEPERS_FOR_FULL_EXCESS, 2));
        return candidate.envelopeKurtosis() < 1 + (nepers < LEAST_NEPERS ? 1 - TONE_KURTOSIS_EXCESS : excess);
    }

    private static RefusedPole.@Nullable Why objection(Candidate candidate, List<Candidate> stronger) {
        if (candidate.dampingSignificance() < LEAST_DAMPING_ERRORS || candidate.dampingRatio() <= 0) {
            return RefusedPole.Why.DAMPING_UNKNOWN;
        }
        if (candidate.shape().collinearity() < LEAST_COLLINEARITY) {
            return RefusedPole.Why.OUT_OF_PHASE;
        }
        double hz = candidate.frequencyHz();
        double flanks = stronger.stream()
                .mapToDouble(other -> other.densityAt(hz) * other.shape().mac(candidate.shape()))
                .sum();
        return candidate.densityAt(hz) < LEAST_PROMINENCE * flanks ? RefusedPole.Why.OVERSHADOWED : null;
    }
}
