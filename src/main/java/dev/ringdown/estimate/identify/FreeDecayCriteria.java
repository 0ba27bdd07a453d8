package dev.ringdown.estimate.identify;

import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.Score;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Whether a falling mode is a machine ringing freely. Each criterion names something else that falls. */
final class FreeDecayCriteria {
    private static final double MOST_MISFIT = 0.4;

    /** A running machine makes impacts of its own, which a few modes half explain. */
    private static final double MOST_MISFIT_WHILE_RUNNING = 0.15;

    /** A noise-driven swell may be several times the quiet spell that happens to follow it, but not this many. */
    private static final double SWELL_RATIO = 8;

    /** Over this fall, a shift that goes with the amplitude shrinks by more than the ratio from third to third. */
    private static final double SETTLING_NEPERS = 1;

    private static final double SETTLING_RATIO = 0.8;
    private static final double SWEPT_SHARE = 0.03;

    /** The fit has also chosen its own start and end, which the score does not count. */
    private static final double LEAST_SCORE = 25;

    private FreeDecayCriteria() {}

    /** The first criterion that rejects the mode, or null for a free one. */
    static @Nullable Reason rejection(Motion motion, FittedMode main, Context context) {
        double misfit = motion.misfit(main);
        if (misfit > (context.ringsOnRunning(main) ? MOST_MISFIT_WHILE_RUNNING : MOST_MISFIT)) {
            return Reason.UNEXPLAINED;
        } else if (isNoiseDriven(motion, main)) {
            return Reason.NOISE_DRIVEN;
        } else if (isSwept(motion, main)) {
            return Reason.SWEPT;
        }
        // A strike and a close fit leave no doubt, and the score would add much to the cost of that commonest case.
        boolean plain = motion.struck() && misfit < MOST_MISFIT_WHILE_RUNNING;
        return !plain && Score.overBackground(motion.fit()) < LEAST_SCORE ? Reason.NO_BETTER_THAN_BACKGROUND : null;
    }

    /** With no strike, a swell that hardly stands above a coloured residual is one of that noise's own. */
    private static boolean isNoiseDriven(Motion motion, FittedMode main) {
        return !motion.struck()
                && !motion.fit().isComplete()
                && main.oscillation().amplitude() < SWELL_RATIO * motion.noise();
    }

    /** A free mode's frequency settles as it fades. A drive that sweeps past a resonance goes on changing. */
    private static boolean isSwept(Motion motion, FittedMode main) {
        if (motion.struck() || main.fitted().backbone() == null || main.decayNepers() < SETTLING_NEPERS) {
            return false;
        }
        double third = Math.min(main.span(), main.visibleCycles() * main.period()) / 3;
        double[] alphas = new double[3];
        Arrays.setAll(
                alphas,
                i -> main.fitted()
                        .straightened(motion.start() + i * third, motion.start() + (i + 1) * third)
                        .alpha());
        double late = alphas[2] - alphas[1];
        return Math.abs(late) > SWEPT_SHARE * main.alpha() && late / (alphas[1] - alphas[0]) > SETTLING_RATIO;
    }
}
