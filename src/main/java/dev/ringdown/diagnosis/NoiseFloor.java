package dev.ringdown.diagnosis;

import dev.ringdown.signal.Median;
import java.util.Arrays;

/** The level of a spectrum between its lines: the medians of blocks of bins, joined by straight lines. */
final class NoiseFloor {
    private final double[] medians;
    private final int width;

    NoiseFloor(double[] power, int bins, int width) {
        this.width = Math.max(1, Math.min(width, bins));
        // Neighbouring bins are alike, so a sample of them will do.
        int stride = Math.max(1, this.width / 48);
        double[] own = new double[Math.max(1, bins / this.width)];
        for (int block = 0; block < own.length; block++) {
            double[] some = new double[this.width / stride];
            for (int i = 0; i < some.length; i++) {
                some[i] = power[block * this.width + i * stride];
            }
            own[block] = Median.of(some);
        }
        medians = new double[own.length];
        Arrays.setAll(
                medians,
                block -> Median.of(
                        new double[] {own[Math.max(0, block - 1)], own[block], own[Math.min(own.length - 1, block + 1)]
                        }));
    }

    double at(double bin) {
        return Math.max(Double.MIN_NORMAL, between(medians, medians.length, bin / width - 0.5));
    }

    /** Interpolates among the first {@code count} values, and holds the ends. */
    static double between(double[] values, int count, double place) {
        double inside = Math.max(0, Math.min(count - 1, place));
        int below = (int) inside;
        return values[below] + (inside - below) * (values[Math.min(count - 1, below + 1)] - values[below]);
    }
}
