package dev.ringdown.health.shape;

import dev.ringdown.health.Words;
import dev.ringdown.modes.ModeComparison;
import dev.ringdown.modes.Shapes;
import dev.ringdown.modes.StructuralMode;
import dev.ringdown.signal.Timestamp;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the recent readings of a unit's modes say against their baselines.
 *
 * @param modes those with readings enough
 * @param worst the mode whose shape is farthest beyond its limit
 * @param excess its angle from its baseline, over that limit
 * @param growth of each channel's modal flexibility
 * @param softened the channel at which the structure has clearly softened
 */
record ShapeEvidence(
        List<ModeHistory> modes,
        ModeHistory worst,
        double excess,
        boolean frequencyMoved,
        List<Double> growth,
        OptionalInt softened) {
    private static final int LEAST_READINGS = 5;
    private static final int LEAST_FOR_A_FIGURE = 3;

    /** An angle's scatter has two or more degrees of freedom, so chance exceeds this about once in 100,000 times. */
    private static final double STANDARD_ERRORS = 3.5;

    /** In radians. Stiffness cannot move a shape without moving a frequency, so without that far more is asked. */
    private static final double LEAST_ANGLE = 0.03;

    private static final double LEAST_ANGLE_ALONE = 0.1;
    private static final double LEAST_FREQUENCY_SHARE = 0.005;

    /** A MAC under 0.9, or a quarter more flexibility. */
    private static final double CRITICAL_ANGLE = 0.32;

    private static final double CRITICAL_GROWTH = 0.25;

    /** Flexibility goes as the square of a shape's value, so it has twice its error. Three such errors are asked. */
    private static final double GROWTH_NOISE_FOR_AN_ANGLE = 6;

    /** Null while no mode has readings enough. */
    static @Nullable ShapeEvidence of(List<ModeHistory> all) {
        List<ModeHistory> modes = all.stream()
                .filter(mode -> mode.recent().size() >= LEAST_READINGS)
                .toList();
        if (modes.isEmpty()) {
            return null;
        }
        ToDoubleFunction<ModeHistory> shift =
                mode -> (mode.present().frequencyHz() - mode.mean().frequencyHz())
                        / Math.max(
                                LEAST_FREQUENCY_SHARE * mode.mean().frequencyHz(),
                                STANDARD_ERRORS * mode.mean().frequencyErrorHz() * mode.errorShare());
        boolean moved = modes.stream().anyMatch(mode -> Math.abs(shift.applyAsDouble(mode)) > 1);
        ToDoubleFunction<ModeHistory> excess = mode -> angle(mode)
                / Math.max(
                        moved ? LEAST_ANGLE : LEAST_ANGLE_ALONE,
                        STANDARD_ERRORS * mode.shapeScatter() * mode.errorShare());
        ModeHistory worst = Collections.max(modes, Comparator.comparingDouble(excess));
        List<Double> growth = growthOf(modes);
        double noise = GROWTH_NOISE_FOR_AN_ANGLE
                * modes.stream()
                        .mapToDouble(mode -> mode.shapeScatter() * mode.errorShare())
                        .average()
                        .orElseThrow();
        boolean fell = modes.stream().anyMatch(mode -> shift.applyAsDouble(mode) < -1);
        return new ShapeEvidence(
                modes,
                worst,
                excess.applyAsDouble(worst),
                moved,
                growth,
                fell ? ModeComparison.softened(growth, noise) : OptionalInt.empty());
    }

    /** The same verdict, with the figures of the readings since the change alone. Earlier ones would make it look smaller. */
    ShapeEvidence since(Timestamp change) {
        UnaryOperator<ModeHistory> trimmed = mode -> {
            List<ModeHistory.Reading> later = mode.recent().stream()
                    .filter(reading -> reading.at().compareTo(change) >= 0)
                    .toList();
            return later.size() < LEAST_FOR_A_FIGURE ? mode : mode.withRecent(later);
        };
        List<ModeHistory> latest = modes.stream().map(trimmed).toList();
        return new ShapeEvidence(latest, trimmed.apply(worst), excess, frequencyMoved, growthOf(latest), softened);
    }

    private static List<Double> growthOf(List<ModeHistory> modes) {
        return ModeComparison.growth(
                modes.stream().map(ModeHistory::mean).toList(),
                modes.stream().map(ModeHistory::present).toList());
    }

    private static double angle(ModeHistory mode) {
        return Shapes.angle(mode.mean().shape(), mode.present().shape());
    }

    double mac() {
        return Shapes.mac(worst.mean().shape(), worst.present().shape());
    }

    boolean isLarge() {
        return frequencyMoved
                && (angle(worst) > CRITICAL_ANGLE
                        || (softened.isPresent() && growth.get(softened.getAsInt()) > CRITICAL_GROWTH));
    }

    /** The channel whose share of the worst shape has changed most. */
    int mostChanged() {
        double[] was = Shapes.unit(worst.mean().shape());
        double[] is = Shapes.unit(worst.present().shape());
        return Collections.max(
                IntStream.range(0, was.length).boxed().toList(),
                Comparator.comparingDouble(i -> Math.abs(Math.abs(is[i]) - Math.abs(was[i]))));
    }

    /** The likeliest change point: a backward CUSUM of how much nearer each reading is to the last few than to the baseline. */
    Timestamp changePoint() {
        List<ModeHistory.Reading> recent = worst.recent();
        StructuralMode latest = worst.withRecent(recent.subList(recent.size() - LEAST_READINGS, recent.size()))
                .present();
        double sum = 0;
        double best = Double.NEGATIVE_INFINITY;
        Timestamp since = recent.get(recent.size() - 1).at();
        for (int i = recent.size() - 1; i >= 0; i--) {
            List<Double> shape = recent.get(i).mode().shape();
            sum += Math.pow(Shapes.angle(shape, worst.mean().shape()), 2)
                    - Math.pow(Shapes.angle(shape, latest.shape()), 2);
            if (sum > best) {
                best = sum;
                since = recent.get(i).at();
            }
        }
        return since;
    }

    String message(List<String> channels) {
        String change = Words.fill(
                "The shape of the # Hz mode has moved (MAC #), and its frequency is now # Hz. ",
                worst.mean().frequencyHz(),
                mac(),
                worst.present().frequencyHz());
        if (softened.isPresent()) {
            return change + "The structure has softened near " + channels.get(softened.getAsInt())
                    + Words.fill(
                            ", where its flexibility has grown by #%. Inspect the mounts and fasteners there.",
                            (double) Math.round(100 * growth.get(softened.getAsInt())));
        }
        return change
                + (frequencyMoved
                        ? "The change is not clearly at one channel. Look for a loose mount or fastener, or a load that was added or moved."
                        : "No frequency has moved, so first check the mounting and the gain of the sensor "
                                + channels.get(mostChanged()) + ".");
    }
}
