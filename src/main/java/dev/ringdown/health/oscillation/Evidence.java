package dev.ringdown.health.oscillation;

import dev.ringdown.diagnosis.Mains;
import dev.ringdown.estimate.Kind;
import dev.ringdown.health.HeldBack;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Wording;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a sensor's baselines show at one moment: which changes count, and which are held back and why. */
record Evidence(Regimes regimes, Timestamp at, OscillationLimits limits, Wording wording, Mains mains) {

    /** A tone under this share of the loudest is a harmonic, whose amplitude comes and goes. */
    static final double FAINT_TONE = 0.25;

    /** After so many time constants, a twentieth of a knock's ringing is left. */
    private static final double TIME_CONSTANTS_TO_SETTLE = 3;

    private static final double LONGEST_RINGING_SECONDS = 600;

    private static final int MOST_HELD_BACK = 6;

    /** The changes that are raised, in any way of running. */
    List<Change> firing() {
        List<Change> firing = new ArrayList<>(0);
        for (OperatingRegime regime : regimes.all()) {
            firing.addAll(counted(regime, Cusum::isFiring));
        }
        return firing;
    }

    /** The quantities in sight in the present way of running, changed or not. */
    Stream<Change> present() {
        return regimes.present().stream().flatMap(regime -> counted(regime, cusum -> true).stream());
    }

    /** A peak of the housing that has moved is a change of the spectrum's shape. */
    Optional<Change> movedPeak(OperatingRegime regime) {
        return changes(regime, cusum -> cusum.isFiring() && cusum.quantity == Quantity.FREQUENCY).stream()
                .filter(change -> change.mode() != null && change.mode().isContactPeak())
                .findFirst();
    }

    /** Whether a change of level is so young that a knock to the most lightly damped mode could explain it. */
    boolean mayBeRinging(Change change) {
        double slowest = regimes.all().stream()
                .flatMap(regime -> regime.modes.of(Kind.RINGDOWN).stream())
                .filter(ModeBaseline::isLearnt)
                .mapToDouble(mode -> 1 / mode.decayPerSecond())
                .max()
                .orElse(0);
        return change.cusum().quantity.isLevel()
                && Math.abs(at.secondsSince(change.cusum().since()))
                        < Math.min(LONGEST_RINGING_SECONDS, TIME_CONSTANTS_TO_SETTLE * slowest);
    }

    List<HeldBack> heldBack() {
        List<HeldBack> held = new ArrayList<>();
        regimes.present().ifPresent(regime -> {
            for (Change change :
                    changes(regime, cusum -> cusum.isFiring() || cusum.isSuspect() || cusum.isExcused(limits))) {
                HeldBack.Reason reason = whyHeld(change, regime);
                if (reason != null && held.size() < MOST_HELD_BACK) {
                    held.add(reason.of(change.type(), change.describeFigures()));
                }
            }
        });
        return held;
    }

    private HeldBack.@Nullable Reason whyHeld(Change change, OperatingRegime regime) {
        Cusum cusum = change.cusum();
        HeldBack.Reason veto = veto(change, regime);
        if (!cusum.isFiring()) {
            return veto != null
                    ? null
                    : cusum.isSuspect() ? HeldBack.Reason.TOO_FEW_READINGS : HeldBack.Reason.USUAL_WANDER;
        } else if (veto != null) {
            return cusum.quantity == Quantity.FREQUENCY ? null : veto;
        } else if (mayBeRinging(change)) {
            return HeldBack.Reason.STILL_RINGING;
        } else if (Math.abs(cusum.recentChange()) < cusum.quantity.criticalChange(limits)) {
            return null;
        }
        return change.isOfHump()
                ? HeldBack.Reason.BROAD_PEAK
                : change.size(limits) < 1 ? HeldBack.Reason.WITHIN_SCATTER : null;
    }

    /** Why a change of this mode is never raised, if it is not. */
    private HeldBack.@Nullable Reason veto(Change change, OperatingRegime regime) {
        ModeBaseline mode = change.mode();
        if (mode == null || mode.kind() != Kind.STEADY) {
            return mode != null && mode.isContactPeak() ? HeldBack.Reason.CONTACT_PEAK : null;
        } else if (Math.max(mode.strength.usual(), mode.strength.value()) < FAINT_TONE * regime.modes.humAmplitude()) {
            return HeldBack.Reason.FAINT_TONE;
        }
        // Most of a sensor's power is too much to ignore, and a regulated fan may turn at just that rate.
        boolean minor = mode.strength.usual() < regime.level.overall.usual();
        return minor && mains.hums(mode.frequency.usual()) && mains.hums(mode.lastHz())
                ? HeldBack.Reason.MAINS_HUM
                : null;
    }

    private List<Change> counted(OperatingRegime regime, Predicate<Cusum> wanted) {
        List<Change> changes = changes(regime, wanted);
        changes.removeIf(change -> veto(change, regime) != null);
        return changes;
    }

    private List<Change> changes(OperatingRegime regime, Predicate<Cusum> wanted) {
        List<Change> changes = new ArrayList<>(0);
        LevelBaseline level = regime.level;
        for (ModeBaseline mode : regime.modes.all()) {
            for (Cusum cusum : mode.cusums()) {
                if (mode.isLearnt() && (cusum.isFiring() || mode.missed() == 0) && wanted.test(cusum)) {
                    double hz = mode.frequency.usual();
                    changes.add(new Change(cusum, hz, hz, wording, level.looksLikeUnitSlip(), mode));
                }
            }
        }
        double topHz = Double.NaN;
        for (LevelBaseline.Band band : level.bands) {
            topHz = band.highHz();
            if (wanted.test(band.cusum())) {
                changes.add(new Change(band.cusum(), band.lowHz(), topHz, wording, level.looksLikeUnitSlip(), null));
            }
        }
        if (level.count() > 0 && wanted.test(level.overall)) {
            changes.add(new Change(level.overall, 0, topHz, wording, level.looksLikeUnitSlip(), null));
        }
        return changes;
    }
}
