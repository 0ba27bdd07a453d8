package dev.ringdown.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment's fit, and those of its terms that are real oscillations, not noise or a wandering level.
 *
 * @param straight the fit with its bends straightened, which is what an estimate describes
 * @param modes the most energetic first
 */
record Motion(Fit fit, Fit straight, List<FittedMode> modes, Segment segment, Rails rails) {
    static final int FEWEST_SAMPLES = 16;

    private static final int MOST_MODES = 6;

    /** With more damping than this the second swing is under 5% of the first, and the response is called aperiodic. */
    static final double LARGEST_DAMPING_RATIO = 0.7;

    /** No wander of a level looks this much like one term, over this many cycles. */
    private static final double DOMINANT_SHARE = 0.7;

    private static final double DOMINANT_CYCLES = 4;

    /** Over fewer cycles it takes a closer likeness, or a strike to vouch for it. */
    private static final double CLOSE_SHARE = 0.97;

    private static final double STRUCK_SHARE = 0.8;

    /** A term with more energy than all the samples have exists only to cancel another. */
    private static final double CANCELLING = 3;

    private static final double SWING_SIGMAS = 4;
    private static final double HARMONIC_TOLERANCE = 0.03;
    private static final double HARMONIC_SHARE = 0.1;

    /** Returns null if no term is an oscillation. */
    static @Nullable Motion of(Fit fit, Segment segment, Rails rails) {
        Trace trace = fit.trace();
        Fit straight = fit.model().isBent()
                ? Fit.of(trace, fit.model().map(term -> term.straightened(trace.start(), trace.end())))
                : fit;
        if (!Double.isFinite(straight.squares())) {
            return null;
        }
        double scatter = Statistics.scatter(trace.values);
        List<FittedMode> modes = new ArrayList<>();
        for (int i = 0; i < fit.model().components().size(); i++) {
            Component line = straight.model().components().get(i);
            if (!mayOscillate(line, trace) || !(fit.energy(i) < CANCELLING * scatter)) {
                continue;
            }
            LocalNoise noise = LocalNoise.of(fit, i);
            if (standsOut(fit, i, line, noise, segment.struck()) && swingsBack(fit, i, line)) {
                modes.add(FittedMode.of(fit, straight, i, noise));
            }
        }
        modes.removeIf(mode ->
                !Double.isFinite(mode.errors().phaseRad() + mode.errors().dampingRatio()));
        modes.sort(Comparator.comparingDouble(FittedMode::energy).reversed());
        if (modes.isEmpty()) {
            return null;
        }
        FittedMode main = modes.get(0);
        List<FittedMode> own = modes.stream()
                .filter(mode -> !isHarmonic(mode, main))
                .limit(MOST_MODES)
                .toList();
        return new Motion(fit, straight, own, segment, rails);
    }

    private static boolean mayOscillate(Component line, Trace trace) {
        return Math.abs(line.oscillation().dampingRatio()) < LARGEST_DAMPING_RATIO
                && line.period() < trace.span()
                && line.alpha() < 0.98 * Math.PI;
    }

    private static boolean standsOut(Fit fit, int index, Component line, LocalNoise noise, boolean struck) {
        double energy = fit.energy(index);
        Trace trace = fit.trace();
        double cycles = line.visibleCycles(trace.span());
        double rivals = 0;
        for (int i = 0; i < fit.model().components().size(); i++) {
            boolean slow = fit.model().components().get(i).visibleCycles(trace.span()) < 2 * ModeSearch.FEW_CYCLES;
            rivals += i != index && slow ? fit.energy(i) : 0;
        }
        // Several slow terms together can draw any curve.
        if (cycles < 2 * ModeSearch.FEW_CYCLES
                && rivals > energy / 4
                && !(struck && fit.isComplete() && cycles > ModeSearch.FEW_CYCLES)) {
            return false;
        }
        if (energy > noise.chanceEnergy()) {
            return true;
        }
        int visible = line.decay() > 0 ? trace.indexAt(trace.start() + line.visibleSpan(trace.span())) : trace.size();
        double share = energy / (energy + rivals + Statistics.dot(fit.residual(), fit.residual(), visible));
        double needed = cycles >= DOMINANT_CYCLES ? DOMINANT_SHARE : struck ? STRUCK_SHARE : CLOSE_SHARE;
        return share > needed && visible >= FEWEST_SAMPLES && (struck || cycles >= ModeSearch.FEW_CYCLES);
    }

    /** A bump is fitted well by the first lobe of a damped term. An oscillation shows the second lobe too. */
    private static boolean swingsBack(Fit fit, int index, Component line) {
        Trace trace = fit.trace();
        if (line.visibleCycles(trace.span()) >= DOMINANT_CYCLES) {
            return true;
        }
        if (line.decay() * line.period() < -1) {
            // Only the last lobe or two of so fast a growth can be seen, and any upturn looks like them.
            return false;
        }
        double lobeStart = Math.ceil(line.oscillation().phaseRad() / Math.PI + 0.25) * Math.PI;
        double from = trace.start() + (lobeStart - line.oscillation().phaseRad()) / line.alpha();
        Component term = fit.model().components().get(index);
        double expected = 0;
        double missed = 0;
        double squares = 0;
        int first = trace.indexAt(from);
        int until = trace.indexAt(from + line.period());
        for (int i = first; i < until; i++) {
            double value = term.at(trace.times[i]);
            expected += value * value;
            missed += value * fit.residual()[i];
            squares += fit.residual()[i] * fit.residual()[i];
        }
        double noise = squares / Math.max(1, until - first);
        return missed > -0.4 * expected
                && expected > SWING_SIGMAS * SWING_SIGMAS * noise
                && (fit.isComplete() || expected > squares);
    }

    /** A mode that is not quite linear sounds at multiples of its frequency too, and is still one mode. */
    private static boolean isHarmonic(FittedMode mode, FittedMode main) {
        double multiple = mode.alpha() / main.alpha();
        return main.fitted().bend() != null
                && main.fall() > 0.1
                && multiple > 1.5
                && Math.abs(multiple / Math.rint(multiple) - 1) < HARMONIC_TOLERANCE
                && mode.energy() < HARMONIC_SHARE * main.energy();
    }

    double start() {
        return fit.trace().start();
    }

    double end() {
        return fit.trace().end();
    }

    double noise() {
        return Math.sqrt(fit.variance());
    }

    double shortestPeriod() {
        return modes.stream().mapToDouble(FittedMode::period).min().orElseThrow();
    }

    /** The sum of the amplitudes of the modes that are dying away, and a quarter of those that last. */
    double loudness(double time) {
        return modes.stream()
                .mapToDouble(
                        mode -> mode.fitted().envelope(Math.min(time, end())) * (mode.decaySigmas() > 3 ? 1 : 0.25))
                .sum();
    }

    /** The same motion fitted to its beginning alone. */
    @Nullable
    Motion until(double time) {
        return of(LeastSquares.fit(fit.trace().between(start(), time), fit.model()), segment, rails);
    }
}
