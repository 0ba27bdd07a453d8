package dev.ringdown.estimate.modal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ringdown.estimate.Signal;
import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.LeastSquares;
import dev.ringdown.estimate.fit.Model;
import dev.ringdown.estimate.numeric.Trace;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The criteria that only a search gone astray can reach. */
class MotionTest {
    private static final Component MODE = new Component(0, 0, 1, 0.005, 0.25, null);

    private static Motion motionOf(Component... terms) {
        double[] values = new Signal(1, 600).plus(MODE::at).colouredNoise(0.01, 0.7, 1).values;
        Trace trace = Trace.even(values);
        Segment segment = new Segment(trace, 0, 0, values.length, true, Segment.Ending.CUT);
        Fit fit = LeastSquares.evaluate(trace, Model.level(0, 0).with(List.of(terms)));
        return Motion.of(fit, segment, ClippingLimits.NONE, Prior.NONE, null);
    }

    @Test
    void termsThatOnlyCancelEachOtherAreNoModes() {
        Motion motion =
                motionOf(MODE, new Component(0, 0, 5, 0.005, 0.5, null), new Component(0, 0, -5, 0.005, 0.5002, null));
        assertThat(motion.refused())
                .extracting(RefusedTerm::reason)
                .containsExactly(Spurious.CANCELS_ANOTHER, Spurious.CANCELS_ANOTHER);
        assertThat(motion.modes()).singleElement().extracting(FittedMode::alpha).isEqualTo(MODE.alpha());
    }
}
