package dev.ringdown.estimate.numeric;

import dev.ringdown.api.Internal;

/**
 * How values lie about a level, from one pass over them.
 *
 * @param peakedness the sum of the fourth powers, over the square of the sum of squares
 */
@Internal
public record Spread(double squares, double peakedness, double peak) {
    /** Between this and its inverse, fourth powers keep all their digits. */
    private static final double LARGEST_PLAIN = 1e60;

    public static Spread of(Series values, double level) {
        double squares = 0;
        double fourths = 0;
        double largest = 0;
        for (int i = 0; i < values.size(); i++) {
            double square = (values.get(i) - level) * (values.get(i) - level);
            squares += square;
            fourths += square * square;
            if (square > largest) {
                largest = Math.max(largest, square);
            }
        }
        double peak = Math.sqrt(largest);
        if (squares > Double.MIN_NORMAL && (peak > LARGEST_PLAIN || peak < 1 / LARGEST_PLAIN)) {
            return new Spread(squares, of(Series.of(values.scaled(level, 1 / peak)), 0).peakedness, peak);
        }
        return new Spread(squares, squares > Double.MIN_NORMAL ? fourths / (squares * squares) : 0, peak);
    }
}
