package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.modal.FittedMode;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.modal.Segment;
import java.util.List;
import java.util.OptionalDouble;

/** What a segment is, and why. Times are in the trace's steps. */
@Internal
public sealed interface Verdict {
    Reason reason();

    enum Trend {
        UNKNOWN,
        DIES_AWAY,
        LASTS
    }

    /**
     * It holds nothing to report as an event.
     *
     * @param apartUntil the end of an impact's onset, or of a crash that died away, which is kept from the spectrum
     * @param lasts whether it shows that the machine is running
     */
    record Empty(Reason reason, Finding finding, OptionalDouble apartUntil, boolean lasts) implements Verdict {
        public Empty(Reason reason, Finding finding) {
            this(reason, finding, OptionalDouble.empty(), false);
        }
    }

    /**
     * More samples are needed.
     *
     * @param amplitude the amplitude of the motion so far, against which a disturbance is weighed
     * @param trend what a fit has shown of it
     */
    record Undecided(double until, Pace pace, double amplitude, Trend trend) implements Verdict {
        public Undecided(double until, Pace pace, double amplitude) {
            this(until, pace, amplitude, Trend.UNKNOWN);
        }

        @Override
        public Reason reason() {
            return Reason.INCOMPLETE;
        }
    }

    /** A decay goes on past a full buffer. {@code head} describes it so far. */
    record Outlasting(Estimate head) implements Verdict {
        @Override
        public Reason reason() {
            return Reason.OUTLASTS_BUFFER;
        }
    }

    /** The samples from one time to another are an event or its tail. */
    sealed interface Settled extends Verdict {
        double from();

        double until();
    }

    /** A free decay, with those of its modes that ring down, the main one first. */
    record Ringdown(Estimate estimate, Motion motion, List<FittedMode> decaying) implements Settled {
        @Override
        public Reason reason() {
            return Reason.FREE_DECAY;
        }

        @Override
        public double from() {
            return Math.min(motion.start(), motion.segment().start());
        }

        @Override
        public double until() {
            return motion.end();
        }
    }

    record Aperiodic(Estimate estimate, double from, double until) implements Settled {
        @Override
        public Reason reason() {
            return Reason.CREEPS_TO_REST;
        }
    }

    /** Part of an event that gives no estimate of its own. {@code tails} are the last ring-down's modes, seen again. */
    record Remainder(Reason reason, double from, double until, List<FittedMode> tails) implements Settled {
        public Remainder(Reason reason, Segment segment, List<FittedMode> tails) {
            this(reason, segment.start(), segment.end(), tails);
        }
    }
}
