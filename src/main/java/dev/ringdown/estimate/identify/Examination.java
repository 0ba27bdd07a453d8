package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.modal.ModalLimits;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.MotionFitter;
import dev.ringdown.estimate.modal.Prior;
import dev.ringdown.estimate.modal.Segment;
import dev.ringdown.estimate.modal.Survey;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Whiteness;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What has been worked out about one segment. It is asked about several times, and each part is worked out once. */
@Internal
public final class Examination {
    public final Segment segment;
    private final Survey survey;
    private final Prior prior;
    private @Nullable OptionalDouble restingNoise;
    private @Nullable EnergyDecay energy;
    private boolean fittedSimply;
    private boolean searched;
    private @Nullable Motion simple;
    private @Nullable Motion found;

    public Examination(Segment segment, Prior prior) {
        this.segment = segment;
        this.prior = prior;
        survey = new Survey(segment.body());
    }

    public Series values() {
        return survey.trace().series();
    }

    boolean isSlow() {
        return Whiteness.isSlow(survey.trace().values());
    }

    public OptionalDouble restingNoise() {
        if (restingNoise == null) {
            restingNoise = Whiteness.restingNoise(values());
        }
        return restingNoise;
    }

    public EnergyDecay energy() {
        if (energy == null) {
            energy = new EnergyDecay(values());
        }
        return energy;
    }

    /** Its one mode, if that leaves only white noise. */
    public @Nullable Motion simpleMotion() {
        if (!fittedSimply && segment.size() >= ModalLimits.FEWEST_SAMPLES) {
            simple = MotionFitter.fitSimply(segment, prior);
            fittedSimply = true;
        }
        return simple == null || simple.isEmpty() ? null : simple;
    }

    /** Its modes, however many, or null if it has none. */
    @Nullable
    Motion motion() {
        if (!searched) {
            found = simpleMotion() != null ? simpleMotion() : MotionFitter.search(segment, survey, prior);
            searched = true;
        }
        return found == null || found.isEmpty() ? null : found;
    }

    /** The fit that has been made, if any, whether it has a mode or not. */
    public @Nullable Motion attempt() {
        return searched ? found : simple;
    }
}
