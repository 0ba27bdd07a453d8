package dev.ringdown.estimate.background;

import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.detect.Freeze;
import dev.ringdown.estimate.numeric.Series;
import dev.ringdown.estimate.numeric.ShapeBands;
import dev.ringdown.estimate.numeric.Spread;
import dev.ringdown.signal.DoubleArrays;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the level of one window, from the segments of the fastest stage. */
final class LevelMeter {
    /** The bands' edges, as shares of the Nyquist frequency. */
    private static final double[] EDGES = {0, 1.0 / 16, 1.0 / 4, 1.0 / 2, 1};

    private static final int BANDS = EDGES.length - 1;

    /** A level of fewer samples scatters too much to judge by. */
    static final int FEWEST_SAMPLES = 100;

    private static final double ROUNDING = 1e-12;

    /** The sums of the bands, then those of the shape. */
    private double[] bands = new double[BANDS + Level.SHAPE_BANDS];

    private double squares;
    private double slowSquares;
    private double mean;
    private double peak;

    /** The sum of the fourth powers, over the square of {@link #squares}, so that it cannot overflow. */
    private double peakedness;

    private long count;
    private double startSeconds;
    private boolean frozen;

    /** Takes a segment whose last {@code fresh} samples, from the given time on, are new. */
    void add(double[] samples, Periodogram spectrum, int fresh, double seconds) {
        int bins = spectrum.power.length - 1;
        for (int band = 0; band < BANDS; band++) {
            bands[band] += fresh * spectrum.sum(1 + (int) (EDGES[band] * bins), 1 + (int) (EDGES[band + 1] * bins));
        }
        ShapeBands.add(spectrum.power, fresh, bands, BANDS);
        add(Series.of(samples, spectrum.length - fresh, spectrum.length), spectrum.mean, seconds);
        frozen |= Freeze.isIn(samples, spectrum.length);
    }

    /** Takes white noise, whose power lies evenly over the bands. */
    void addWhite(Series values, double seconds) {
        double own = add(values, values.mean(), seconds);
        ShapeBands.addWhite(own, bands, BANDS);
        for (int band = 0; band < BANDS; band++) {
            bands[band] += own * (EDGES[band + 1] - EDGES[band]);
        }
    }

    /** Returns the values' sum of squares about the level. */
    private double add(Series values, double level, double seconds) {
        int fresh = values.size();
        // Motion too slow for a segment moves its mean about within the window, and counts in the lowest band.
        double shift = count == 0 ? 0 : level - mean;
        double slow = shift * shift * fresh * count / (count + fresh);
        mean = count == 0 ? level : mean + shift * fresh / (count + fresh);
        bands[0] += slow;
        Spread spread = Spread.of(values, level);
        double own = spread.squares();
        double part = own > 0 ? own / (squares + own) : 0;
        peakedness = peakedness * (1 - part) * (1 - part) + spread.peakedness() * part * part;
        squares += own;
        slowSquares += slow;
        peak = Math.max(peak, spread.peak());
        startSeconds = count == 0 ? seconds : startSeconds;
        count += fresh;
        return own;
    }

    long samples() {
        return count;
    }

    double variance() {
        // A constant differs from its own mean by rounding alone.
        return count == 0 || peak <= ROUNDING * Math.abs(mean) ? 0 : (squares + slowSquares) / count;
    }

    /** Ends the window. It has no level if it has too few samples, or the sensor froze. */
    @Nullable
    Level close(Clock clock) {
        Level level = null;
        if (count >= FEWEST_SAMPLES && !frozen) {
            double nyquistHz = 0.5 / clock.stepSeconds();
            List<Level.InBand> levels = new ArrayList<>(BANDS);
            for (int band = 0; band < BANDS; band++) {
                levels.add(new Level.InBand(
                        EDGES[band] * nyquistHz, EDGES[band + 1] * nyquistHz, Math.sqrt(bands[band] / count)));
            }
            Timestamp end = clock.time(startSeconds + (count - 1) * clock.stepSeconds());
            level = new Level(
                    clock.time(startSeconds),
                    end,
                    Math.sqrt(variance()),
                    levels,
                    peak,
                    peakedness * count,
                    false,
                    shape());
        }
        clear();
        return level;
    }

    private List<Double> shape() {
        List<Double> shape = new ArrayList<>(Level.SHAPE_BANDS);
        for (int band = BANDS; band < bands.length; band++) {
            shape.add(Math.sqrt(Math.max(0, bands[band]) / count));
        }
        return shape;
    }

    void clear() {
        Arrays.fill(bands, 0);
        squares = 0;
        slowSquares = 0;
        peak = 0;
        peakedness = 0;
        count = 0;
        frozen = false;
    }

    void writeTo(DataOutput out) throws IOException {
        DoubleArrays.write(out, bands, bands.length);
        for (double value : new double[] {squares, slowSquares, mean, peak, peakedness, startSeconds}) {
            out.writeDouble(value);
        }
        out.writeLong(count);
        out.writeBoolean(frozen);
    }

    void readFrom(DataInput in) throws IOException {
        // State formats up to 8 have no shape.
        bands = Arrays.copyOf(DoubleArrays.read(in), bands.length);
        squares = in.readDouble();
        slowSquares = in.readDouble();
        mean = in.readDouble();
        peak = in.readDouble();
        peakedness = in.readDouble();
        startSeconds = in.readDouble();
        count = in.readLong();
        frozen = in.readBoolean();
    }
}
