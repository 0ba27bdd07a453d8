package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.crossing.CrossingMethod;
import dev.ringdown.estimate.fit.Component;
import dev.ringdown.estimate.fit.Fit;
import dev.ringdown.estimate.fit.LeastSquares;
import dev.ringdown.estimate.numeric.Statistics;
import dev.ringdown.estimate.numeric.Trace;
import dev.ringdown.estimate.numeric.Whiteness;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment's fit, and those of its terms that are real oscillations, not noise or a wandering level.
 *
 * @param straight the fit with its bends straightened, which is what an estimate describes
 * @param seed the crossing estimate that started the fit, if one did, counted from the fit's first sample
 * @param modes those in the band, the most energetic first
 */
@Internal
public record Motion(
        Fit fit,
        Fit straight,
        List<FittedMode> modes,
        List<FittedMode> outOfBand,
        List<RefusedTerm> refused,
        Segment segment,
        ClippingLimits rails,
        Prior prior,
        CrossingMethod.@Nullable Reading seed) {

    private static final double HARMONIC_TOLERANCE = 0.03;
    private static final double HARMONIC_SHARE = 0.1;
    private static final double SIDEBAND_REACH = 0.2;
    private static final double SIDEBAND_SHARE = 0.03;

    /** Returns null for a model that overflows. */
    static @Nullable Motion of(
            Fit fit, Segment segment, ClippingLimits rails, Prior prior, CrossingMethod.@Nullable Reading seed) {
        Trace trace = fit.trace();
        Fit straight = fit.model().isBent()
                ? LeastSquares.evaluate(trace, fit.model().map(term -> term.straightened(trace.start(), trace.end())))
                : fit;
        if (!Double.isFinite(straight.squares())) {
            return null;
        }
        List<FittedMode> modes = new ArrayList<>();
        List<RefusedTerm> refused = new ArrayList<>();
        for (int i = 0; i < fit.model().components().size(); i++) {
            LocalNoise noise = LocalNoise.of(fit, i, prior);
            Component line = straight.model().components().get(i);
            Spurious rejection = new SpuriousModeCriteria(fit, i, line, followsStrike(segment, trace)).rejection(noise);
            FittedMode mode = rejection == null ? FittedMode.of(fit, straight, i, noise) : null;
            if (mode != null
                    && Double.isFinite(mode.errors().phaseRad() + mode.errors().dampingRatio())) {
                modes.add(mode);
            } else {
                refused.add(new RefusedTerm(line.oscillation(), rejection == null ? Spurious.UNDETERMINED : rejection));
            }
        }
        modes.sort(Comparator.comparingDouble(FittedMode::energy).reversed());
        List<FittedMode> inside = new ArrayList<>();
        List<FittedMode> outside = new ArrayList<>();
        for (FittedMode mode : modes) {
            if (isPartOf(mode, modes.get(0))) {
                refused.add(new RefusedTerm(mode.oscillation(), Spurious.PART_OF_MAIN_MODE));
            } else {
                (prior.inBand().test(mode.alpha()) ? inside : outside).add(mode);
            }
        }
        return new Motion(fit, straight, inside, outside, refused, segment, rails, prior, seed);
    }

    /** Whether no term is an oscillation, in the band or out of it. */
    public boolean isEmpty() {
        return modes.isEmpty() && outOfBand.isEmpty();
    }

    /**
     * A mode that is not quite linear sounds at multiples of its frequency and just beside it, and is still one mode.
     */
    private static boolean isPartOf(FittedMode mode, FittedMode main) {
        double multiple = mode.alpha() / main.alpha();
        // Harmonics are loudest at the start, where a gliding mode is furthest from its mean frequency.
        double tolerance = HARMONIC_TOLERANCE + Math.abs(main.fitted().alpha() / main.alpha() - 1);
        // So high a multiple that its tolerance spans half the way to the next would match any mode.
        boolean harmonic = multiple > 1.5
                && multiple * HARMONIC_TOLERANCE < 0.25
                && Math.abs(multiple / Math.rint(multiple) - 1) < tolerance;
        boolean sideband = Math.abs(multiple - 1) < SIDEBAND_REACH && mode.energy() < SIDEBAND_SHARE * main.energy();
        return main.fitted().backbone() != null
                && main.decayNepers() > 0.1
                && (sideband || (harmonic && mode.energy() < HARMONIC_SHARE * main.energy()));
    }

    /** The modes to report: the given ones, then those outside the band. */
    public List<FittedMode> withOutOfBand(List<FittedMode> chosen) {
        List<FittedMode> all = new ArrayList<>(chosen);
        all.addAll(outOfBand);
        return all;
    }

    /** Whether a strike vouches for it. */
    public boolean struck() {
        return followsStrike(segment, fit.trace());
    }

    private static boolean followsStrike(Segment segment, Trace fitted) {
        return segment.struck() && fitted.start() - segment.start() < fitted.span();
    }

    public double start() {
        return fit.trace().start();
    }

    public double end() {
        return fit.trace().end();
    }

    public double noise() {
        return Math.sqrt(fit.variance());
    }

    /** The share of the motion that the fit leaves unexplained while a mode can be seen, white noise aside. */
    public double misfit(FittedMode mode) {
        if (fit.isComplete()) {
            return 0;
        }
        Trace trace = fit.trace();
        int seen = mode.decay() > 0 ? trace.indexAt(start() + mode.visibleCycles() * mode.period()) : trace.size();
        seen = Math.max(seen, Math.min(trace.size(), ModalLimits.FEWEST_SAMPLES));
        double white = Math.pow(Whiteness.noise(fit.residual()), 2) * seen;
        double left = Statistics.dot(fit.residual(), fit.residual(), seen) - white;
        return Math.max(0, left) / trace.series().slice(0, seen).sumOfSquares();
    }

    public double shortestPeriod() {
        return modes.stream().mapToDouble(FittedMode::period).min().orElseThrow();
    }

    /** The sum of the amplitudes of the modes that are dying away, and a quarter of those that last. */
    public double amplitude(double time) {
        return modes.stream()
                .mapToDouble(
                        mode -> mode.fitted().envelope(Math.min(time, end())) * (mode.decaySigmas() > 3 ? 1 : 0.25))
                .sum();
    }

    /** The same motion fitted to its beginning alone. */
    @Nullable
    public Motion until(double time) {
        return of(LeastSquares.fit(fit.trace().between(start(), time), fit.model()), segment, rails, prior, seed);
    }
}
