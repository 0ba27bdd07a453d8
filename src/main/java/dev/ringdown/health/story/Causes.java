package dev.ringdown.health.story;

import dev.ringdown.diagnosis.Cause;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import java.util.EnumSet;
import java.util.Set;

/** Which anomaly explains which. */
final class Causes {

    /** Each of these reshapes a spectrum, and says more than that it has another shape. */
    private static final Set<AnomalyType> OF_VIBRATION = EnumSet.of(
            AnomalyType.DAMPING_DROP,
            AnomalyType.DAMPING_RISE,
            AnomalyType.FREQUENCY_SHIFT,
            AnomalyType.AMPLITUDE_CHANGE,
            AnomalyType.SUSTAINED_OSCILLATION,
            AnomalyType.GROWING_OSCILLATION,
            AnomalyType.LEVEL_RISE);

    /** As a machine gets louder, its tones and the peaks of its spectrum come, go and move. */
    private static final Set<AnomalyType> OF_PEAKS = EnumSet.of(
            AnomalyType.DAMPING_DROP,
            AnomalyType.DAMPING_RISE,
            AnomalyType.FREQUENCY_SHIFT,
            AnomalyType.AMPLITUDE_CHANGE,
            AnomalyType.SUSTAINED_OSCILLATION,
            AnomalyType.SPECTRUM_CHANGE);

    private Causes() {}

    /** A damaged part leads its incident, then a resonance or a change of shape, then all that names no cause. */
    static int rank(Anomaly anomaly) {
        Cause cause = anomaly.detail().cause();
        if (anomaly.type() == AnomalyType.SHAPE_CHANGE) {
            return 2;
        }
        return cause == null ? 3 : cause == Cause.NEAR_RESONANCE ? 2 : cause == Cause.IMPACTS ? 1 : 0;
    }

    /** Running near a resonance may go on for years, and must not hide what happens meanwhile. */
    private static boolean isSymptomOf(Cause cause, Anomaly symptom) {
        Cause other = symptom.detail().cause();
        if (other != null) {
            return other == cause || (other == Cause.IMPACTS && cause.knocks());
        } else if (cause == Cause.UNBALANCE) {
            return symptom.type() == AnomalyType.AMPLITUDE_CHANGE || symptom.type() == AnomalyType.SPECTRUM_CHANGE;
        }
        return cause.knocks() && (OF_PEAKS.contains(symptom.type()) || symptom.type() == AnomalyType.LEVEL_RISE);
    }

    /** A change of a structural mode is a fault of its own, and so is anything more severe than its supposed cause. */
    static boolean explains(Course cause, Anomaly symptom) {
        Anomaly known = cause.present();
        if (symptom.detail().structural() || symptom.severity().compareTo(known.severity()) > 0) {
            return false;
        } else if (known.detail().cause() != null) {
            return isSymptomOf(known.detail().cause(), symptom);
        } else if (symptom.type() == AnomalyType.SPECTRUM_CHANGE
                && symptom.sensor().equals(known.sensor())) {
            return OF_VIBRATION.contains(known.type());
        }
        // What began together with a rise of the level may be its cause.
        return known.type() == AnomalyType.LEVEL_RISE
                && OF_PEAKS.contains(symptom.type())
                && symptom.since().compareTo(cause.raisedAt()) > 0;
    }
}
