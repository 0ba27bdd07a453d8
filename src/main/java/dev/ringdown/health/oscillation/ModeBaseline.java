package dev.ringdown.health.oscillation;

import dev.ringdown.diagnosis.Resonance;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Mode;
import dev.ringdown.health.BaselineView;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.oscillator.Oscillation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** One mode of one sensor: its frequency, and its damping or, for a steady tone, its amplitude. */
final class ModeBaseline {
    /** A mode that was not seen in this many estimates no longer keeps an anomaly open. */
    private static final int ESTIMATES_TO_LAPSE = 50;

    private static final double USUALLY = 0.85;

    /** A damping or an amplitude that is this far off, as a logarithm, is another state of the machine. */
    static final double OTHER_STATE = 0.25;

    /** The top of the band in which ISO 20816 judges a machine's structure. */
    private static final double HIGHEST_STRUCTURAL_HZ = 1000;

    private static final int STRIKES_TO_BELIEVE = 3;

    /** A resonance with less damping, and a slower decay, may be fitted as a tone in a window of about a second. */
    private static final double LIGHT_DAMPING = 0.01;

    private static final double SLOW_DECAY_PER_SECOND = 3;

    private final Kind kind;
    final Cusum frequency;

    /** The damping, or a tone's amplitude. */
    final Cusum strength;

    private double lastHz;
    private int missed;
    private double presence = 1;

    ModeBaseline(Kind kind) {
        this.kind = kind;
        frequency = new Cusum(Quantity.of(kind).get(0));
        strength = new Cusum(Quantity.of(kind).get(1));
    }

    void see(Mode mode, Estimate estimate, Occasion occasion) {
        lastHz = mode.oscillation().frequencyHz();
        missed = 0;
        presence += (1 - presence) / ESTIMATES_TO_LAPSE;
        for (Cusum cusum : cusums()) {
            cusum.see(cusum.quantity.read(mode, estimate, occasion.circumstances()), occasion);
        }
    }

    /** Takes the frequency of this resonance from an estimate that shows no damping. */
    void seeRinging(Mode tone, Occasion occasion) {
        Oscillation motion = tone.oscillation();
        lastHz = motion.frequencyHz();
        missed = 0;
        frequency.see(
                Reading.of(lastHz, tone.errors().frequencyHz(), Math.log(motion.amplitude()), occasion.circumstances()),
                occasion);
    }

    boolean ringsOn() {
        return strength.usual() < LIGHT_DAMPING && decayPerSecond() < SLOW_DECAY_PER_SECOND;
    }

    double decayPerSecond() {
        return 2 * Math.PI * frequency.usual() * strength.usual();
    }

    /** A peak that a machine's contacts excite in its housing or its sensor's mount. Its width follows what excites it. */
    boolean isContactPeak() {
        return kind == Kind.AMBIENT && frequency.usual() > HIGHEST_STRUCTURAL_HZ;
    }

    /** A noise-driven peak so broad that it may be the shape of the excitation, and no mode. */
    boolean isHump() {
        return kind == Kind.AMBIENT && strength.usual() > Resonance.HUMP_DAMPING;
    }

    /** Empty for a tone, for a peak that may be no mode, and for one that is seldom or no longer seen. */
    Optional<Resonance> resonance() {
        boolean known = !hasLapsed()
                && (isLearnt() || (kind == Kind.RINGDOWN && frequency.baseline().count() >= STRIKES_TO_BELIEVE));
        return Optional.of(
                        new Resonance(frequency.isFiring() ? frequency.value() : frequency.usual(), strength.usual()))
                .filter(mode -> known && mode.isStructural(kind));
    }

    void miss() {
        presence -= presence / ESTIMATES_TO_LAPSE;
        missed = Math.min(missed + 1, ESTIMATES_TO_LAPSE);
        if (missed == ESTIMATES_TO_LAPSE) {
            frequency.standDown();
            // That a tone is missing is told by the level, for as long as it is.
            if (kind != Kind.STEADY || strength.rose()) {
                strength.standDown();
            }
        }
    }

    /** As a log ratio, from where the mode was learnt or where it was last seen, so that a drift is followed. */
    double distance(Mode mode) {
        double hz = mode.oscillation().frequencyHz();
        return Math.min(Math.abs(Math.log(hz / lastHz)), Math.abs(Math.log(hz / frequency.usual())));
    }

    double strangeness(Mode mode, Estimate estimate, Occasion occasion) {
        Circumstances circumstances = occasion.circumstances();
        double hunting = kind == Kind.STEADY ? frequency.quantity.slowTimesStep : 1;
        double shift = hunting * frequency.quantity.leastChange(occasion.limits());
        return Math.max(
                frequency.strangeness(frequency.quantity.read(mode, estimate, circumstances), shift),
                strength.strangeness(
                        strength.quantity.read(mode, estimate, circumstances),
                        kind == Kind.STEADY ? 2 * OTHER_STATE : OTHER_STATE / 2));
    }

    Kind kind() {
        return kind;
    }

    List<Cusum> cusums() {
        return List.of(frequency, strength);
    }

    double lastHz() {
        return lastHz;
    }

    boolean isLearnt() {
        return frequency.baseline().isLearnt();
    }

    /** Whether it is learnt, and hardly an estimate of its kind has been without it. */
    boolean isAlwaysThere() {
        return isLearnt() && presence > USUALLY;
    }

    boolean hasLapsed() {
        return missed == ESTIMATES_TO_LAPSE;
    }

    int missed() {
        return missed;
    }

    BaselineView view(OscillationLimits limits) {
        BaselineView.Range range = strength.range(limits);
        return new BaselineView(
                kind,
                frequency.baseline().count(),
                isLearnt(),
                frequency.range(limits),
                kind == Kind.STEADY ? null : range,
                kind == Kind.STEADY ? range : null);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeUTF(kind.name());
        out.writeDouble(lastHz);
        out.writeByte(missed);
        frequency.writeTo(out);
        strength.writeTo(out);
        out.writeDouble(presence);
    }

    static ModeBaseline readFrom(DataInput in, int version) throws IOException {
        ModeBaseline baseline = new ModeBaseline(Kind.valueOf(in.readUTF()));
        baseline.lastHz = in.readDouble();
        baseline.missed = in.readByte();
        baseline.frequency.readFrom(in, version);
        baseline.strength.readFrom(in, version);
        baseline.presence = version > 1 ? in.readDouble() : baseline.missed == 0 ? 1 : 0;
        return baseline;
    }
}
