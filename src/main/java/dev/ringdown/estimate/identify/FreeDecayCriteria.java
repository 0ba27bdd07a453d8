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

    private static final double MOST_IN_BAND_RESIDUAL = 0.02;
    private static final double MOST_IN_BAND_RESIDUAL_STRUCK = 0.3;

    /** A noise-driven swell may be several times the quiet spell that happens to follow it, but not this many. */
    private static final double SWELL_RATIO = 8;

    private static final double SCRAP_CYCLES = 2.5;

    /** Over this fall, a shift that goes with the amplitude shrinks by more than the ratio from third to third. */
    private static final double SETTLING_NEPERS = 1;

    private static final double SETTLING_RATIO = 0.8;
    private static final double SWEPT_SHARE = 0.03;

    private FreeDecayCriteria() {}

    /** The first criterion that rejects the mode, or null for a free one. */
    static @Nullable Reason rejection(Motion motion, FittedMode main, Context context) {
        if (motion.misfit(main) > (context.ringsOnRunning(main) ? MOST_MISFIT_WHILE_RUNNING : MOST_MISFIT)) {
            return Reason.UNEXPLAINED;
        } else if (isNoiseDriven(motion, main)) {
            return Reason.NOISE_DRIVEN;
        } else if (isScrap(motion, main)) {
            return Reason.SCRAP;
        }
        if (isSwept(motion, main)) {
            return Reason.SWEPT;
        }
        return !motion.fit().isComplete() && Score.overBackground(motion.fit()) < 0
                ? Reason.NO_BETTER_THAN_BACKGROUND
                : null;
    }

    /** Free motion leaves little at its own frequency. Noise-driven motion, and a crash of noise, leave more. */
    private static boolean isNoiseDriven(Motion motion, FittedMode main) {
        if (motion.struck()) {
            return main.inBandResidualRatio() > MOST_IN_BAND_RESIDUAL_STRUCK;
        }
        return !motion.fit().isComplete()
                && (main.oscillation().amplitude() < SWELL_RATIO * motion.noise()
                        || main.inBandResidualRatio() > MOST_IN_BAND_RESIDUAL);
    }

    /** Any long stretch of noise ends in some piece that looks like a swing or two. */
    private static boolean isScrap(Motion motion, FittedMode main) {
        return !motion.struck()
                && motion.fit().trace().size() < motion.segment().size() / 3
                && main.visibleCycles() < SCRAP_CYCLES;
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
