package dev.ringdown.modes;

import dev.ringdown.api.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The modes of a recording. The rate is halved again and again, and each octave is identified by itself, so no band or
 * model order has to be chosen.
 *
 * @param refused in order of frequency
 * @param poles every pole of every model, for a stabilisation diagram
 * @param lowestHz the lowest frequency that was searched; NaN if the recording was too short for any
 */
@Internal
public record ModalAnalysis(
        List<StructuralMode> modes, List<RefusedPole> refused, List<Mark> poles, double lowestHz, double highestHz) {
    /** An octave is searched between these shares of its rate, which overlap its neighbours' and keep clear of aliases. */
    private static final double LOW_SHARE = 0.16;

    private static final double HIGH_SHARE = 0.39;

    /** The first octave has none above it, and the last none below. */
    private static final double HIGHEST_SHARE = 0.48;

    private static final double LOWEST_SHARE = 0.02;

    /** Above this a pole is the colour of the noise. A tone's may be a little below zero. */
    private static final double MOST_DAMPING = 0.2;

    private static final double LEAST_DAMPING = -0.01;

    /** A pole whose past predicts less than this of it is lost in the noise. */
    private static final double LEAST_PREDICTABILITY = 0.1;

    /** One pole of the model of one order. */
    @Internal
    public record Mark(double frequencyHz, int order, boolean stable) {}

    private record Level(List<double[][]> stretches, double rateHz) {}

    private record Found(List<Candidate> candidates, List<Mark> poles) {}

    /**
     * Analyses stretches of one rate, of strikes or of ambient motion.
     *
     * @param forced whether the last channel is the input, which then has no place in the shapes
     * @param parallel whether the octaves may be analysed side by side
     */
    public static ModalAnalysis of(List<Stretch> stretches, boolean forced, boolean parallel) {
        int channels = stretches.get(0).channelCount();
        List<Level> levels = new ArrayList<>();
        List<double[][]> samples = stretches.stream()
                .map(stretch ->
                        IntStream.range(0, channels).mapToObj(stretch::channel).toArray(double[][]::new))
                .toList();
        for (double rateHz = stretches.get(0).rateHz();
                Octave.suffices(samples, channels - (forced ? 1 : 0));
                rateHz /= 2) {
            levels.add(new Level(samples, rateHz));
            samples = samples.stream()
                    .filter(stretch -> stretch[0].length > 3 * HalfBand.REACH)
                    .map(stretch -> inTurn(Arrays.stream(stretch), parallel)
                            .map(HalfBand::halve)
                            .toArray(double[][]::new))
                    .toList();
        }
        int last = levels.size() - 1;
        List<Found> found = inTurn(IntStream.rangeClosed(0, last).boxed(), parallel)
                .map(i -> search(
                        new Octave(levels.get(i).stretches(), levels.get(i).rateHz(), forced),
                        i == last ? LOWEST_SHARE : LOW_SHARE,
                        i == 0 ? HIGHEST_SHARE : HIGH_SHARE))
                .toList();
        List<RefusedPole> refused = new ArrayList<>();
        List<StructuralMode> modes = Criteria.modes(
                found.stream().flatMap(each -> each.candidates().stream()).toList(), refused::add);
        refused.sort(Comparator.comparingDouble(RefusedPole::frequencyHz));
        return new ModalAnalysis(
                modes,
                List.copyOf(refused),
                found.stream().flatMap(each -> each.poles().stream()).toList(),
                last < 0 ? Double.NaN : LOWEST_SHARE * levels.get(last).rateHz(),
                HIGHEST_SHARE * stretches.get(0).rateHz());
    }

    private static Found search(Octave octave, double lowShare, double highShare) {
        Subspace model = Subspace.of(octave);
        if (model == null) {
            return new Found(List.of(), List.of());
        }
        List<Pole> poles = Arrays.stream(model.orders())
                .boxed()
                .flatMap(order -> model.poles(order).stream())
                .filter(pole ->
                        pole.frequencyHz() > lowShare * octave.rateHz && pole.frequencyHz() < highShare * octave.rateHz)
                .filter(pole -> pole.dampingRatio() > LEAST_DAMPING && pole.dampingRatio() < MOST_DAMPING)
                .toList();
        List<List<Pole>> clusters = StablePoles.clusters(poles, model.orders().length);
        // A spurious pole nearby makes a real one's eigenvectors noisy, so the order is taken at which it is least so.
        List<Pole> best = clusters.stream()
                .map(cluster -> Collections.max(cluster, Comparator.comparingDouble(Pole::predictability)))
                .filter(pole -> pole.predictability() >= LEAST_PREDICTABILITY)
                .toList();
        Set<Pole> stable = clusters.stream().flatMap(List::stream).collect(Collectors.toSet());
        return new Found(
                ModalCoordinate.follow(octave, model, best),
                poles.stream()
                        .map(pole -> new Mark(pole.frequencyHz(), pole.order(), stable.contains(pole)))
                        .toList());
    }

    private static <T> Stream<T> inTurn(Stream<T> work, boolean parallel) {
        return parallel ? work.parallel() : work;
    }
}
