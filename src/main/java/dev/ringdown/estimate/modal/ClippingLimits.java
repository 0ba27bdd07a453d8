package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.Trace;
import java.util.BitSet;

/** The ends of a sensor's range, where they show: many samples at an extreme value, and few just inside it. */
@Internal
public record ClippingLimits(double low, double high) {
    static final ClippingLimits NONE = new ClippingLimits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    private static final int FEWEST_SAMPLES = 3;

    /** Noise and filters after the stage that saturates leave its samples a few codes inside the rail. */
    private static final double RAIL_SHARE_OF_RANGE = 0.002;

    /** A crest lingers on a converter's top step up to 2.4 times as long as on the next. */
    private static final double TIMES_NEXT_STEP = 3;

    private static final double NEXT_SHARE_OF_RANGE = 0.01;

    /** More than this on one value is a resting level. */
    private static final double MOST_SHARE = 0.45;

    public static ClippingLimits of(double[] values) {
        Series.Range range = Series.of(values).range();
        double low = range.low();
        double high = range.high();
        double width = RAIL_SHARE_OF_RANGE * (high - low);
        return new ClippingLimits(
                isRail(values, low, high - low) ? low + width : NONE.low,
                isRail(values, high, high - low) ? high - width : NONE.high);
    }

    private static boolean isRail(double[] values, double extreme, double range) {
        double width = RAIL_SHARE_OF_RANGE * range;
        int on = 0;
        boolean lingers = false;
        for (int i = 0; i < values.length; i++) {
            if (Math.abs(values[i] - extreme) <= width) {
                on++;
                lingers |= i > 0 && Math.abs(values[i - 1] - extreme) <= width;
            }
        }
        if (on < FEWEST_SAMPLES || !lingers || on > MOST_SHARE * values.length) {
            return false;
        }
        double step = range;
        for (double value : values) {
            double away = Math.abs(value - extreme);
            step = away > width && away < step ? away : step;
        }
        double reach = Math.max(1.5 * step, NEXT_SHARE_OF_RANGE * range);
        int next = -on;
        for (double value : values) {
            next += Math.abs(value - extreme) <= reach ? 1 : 0;
        }
        return on >= TIMES_NEXT_STEP * next;
    }

    private boolean exist() {
        return low > NONE.low || high < NONE.high;
    }

    private boolean clips(double value) {
        return value <= low || value >= high;
    }

    /** When the last clipped sample was taken, or the trace's start. */
    double lastClipped(Trace trace) {
        int last = exist() ? trace.size() - 1 : 0;
        while (last > 0 && !clips(trace.value(last))) {
            last--;
        }
        return trace.time(last);
    }

    public boolean clipAny(Trace trace) {
        if (!exist()) {
            return false;
        }
        Series.Range range = trace.series().range();
        return range.low() <= low || range.high() >= high;
    }

    public Trace inside(Trace trace) {
        BitSet clipped = new BitSet();
        for (int i = 0, size = exist() ? trace.size() : 0; i < size; i++) {
            if (clips(trace.value(i))) {
                clipped.set(i);
            }
        }
        return trace.without(clipped);
    }

    /** Whether lasting motion rests on a rail for longer than its crests would: three samples in a row, or more. */
    public boolean flattens(double[] values) {
        int run = 0;
        for (int i = 0; exist() && i < values.length && run < FEWEST_SAMPLES; i++) {
            run = clips(values[i]) ? run + 1 : 0;
        }
        return run == FEWEST_SAMPLES;
    }

    /** Whether the model goes well past a rail, which a crest that merely repeats its value does not. */
    public boolean cut(Fit fit, Trace whole) {
        double margin = Math.max(Math.sqrt(fit.variance()), 0.01);
        for (int i = 0; exist() && i < whole.size(); i++) {
            if (clips(whole.value(i))
                    && whole.time(i) <= fit.trace().end()
                    && Math.abs(fit.model().at(whole.time(i)) - whole.value(i)) > 2 * margin) {
                return true;
            }
        }
        return false;
    }
}
