package dev.ringdown.health.trend;

import dev.ringdown.health.BaselineView;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Looks for a steady drift away from the baseline, over all of a series and over ever shorter ends of it. */
final class Forecaster {
    private static final int WINDOWS = 6;
    private static final int MOST_BLOCKS = 16;
    private static final int LEAST_BLOCKS = 8;
    private static final int STEPS_IN_A_BLOCK = 8;

    /** High, because the test is made again with every reading. */
    private static final double SIGNIFICANT_ERRORS = 5;

    /** About Student's 97.5% point for so few blocks. */
    private static final double RANGE_ERRORS = 2.3;

    /** As a share of the critical change, how far it must have moved: a forecast reaches at most seven windows ahead. */
    private static final double LEAST_SHARE = 0.125;

    /** Nearer than this, slow wander is common, and the readings' scatter is left in the error as a further margin. */
    private static final double FAR_SHARE = 1.0 / 3;

    /** A day's warming is a steady drift too. In a shorter window than this, one must have left the baseline's band. */
    private static final double CYCLE_SECONDS = 2 * 86_400;

    /** The latest third must keep this share of the rate, or the drift has ended. */
    private static final double STILL_MOVING = 0.4;

    private Forecaster() {}

    /** Of the windows that show a trend the shortest counts, since wear gathers pace. */
    static Optional<Forecast> of(Series series) {
        BaselineView.Range baseline = series.reference().baseline();
        List<Point> points = series.points().stream()
                .filter(point -> !Double.isNaN(point.change()))
                .toList();
        if (baseline == null
                || points.size() < LEAST_BLOCKS
                || !hasMoved(points, series.reference().criticalChange())) {
            return Optional.empty();
        }
        double now = points.get(points.size() - 1).seconds();
        for (int halvings = WINDOWS - 1; halvings >= 0; halvings--) {
            List<Point> blocks = blocks(points, (now - points.get(0).seconds()) / (1 << halvings));
            if (blocks.size() >= LEAST_BLOCKS
                    && isTrend(
                            blocks,
                            scatter(points, blocks),
                            baseline,
                            series.reference().criticalChange())) {
                return extend(series, blocks, now);
            }
        }
        return Optional.empty();
    }

    /** Whether any window's last block could be far enough out. It seldom is, and every status asks. */
    private static boolean hasMoved(List<Point> points, double critical) {
        double now = points.get(points.size() - 1).seconds();
        double widest = (now - points.get(0).seconds()) / MOST_BLOCKS;
        for (int i = points.size() - 1; i >= 0 && now - points.get(i).seconds() <= widest; i--) {
            if (Math.abs(points.get(i).change()) > LEAST_SHARE * critical) {
                return true;
            }
        }
        return false;
    }

    /** The last so many seconds, in blocks that are as even as the points allow. */
    private static List<Point> blocks(List<Point> points, double window) {
        List<Point> blocks = new ArrayList<>();
        double now = points.get(points.size() - 1).seconds();
        int lastSlot = -1;
        for (int i = points.size() - 1; i >= 0 && now - points.get(i).seconds() <= window; i--) {
            Point point = points.get(i);
            int slot = Math.min(MOST_BLOCKS - 1, (int) (MOST_BLOCKS * (now - point.seconds()) / window));
            blocks.add(slot == lastSlot ? blocks.remove(blocks.size() - 1).with(point) : point);
            lastSlot = slot;
        }
        Collections.reverse(blocks);
        return blocks;
    }

    /**
     * The variance of one reading, from the steps between the latest points (von Neumann 1941). They must be far
     * shorter than a block, or wander would pass for scatter. Zero where too few are.
     */
    private static double scatter(List<Point> points, List<Point> blocks) {
        double longest =
                (blocks.get(blocks.size() - 1).seconds() - blocks.get(0).seconds())
                        / (blocks.size() - 1)
                        / STEPS_IN_A_BLOCK;
        double squares = 0;
        double shares = 0;
        int steps = 0;
        for (int i = points.size() - 1;
                i > 0 && points.get(i).seconds() - points.get(i - 1).seconds() <= longest;
                i--, steps++) {
            squares += Math.pow(points.get(i).change() - points.get(i - 1).change(), 2);
            shares += 1 / points.get(i).count() + 1 / points.get(i - 1).count();
        }
        return steps < LEAST_BLOCKS ? 0 : squares / shares;
    }

    private static boolean isTrend(List<Point> blocks, double scatter, BaselineView.Range baseline, double critical) {
        Drift walk = Drift.of(blocks, change -> change);
        Drift drift = Math.abs(walk.value()) > FAR_SHARE * critical ? walk.withoutScatter(blocks, scatter) : walk;
        double side = Math.signum(drift.rate());
        double band = Math.abs(Math.log((side > 0 ? baseline.high() : baseline.low()) / baseline.expected()));
        Drift late = Drift.of(blocks.subList(2 * (blocks.size() - 1) / 3, blocks.size()), change -> change);
        return side * drift.rate() > SIGNIFICANT_ERRORS * drift.rateError()
                && side * drift.rate() * drift.span() > LEAST_SHARE * critical
                && side * drift.value() > Math.max(LEAST_SHARE * critical, drift.span() < CYCLE_SECONDS ? band : 0)
                && late.rate() / drift.rate() > STILL_MOVING;
    }

    /**
     * It may go on by equal amounts or by equal ratios, and so short a stretch cannot tell which. The forecast is the
     * sooner, and its range covers both.
     */
    private static Optional<Forecast> extend(Series series, List<Point> blocks, double now) {
        Drift byRatios = Drift.of(blocks, change -> change);
        Drift byAmounts = Drift.of(blocks, Math::exp);
        boolean rising = byRatios.rate() > 0;
        double limit = Math.copySign(series.reference().criticalChange(), byRatios.rate());
        if (byRatios.value() / limit >= 1) {
            return Optional.empty();
        }
        double at = Math.min(byRatios.reaches(limit, 0), byAmounts.reaches(Math.exp(limit), 0));
        double earliest = byRatios.reaches(limit, RANGE_ERRORS);
        double latest = byRatios.reaches(limit, -RANGE_ERRORS);
        if (Math.abs(byAmounts.rate()) > RANGE_ERRORS * byAmounts.rateError()) {
            earliest = Math.min(earliest, byAmounts.reaches(Math.exp(limit), RANGE_ERRORS));
            latest = Math.max(latest, byAmounts.reaches(Math.exp(limit), -RANGE_ERRORS));
        }
        double from = Math.min(at, Math.max(now, earliest));
        double until = latest;
        return series.measure().anomaly(rising).map(type -> new Forecast(type, series.measure(), at, from, until));
    }
}
