package dev.ringdown.estimate.detect;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.Scale;
import java.util.List;

/** A strike lies after {@code before} and no later than {@code after}, in the trace's steps. */
@Internal
public record Strike(double before, double after, double error, boolean step) {
    /** So many strikes of one size are a ripple or a square wave, and no events. */
    static final int RECURRENCES = 5;

    double width() {
        return after - before;
    }

    /** Whether one of the two finest scales saw it. */
    public boolean isSharp() {
        return !step && width() <= 2 * Scale.RATIO;
    }

    /** A coarse scale sees a strike a block or two after a fine one did. */
    public boolean echoes(double time) {
        return time >= before - width() && time <= after + width() / 2;
    }

    /** A step shows in the mean of the four blocks that follow, so a sharp strike among them passes for one. */
    boolean foreruns(double time) {
        return step && time > after && time <= after + width();
    }

    /** Adds this strike, or gives its error to the finer one that it echoes. */
    void mergeInto(List<Strike> strikes) {
        for (int i = 0; i < strikes.size(); i++) {
            Strike finer = strikes.get(i);
            if (echoes(finer.after()) || foreruns(finer.after())) {
                strikes.set(
                        i,
                        new Strike(
                                finer.before(),
                                finer.after(),
                                Math.max(finer.error(), error()),
                                finer.step() || step()));
                return;
            }
        }
        strikes.add(this);
    }
}
