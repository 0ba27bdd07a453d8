package dev.ringdown.modes;

import dev.ringdown.api.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How a structure's modes differ between two tests.
 *
 * @param pairs in the order of the earlier modes
 * @param flexibilityGrowth for each channel, the share by which Σ φ²/ω² over the pairs has grown
 */
@Internal
public record ModeComparison(List<Pair> pairs, List<Double> flexibilityGrowth) {
    private static final double SAME_SHAPE_MAC = 0.7;

    /** As logarithms of the frequencies' ratio. A mode of the same shape may have moved by a factor of 2.5. */
    private static final double FARTHEST = 0.92;

    /** One of another shape is the same mode only if it has hardly moved. */
    private static final double FARTHEST_OF_ANOTHER_SHAPE = 0.05;

    /** Healthy repeats differ by up to about 3%. */
    private static final double LEAST_GROWTH = 0.04;

    /** The places of one mode in the two lists. */
    @Internal
    public record Pair(int before, int after, double mac) {}

    /** Pairs by shape, the best pair first, with frequency to settle a tie. Shapes count as if all masses were equal. */
    public static ModeComparison of(List<StructuralMode> before, List<StructuralMode> after) {
        ToDoubleFunction<Pair> moved =
                pair -> Math.abs(Math.log(after.get(pair.after()).frequencyHz()
                        / before.get(pair.before()).frequencyHz()));
        List<Pair> possible = new ArrayList<>();
        for (int i = 0; i < before.size(); i++) {
            for (int j = 0; j < after.size(); j++) {
                possible.add(new Pair(
                        i, j, Shapes.mac(before.get(i).shape(), after.get(j).shape())));
            }
        }
        possible.removeIf(pair ->
                moved.applyAsDouble(pair) > (pair.mac() >= SAME_SHAPE_MAC ? FARTHEST : FARTHEST_OF_ANOTHER_SHAPE));
        possible.sort(Comparator.comparingDouble(pair -> moved.applyAsDouble(pair) - pair.mac()));
        List<Pair> pairs = new ArrayList<>();
        for (Pair pair : possible) {
            if (pairs.stream().noneMatch(taken -> taken.before() == pair.before() || taken.after() == pair.after())) {
                pairs.add(pair);
            }
        }
        pairs.sort(Comparator.comparingInt(Pair::before));
        return new ModeComparison(
                List.copyOf(pairs),
                growth(
                        pairs.stream().map(pair -> before.get(pair.before())).toList(),
                        pairs.stream().map(pair -> after.get(pair.after())).toList()));
    }

    /** Of the modal flexibility (Pandey and Biswas 1994), between two lists that hold the same modes in the same order. */
    public static List<Double> growth(List<StructuralMode> before, List<StructuralMode> after) {
        return IntStream.range(0, before.isEmpty() ? 0 : before.get(0).shape().size())
                .mapToObj(channel -> flexibility(after, channel) / flexibility(before, channel) - 1)
                .toList();
    }

    /**
     * The channel that has softened, if it has changed by twice as much as any other. Softening stiffens nothing, so a fall
     * elsewhere counts against it as a rise does.
     *
     * @param noise by how much two channels' growths may differ by chance
     */
    public static OptionalInt softened(List<Double> growth, double noise) {
        List<Integer> ranked = IntStream.range(0, growth.size())
                .boxed()
                .sorted(Comparator.comparing(growth::get).reversed())
                .toList();
        if (ranked.size() < 2) {
            return OptionalInt.empty();
        }
        double most = growth.get(ranked.get(0));
        double lead = most
                - ranked.stream()
                        .skip(1)
                        .mapToDouble(other -> Math.abs(growth.get(other)))
                        .max()
                        .orElseThrow();
        return most > LEAST_GROWTH && lead > Math.max(most / 2, noise)
                ? OptionalInt.of(ranked.get(0))
                : OptionalInt.empty();
    }

    /** A channel that hardly moves has a flexibility that is all noise, so a hundredth of the mean is added to each. */
    private static double flexibility(List<StructuralMode> modes, int channel) {
        return modes.stream()
                .mapToDouble(mode -> (Math.pow(Shapes.unit(mode.shape())[channel], 2)
                                + 0.01 / mode.shape().size())
                        / Math.pow(mode.frequencyHz(), 2))
                .sum();
    }
}
