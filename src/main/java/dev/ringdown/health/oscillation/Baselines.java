package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Mode;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;

/** A sensor's modes, each with a baseline of its own, so that a change in which is loudest is no change at all. */
final class Baselines {
    private static final int MOST_MODES = 12;

    // As log ratios of frequency: surely the same mode, and a known one that moved.
    private static final double SAME = 0.05;
    private static final double MOVED = 0.15;

    /** A tone that has moved keeps its amplitude to this factor. Any other is another tone. */
    private static final double ALIKE = 2;

    /** About the hunting of a motor's speed. */
    private static final double HARMONIC_TOLERANCE = 0.01;

    /** In fewer cycles, a neighbouring mode pulls the frequency by more than the least change that counts. */
    private static final double CYCLES_FOR_FREQUENCY = 10;

    private final List<ModeBaseline> modes = new ArrayList<>();

    /** Gives each mode to its baseline, and returns those that have none. */
    List<Mode> see(Kind kind, List<Mode> found, Estimate estimate, Occasion occasion) {
        List<ModeBaseline> unseen = new ArrayList<>(of(kind));
        List<Mode> strangers = new ArrayList<>(found);
        BiConsumer<ModeBaseline, Mode> give = (baseline, mode) -> baseline.see(mode, estimate, occasion);
        pair(strangers, unseen, (baseline, mode) -> baseline.distance(mode) < SAME, give);
        pair(
                strangers,
                unseen,
                (baseline, mode) -> baseline.isLearnt() && baseline.distance(mode) < MOVED && isAlike(baseline, mode),
                give);
        // The worst faults move a mode the furthest. Where one has gone and another leads in its place, they are one.
        pair(
                strangers,
                unseen,
                (baseline, mode) -> baseline.isAlwaysThere()
                        && mode.equals(found.get(0))
                        && kind != Kind.AMBIENT
                        && !isHarmonic(baseline, mode)
                        && isAlike(baseline, mode),
                give);
        unseen.forEach(ModeBaseline::miss);
        return strangers;
    }

    /**
     * Takes the tones that are a known resonance ringing on, and gives their frequencies to its baseline. A window cannot
     * tell the two apart where the resonance loses little in that time.
     */
    void takeRinging(List<Mode> tones, Estimate estimate, Occasion occasion) {
        double seconds = estimate.end().secondsSince(estimate.start());
        List<ModeBaseline> slow =
                of(Kind.RINGDOWN).stream().filter(ModeBaseline::ringsOn).toList();
        for (Mode tone : slow.isEmpty() ? List.<Mode>of() : List.copyOf(tones)) {
            double cycles = tone.oscillation().frequencyHz() * seconds;
            List<ModeBaseline> asTone = of(Kind.STEADY).stream()
                    .filter(known -> known.distance(tone) < SAME)
                    .toList();
            ModeBaseline resonance = slow.stream()
                    .min(Comparator.comparingDouble(mode -> mode.distance(tone)))
                    .filter(mode -> mode.distance(tone) < Math.max(1 / cycles, mode.isLearnt() ? MOVED : SAME))
                    .orElse(null);
            if (resonance != null && asTone.stream().noneMatch(ModeBaseline::isLearnt)) {
                tones.remove(tone);
                modes.removeAll(asTone);
                if (cycles >= CYCLES_FOR_FREQUENCY) {
                    resonance.seeRinging(tone, occasion);
                }
            }
        }
    }

    /** A tone's harmonic may lead in its place, and so may a harmonic's fundamental. */
    private static boolean isHarmonic(ModeBaseline baseline, Mode mode) {
        double ratio = Math.exp(Math.abs(Math.log(mode.oscillation().frequencyHz() / baseline.frequency.usual())));
        return baseline.kind() == Kind.STEADY && Math.abs(ratio / Math.rint(ratio) - 1) < HARMONIC_TOLERANCE;
    }

    private static boolean isAlike(ModeBaseline baseline, Mode mode) {
        return baseline.kind() != Kind.STEADY
                || Math.abs(Math.log(mode.oscillation().amplitude() / baseline.strength.usual())) < Math.log(ALIKE);
    }

    /** Pairs the nearest first, and takes both off their lists. */
    private static void pair(
            List<Mode> found,
            List<ModeBaseline> unseen,
            BiPredicate<ModeBaseline, Mode> eligible,
            BiConsumer<ModeBaseline, Mode> give) {
        while (true) {
            ModeBaseline nearest = null;
            int nearestMode = 0;
            double least = Double.POSITIVE_INFINITY;
            for (ModeBaseline baseline : unseen) {
                for (int i = 0; i < found.size(); i++) {
                    if (baseline.distance(found.get(i)) < least && eligible.test(baseline, found.get(i))) {
                        least = baseline.distance(found.get(i));
                        nearest = baseline;
                        nearestMode = i;
                    }
                }
            }
            if (nearest == null) {
                return;
            }
            unseen.remove(nearest);
            give.accept(nearest, found.remove(nearestMode));
        }
    }

    /** Starts a baseline. When there are too many, the unlearnt one that was missed longest makes room. */
    void adopt(Kind kind, Mode mode, Estimate estimate, Occasion occasion) {
        if (modes.size() == MOST_MODES) {
            modes.stream()
                    .filter(baseline -> !baseline.isLearnt() && baseline.missed() > 0)
                    .max(Comparator.comparingInt(ModeBaseline::missed))
                    .ifPresent(modes::remove);
        }
        if (modes.size() < MOST_MODES) {
            ModeBaseline baseline = new ModeBaseline(kind);
            baseline.see(mode, estimate, occasion);
            modes.add(baseline);
        }
    }

    List<ModeBaseline> all() {
        return modes;
    }

    List<ModeBaseline> of(Kind kind) {
        return modes.stream().filter(baseline -> baseline.kind() == kind).toList();
    }

    /** The usual amplitude of the loudest tone that has been learnt, or 0. */
    double humAmplitude() {
        return of(Kind.STEADY).stream()
                .filter(ModeBaseline::isLearnt)
                .mapToDouble(tone -> tone.strength.usual())
                .max()
                .orElse(0);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeByte(modes.size());
        for (ModeBaseline baseline : modes) {
            baseline.writeTo(out);
        }
    }

    void readFrom(DataInput in, int version) throws IOException {
        for (int left = in.readByte(); left > 0; left--) {
            modes.add(ModeBaseline.readFrom(in, version));
        }
    }
}
