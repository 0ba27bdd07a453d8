package dev.ringdown.diagnosis;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The first three harmonics of one rate of impacts in an envelope's spectrum.
 *
 * @param heights each in multiples of the noise floor
 * @param depth that of the highest
 */
record Comb(double order, List<Double> heights, double depth) {
    static final int HARMONICS = 3;

    /** A line within this share of a whole order is the shaft's. */
    static final double SHAFT_SHARE = 0.003;

    static final double ROUGH_SHARE = 0.01;
    private static final double SHAFT_LINE = 8;

    /** Within so many resolutions of a higher line at a whole order, a line is that one's skirt. */
    private static final double SKIRT = 2.5;

    /**
     * The comb with the greatest product of heights between two orders.
     *
     * @param shaftShare how near to a whole order its fundamental may not be; 0 lets the shaft's lines count
     */
    static Comb best(Envelope envelope, double from, double until, double shaftShare) {
        double bestOrder = from;
        double bestScore = 0;
        // The highest harmonic moves by at most a third of a resolution, or by a bin, at each step.
        double step = Math.max(1.0 / Envelope.BINS_AN_ORDER, 1 / (3 * envelope.revolutions())) / HARMONICS;
        for (double order = from; order <= until; order += Math.min(step, (until - from) / 8 + Double.MIN_NORMAL)) {
            double score = 1;
            for (int harmonic = 1; harmonic <= HARMONICS; harmonic++) {
                score *= 1 + height(envelope, order, harmonic, shaftShare);
            }
            if (score > bestScore) {
                bestScore = score;
                bestOrder = order;
            }
        }
        return at(envelope, bestOrder, shaftShare);
    }

    static Comb at(Envelope envelope, double order, double shaftShare) {
        List<Double> heights = IntStream.rangeClosed(1, HARMONICS)
                .mapToObj(harmonic -> height(envelope, order, harmonic, shaftShare))
                .toList();
        return new Comb(order, heights, envelope.depth(order * (1 + heights.indexOf(Collections.max(heights)))));
    }

    private static double height(Envelope envelope, double order, int harmonic, double shaftShare) {
        double line = harmonic * order;
        double whole = Math.rint(line);
        double height = envelope.timesFloor(line);
        boolean ofShaft = shaftShare > 0
                && whole > 0
                && (isShafts(envelope, order, shaftShare)
                        || isWhole(line, SHAFT_SHARE)
                        || (Math.abs(line - whole) * envelope.revolutions() < SKIRT
                                && envelope.timesFloor(whole) > height));
        return ofShaft ? 0 : height;
    }

    /** Where the speed is only roughly known, the envelope's own line at the speed that this order would imply must decide. */
    private static boolean isShafts(Envelope envelope, double order, double shaftShare) {
        return isWhole(order, shaftShare)
                && (shaftShare < ROUGH_SHARE || envelope.timesFloor(order / Math.rint(order)) > SHAFT_LINE);
    }

    static boolean isWhole(double order, double share) {
        return Math.abs(order - Math.rint(order)) < share * Math.rint(order);
    }

    /** The height that two of the three reach. */
    double second() {
        return heights.stream().sorted().toList().get(1);
    }

    double highest() {
        return Collections.max(heights);
    }

    /** Such as "212, 179 and 92". */
    String heightsInWords() {
        return Math.round(heights.get(0)) + ", " + Math.round(heights.get(1)) + " and " + Math.round(heights.get(2));
    }
}
