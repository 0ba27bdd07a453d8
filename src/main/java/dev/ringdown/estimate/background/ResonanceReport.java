package dev.ringdown.estimate.background;

import dev.ringdown.estimate.Band;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.FitQuality;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Method;
import dev.ringdown.estimate.Mode;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.signal.Timestamp;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.DoublePredicate;

/** Measures the resonances in one stage's average, and gives them as an {@code ambient} estimate. */
final class ResonanceReport {
    /** The slowest stage with enough data also looks below its own band, down to so many cycles in a segment. */
    private static final double FEWEST_CYCLES = 12;

    /** A resonance with less of the variance than this is a trace beside the motion. */
    private static final double LEAST_SHARE = 0.003;

    private final WelchAverage average;
    private final Clock clock;
    private final List<Mode> modes;
    private final List<Explanation.Refused> refused = new ArrayList<>();
    private final boolean outOfBand;

    /** A record that stands {@code alone} will get no more data, and gets a second look at what the next slower stage {@code missed}. */
    ResonanceReport(
            List<Stage> stages, Stage stage, Clock clock, Band band, boolean alone, List<Explanation.Refused> missed) {
        this.clock = clock;
        average = stage.average;
        double least = FEWEST_CYCLES * average.padding() / average.size();
        double lowest = stage.index + 1 < stages.size() && takesOver(stages.get(stage.index + 1))
                ? Stage.CLEAN_SHARE / 2 / Stage.RATIO
                : least;
        double step = clock.stepSeconds() * stage.stride();
        modes = new ArrayList<>(stage.resonances.measure(average, lowest, stage.top() / 2, step, alone, refused));
        if (alone && !missed.isEmpty() && least < lowest) {
            double binHz = average.padding() / average.size() / step;
            List<Mode> given = stages.get(stage.index + 1).resonances.latest();
            for (Mode mode : stage.resonances.measure(average, least, lowest, step, true, new ArrayList<>())) {
                DoublePredicate near = hz -> Math.abs(hz - mode.oscillation().frequencyHz()) < binHz;
                if (missed.stream().anyMatch(peak -> near.test(peak.frequencyHz()))
                        && given.stream()
                                .noneMatch(
                                        other -> near.test(other.oscillation().frequencyHz()))) {
                    modes.add(mode);
                }
            }
            modes.sort(Comparator.comparingDouble(mode -> -power(mode)));
        }
        modes.sort(
                Comparator.comparing(mode -> !band.contains(mode.oscillation().frequencyHz())));
        outOfBand =
                !modes.isEmpty() && !band.contains(modes.get(0).oscillation().frequencyHz());
    }

    /** Whether a slower stage has the data, or is gathering it, to measure the lower frequencies more finely. */
    private static boolean takesOver(Stage slower) {
        return slower.resonances.hasMeasured()
                || (slower.average.isSettled() && slower.average.size() == Periodogram.LONGEST);
    }

    List<Mode> modes() {
        return modes;
    }

    List<Explanation.Refused> refused() {
        return refused;
    }

    boolean isOutOfBand() {
        return outOfBand;
    }

    /** Gives the estimate of a signal with the given level and variance, unless it is faint or a tail. */
    void give(double level, double variance, BiPredicate<Mode, Timestamp> isTail, SensorTracker.Listener listener) {
        Timestamp start = clock.time(average.startSeconds());
        if (modes.isEmpty()
                || outOfBand
                || !(power(modes.get(0)) > LEAST_SHARE * variance)
                || isTail.test(modes.get(0), start)) {
            return;
        }
        double explained = modes.stream().mapToDouble(ResonanceReport::power).sum();
        double total = Math.max(
                explained, Math.max(variance, Series.of(average.power()).sum()));
        listener.estimated(new Estimate(
                Kind.AMBIENT,
                Method.REFINED,
                start,
                clock.time(average.endSeconds()),
                modes,
                null,
                null,
                null,
                new FitQuality(level, 0, Math.sqrt(total - explained), explained / total),
                Set.of()));
    }

    private static double power(Mode mode) {
        return Math.pow(mode.oscillation().amplitude(), 2) / 2;
    }
}
