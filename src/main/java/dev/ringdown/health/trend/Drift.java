package dev.ringdown.health.trend;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A random walk with drift, fitted to the steps from each block of readings to the next. A walk is wander that never
 * comes back, so the error holds however long the wander's memory is. One jump among n steps is about one error of
 * drift, however large it is.
 *
 * @param value where the walk stands at {@code seconds}
 * @param rate for each second
 * @param diffusion the variance that the walk gains in a second
 * @param span the seconds that the fit rests on
 */
record Drift(double seconds, double value, double rate, double diffusion, double span) {
    /** So few steps cannot show that less of their variance than this is the walk's. */
    private static final double LEAST_WALK_SHARE = 0.25;

    /** @param scale turns a block's change into what is taken to move evenly */
    static Drift of(List<Point> blocks, DoubleUnaryOperator scale) {
        Point first = blocks.get(0);
        Point last = blocks.get(blocks.size() - 1);
        double span = last.seconds() - first.seconds();
        double value = scale.applyAsDouble(last.change());
        double rate = (value - scale.applyAsDouble(first.change())) / span;
        double squares = 0;
        for (int i = 1; i < blocks.size(); i++) {
            double elapsed = blocks.get(i).seconds() - blocks.get(i - 1).seconds();
            double step = scale.applyAsDouble(blocks.get(i).change())
                    - scale.applyAsDouble(blocks.get(i - 1).change());
            squares += (step - rate * elapsed) * (step - rate * elapsed) / elapsed;
        }
        return new Drift(last.seconds(), value, rate, squares / (blocks.size() - 2), span);
    }

    /**
     * The same with less diffusion, by what the readings' own scatter adds to each step. That part cancels from one step
     * to the next, and so hardly blurs the rate.
     */
    Drift withoutScatter(List<Point> blocks, double readingVariance) {
        double white = 0;
        for (int i = 1; i < blocks.size(); i++) {
            double elapsed = blocks.get(i).seconds() - blocks.get(i - 1).seconds();
            white += readingVariance
                    * (1 / blocks.get(i).count() + 1 / blocks.get(i - 1).count())
                    / elapsed;
        }
        double walk = Math.max(LEAST_WALK_SHARE * diffusion, diffusion - white / (blocks.size() - 1));
        return new Drift(seconds, value, rate, walk, span);
    }

    double rateError() {
        return Math.sqrt(diffusion / span);
    }

    /**
     * When the walk reaches a limit ahead of it, if it runs so many errors fast, or slow if they are negative. The error
     * after a time t is that of the rate and of the walk itself: √(diffusion (t²/span + t)).
     */
    double reaches(double limit, double errors) {
        double distance = Math.abs(limit - value);
        double spread = errors * errors * diffusion;
        double square = rate * rate - spread / span;
        double half = distance * Math.abs(rate) + spread / 2;
        double root = Math.sqrt(Math.max(0, half * half - square * distance * distance));
        return seconds + (half - Math.signum(errors) * root) / square;
    }
}
