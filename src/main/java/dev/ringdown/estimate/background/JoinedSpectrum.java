package dev.ringdown.estimate.background;

import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Mode;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins the stages' averages into one spectrum to show. Each gives the band that it resolves best. */
final class JoinedSpectrum {
    private JoinedSpectrum() {}

    /** Null before the first segment. */
    static @Nullable AveragedSpectrum of(List<Stage> stages, double stepSeconds, List<Mode> tones) {
        List<AveragedSpectrum.Point> points = new ArrayList<>();
        List<Mode> resonances = new ArrayList<>();
        for (int i = stages.size() - 1; i >= 0; i--) {
            Stage stage = stages.get(i);
            // One or two slow segments would only add a ragged end.
            if (stage.index == 0 || stage.resonances.hasMeasured() || stage.average.isSettled()) {
                addAbove(points, stage, stepSeconds * stage.stride());
            }
            resonances.addAll(stage.resonances.latest());
        }
        return points.isEmpty() ? null : new AveragedSpectrum(points, tones, resonances);
    }

    private static void addAbove(List<AveragedSpectrum.Point> points, Stage stage, double step) {
        double[] shown = stage.resonances.shown(stage.average);
        int size = 2 * Integer.highestOneBit(stage.index == 0 ? shown.length : 2 * shown.length);
        double below = points.isEmpty() ? 0 : points.get(points.size() - 1).hz();
        for (int bin = 2; bin < Math.min(shown.length, stage.top() * size / 2); bin++) {
            if (bin / (size * step) > below) {
                points.add(new AveragedSpectrum.Point(bin / (size * step), shown[bin] * step));
            }
        }
    }
}
