package dev.ringdown.wire.write;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Frame;
import dev.ringdown.wire.layout.FrameLimits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts samples with times of their own into what messages can hold: even frames, and single readings. */
@Internal
public final class EvenStretches {
    /** How far, in steps, a sample may be moved: enough for times printed from doubles, far below any real jitter. */
    private static final double TOLERANCE = 1e-7;

    /** Jittered times in coarse ticks are often even for a few samples by chance, at a rate that means nothing. */
    private static final int MIN_SAMPLES = 16;

    private static final int DIGITS_OF_A_DOUBLE = 17;

    /** Ends before {@code until}. Any step between the two puts every sample within the tolerance. */
    private record Stretch(int until, double minStep, double maxStep) {
        /** The roundest rate that fits, so that 500 Hz is not sent as 499.99999999999955. */
        double rateHz() {
            BigDecimal middle = BigDecimal.valueOf(2 / (minStep + maxStep));
            for (int digits = 1; digits < DIGITS_OF_A_DOUBLE; digits++) {
                double rate = middle.round(new MathContext(digits)).doubleValue();
                if (1 / rate >= minStep && 1 / rate <= maxStep) {
                    return rate;
                }
            }
            return middle.doubleValue();
        }
    }

    private EvenStretches() {}

    /** No piece has more than {@code maxSamples}. Missing samples outside an even frame are left out. */
    public static List<Frame> of(Frame frame, int maxSamples) {
        List<Frame> pieces = new ArrayList<>();
        for (int from = 0; from < frame.size(); ) {
            int limit = Math.min(frame.size(), from + maxSamples);
            if (frame.isEven()) {
                pieces.add(frame.size() <= maxSamples ? frame : frame.slice(from, limit));
                from = limit;
                continue;
            }
            Stretch stretch = longest(frame, from, limit);
            if (stretch.until() - from >= MIN_SAMPLES && 1 / stretch.minStep() <= FrameLimits.MAX_RATE_HZ) {
                double[] values = Arrays.copyOfRange(frame.values(), from, stretch.until());
                pieces.add(Frame.even(frame.time(from), stretch.rateHz(), values));
                from = stretch.until();
            } else {
                if (Double.isFinite(frame.value(from))) {
                    pieces.add(Frame.single(frame.time(from), frame.value(from)));
                }
                from++;
            }
        }
        return pieces;
    }

    private static Stretch longest(Frame frame, int from, int limit) {
        double minStep = 0;
        double maxStep = Double.POSITIVE_INFINITY;
        int next = from + 1;
        for (; next < limit; next++) {
            double span = frame.offsetSeconds(next) - frame.offsetSeconds(from);
            double low = Math.max(minStep, span / (next - from + TOLERANCE));
            double high = Math.min(maxStep, span / (next - from - TOLERANCE));
            if (low > high) {
                break;
            }
            minStep = low;
            maxStep = high;
        }
        return new Stretch(next, minStep, maxStep);
    }
}
