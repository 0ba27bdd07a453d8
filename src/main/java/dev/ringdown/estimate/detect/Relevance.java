package dev.ringdown.estimate.detect;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.modal.ClippingLimits;
import dev.ringdown.estimate.numeric.Trace;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Whether a leap of the prediction error is a new impact. Rattle, dry friction and the corners of clipping all make the
 * predictor miss in the midst of an event, and none of them may split it.
 */
@Internal
public final class Relevance implements Predicate<Strike> {
    /** An impact that makes the motion louder misses by this share of the recent motion, at one time scale or another. */
    private static final double LEAST_SHARE = 0.05;

    /** One that leaves it no louder must miss by this much. */
    private static final double LEAST_SHARE_IF_NO_LOUDER = 0.4;

    private static final double LOUDER = 1.25;
    private static final int FEWEST_RECENT = 32;

    private final Trace trace;
    private final int from;
    private final boolean running;
    private final Supplier<ClippingLimits> limits;

    /** The open segment begins at index {@code from}. A faint impact may matter on a {@code running} machine. The clipping limits are seldom asked for. */
    public Relevance(Trace trace, int from, boolean running, Supplier<ClippingLimits> limits) {
        this.limits = limits;
        this.running = running;
        this.trace = trace;
        this.from = from;
    }

    @Override
    public boolean test(Strike strike) {
        return passes(strike, LEAST_SHARE);
    }

    /** Whether it is an impact even where no exact fit of the motion before it can tell. */
    public boolean isPlain(Strike strike) {
        return running || passes(strike, LEAST_SHARE_IF_NO_LOUDER);
    }

    private boolean passes(Strike strike, double shareIfNoLouder) {
        int before = trace.indexAt(strike.before());
        int after = trace.indexAt(strike.after());
        int length = Math.min(before, Math.max(FEWEST_RECENT, (before - from) / 2));
        if (after < from || after == trace.size()) {
            return false;
        } else if (length < 2) {
            return true;
        }
        Trace recent = trace.slice(before - length, before);

        double level = recent.series().mean();
        double was = recent.series().farthestFrom(level);
        boolean large = strike.step()
                || strike.error() > shareIfNoLouder * was
                || (strike.error() > LEAST_SHARE * was
                        && trace.series()
                                        .slice(before, Math.min(trace.size(), after + length))
                                        .farthestFrom(level)
                                > LOUDER * was);
        return large && !isCornerOfClipping(strike, recent);
    }

    private boolean isCornerOfClipping(Strike strike, Trace recent) {
        Trace around = trace.between(strike.before() - strike.width(), strike.after() + strike.width());
        ClippingLimits rails = limits.get();
        return rails.clipAny(recent) && rails.clipAny(around);
    }
}
