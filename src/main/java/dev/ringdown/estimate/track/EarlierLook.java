package dev.ringdown.estimate.track;

import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.modal.Motion;
import dev.ringdown.estimate.numeric.Recorded;
import dev.ringdown.oscillator.Oscillation;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The terms that were last fitted to an event that is still open. A search that begins anew on more samples can settle
 * on a worse answer than it had, so the next look also starts from these.
 *
 * @param startSeconds where that fit began, on the buffer's clock
 */
record EarlierLook(double startSeconds, List<Oscillation> terms) {
    static final EarlierLook NONE = new EarlierLook(0, List.of());

    /** A term that rose by more nepers than this would swamp a longer fit. */
    private static final double MOST_RISE = 0.3;

    static EarlierLook of(Motion motion, Recorded recorded) {
        double span = motion.fit().trace().span();
        return new EarlierLook(
                recorded.seconds(motion.start()),
                motion.straight().model().components().stream()
                        .filter(term -> term.decay() * span > -MOST_RISE && term.alpha() > 0)
                        .map(term ->
                                recorded.inSensorUnits(term.from(motion.start()).oscillation()))
                        .toList());
    }

    List<Component> inSteps(Recorded recorded) {
        return terms.stream()
                .map(term -> Component.of(recorded.steps(startSeconds), recorded.inSteps(term)))
                .toList();
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeDouble(startSeconds);
        out.writeByte(terms.size());
        for (Oscillation term : terms) {
            out.writeDouble(term.amplitude());
            out.writeDouble(term.decayPerSecond());
            out.writeDouble(term.angularFrequency());
            out.writeDouble(term.phaseRad());
        }
    }

    static EarlierLook readFrom(DataInput in) throws IOException {
        double start = in.readDouble();
        List<Oscillation> terms = new ArrayList<>();
        for (int left = in.readByte(); left > 0; left--) {
            terms.add(new Oscillation(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()));
        }
        return new EarlierLook(start, terms);
    }
}
