package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.LeastSquares;
import dev.ringdown.estimate.fit.Model;
import dev.ringdown.estimate.numeric.Trace;
import org.jspecify.annotations.Nullable;

/** What samples show before any mode is fitted to them. Each part is worked out once, and only if it is asked for. */
@Internal
public final class Survey {
    private final Trace trace;
    private @Nullable Fit level;
    private @Nullable Peaks peaks;
    private @Nullable Swings swings;
    private boolean swingsSought;

    public Survey(Trace trace) {
        this.trace = trace;
    }

    public Trace trace() {
        return trace;
    }

    /** The drifting level alone. */
    public Fit level() {
        if (level == null) {
            level = LeastSquares.fit(trace, Model.level(trace.start(), 0).drifting(true));
        }
        return level;
    }

    /** At any frequency, in what the level leaves. */
    Peaks peaks() {
        if (peaks == null) {
            peaks = new Peaks(trace.withValues(level().residual()), alpha -> true, 0);
        }
        return peaks;
    }

    @Nullable
    Swings swings() {
        if (!swingsSought) {
            swingsSought = true;
            swings = Swings.find(trace);
        }
        return swings;
    }
}
