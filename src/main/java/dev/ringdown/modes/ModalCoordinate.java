package dev.ringdown.modes;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Follows one pole through the samples. The pole is an instrumental-variable estimate, so its error is the mean of its
 * innovation times its instrument, whose variance comes from Bartlett's moving sums (Newey and West 1987). That holds for
 * strikes and for ambient motion alike.
 */
@SuppressWarnings("MultiVariableDeclaration") // The two parts of a complex number belong on one line.
final class ModalCoordinate {
    /** So many rows stay in the processor's cache. */
    private static final int CHUNK = 512;

    private final Octave octave;
    private final Pole pole;
    private final Weights innovation;
    private final Weights instrument;
    private final ComplexVector shape;

    /** Turns a row's innovation times its instrument into its part of the error of the pole's rate. */
    private final Complex toRate;

    private final MovingSums decayError;
    private final MovingSums frequencyError;
    private double squares, fourths;

    private ModalCoordinate(Octave octave, Subspace model, Pole pole) {
        this.octave = octave;
        this.pole = pole;
        innovation = new Weights(model.innovation(pole));
        instrument = new Weights(model.instrument(pole));
        shape = new ComplexVector(new double[octave.channels.length], new double[octave.channels.length]);
        toRate = pole.step().reciprocal().multiply(octave.rateHz / octave.rowCount());
        decayError = new MovingSums(2 * octave.lags);
        frequencyError = new MovingSums(2 * octave.lags);
    }

    /** Each number of a row gets an array of floats over many rows, which is the form that the compiler vectorises. */
    static List<Candidate> follow(Octave octave, Subspace model, List<Pole> poles) {
        if (poles.isEmpty()) {
            return List.of();
        }
        List<ModalCoordinate> all = poles.stream()
                .map(pole -> new ModalCoordinate(octave, model, pole))
                .toList();
        int signals = octave.signals.length;
        float[][] numbers = new float[octave.width()][CHUNK];
        float[] piece = new float[CHUNK + 2 * octave.lags];
        for (Octave.Span span : octave.rows) {
            for (int from = span.from(); from < span.until(); from += CHUNK) {
                int count = Math.min(CHUNK, span.until() - from);
                for (int signal = 0; signal < signals; signal++) {
                    for (int i = 0; i < count + 2 * octave.lags; i++) {
                        piece[i] = (float) octave.signals[signal][from + i];
                    }
                    for (int lag = 0; lag <= 2 * octave.lags; lag++) {
                        System.arraycopy(piece, lag, numbers[lag * signals + signal], 0, count);
                    }
                }
                for (ModalCoordinate each : all) {
                    each.add(numbers, from, count);
                }
            }
        }
        return all.stream().map(ModalCoordinate::candidate).toList();
    }

    private void add(float[][] numbers, int from, int count) {
        innovation.apply(numbers, count);
        instrument.apply(numbers, count);
        for (int i = 0; i < count; i++) {
            double sRe = instrument.real[i], sIm = instrument.imaginary[i];
            double re = innovation.real[i] * sRe - innovation.imaginary[i] * sIm,
                    im = innovation.real[i] * sIm + innovation.imaginary[i] * sRe;
            decayError.add(re * toRate.getReal() - im * toRate.getImaginary());
            frequencyError.add(re * toRate.getImaginary() + im * toRate.getReal());
            double square = sRe * sRe + sIm * sIm;
            squares += square;
            fourths += square * square;
        }
        for (int channel = 0; channel < octave.channels.length; channel += 2) {
            addToShape(channel, Math.min(channel + 1, octave.channels.length - 1), from + octave.lags, count);
        }
    }

    private void addToShape(int first, int second, int from, int count) {
        double[] a = octave.channels[first], b = octave.channels[second];
        double aRe = 0, aIm = 0, bRe = 0, bIm = 0;
        for (int i = 0; i < count; i++) {
            double re = instrument.real[i], im = instrument.imaginary[i];
            aRe += a[from + i] * re;
            aIm += a[from + i] * im;
            bRe += b[from + i] * re;
            bIm += b[from + i] * im;
        }
        shape.real[first] += aRe;
        shape.imaginary[first] += aIm;
        if (second != first) {
            shape.real[second] += bRe;
            shape.imaginary[second] += bIm;
        }
    }

    private Candidate candidate() {
        int rows = octave.rowCount();
        double dampingError = decayError.errorOfSum() / pole.rate().abs();
        return new Candidate(
                pole.frequencyHz(),
                pole.dampingRatio(),
                frequencyError.errorOfSum() / (2 * Math.PI),
                dampingError,
                pole.dampingRatio() / dampingError,
                shape,
                shape.squaredLength() / rows / squares,
                rows * fourths / (squares * squares),
                rows / octave.rateHz);
    }

    /** Complex weights on the numbers of a row, and what they give for each row of a chunk. */
    private static final class Weights {
        final float[] real = new float[CHUNK];
        final float[] imaginary = new float[CHUNK];
        private final ComplexVector weights;
        private final int[] used;

        Weights(ComplexVector weights) {
            this.weights = weights;
            used = IntStream.range(0, weights.real.length)
                    .filter(i -> weights.real[i] != 0 || weights.imaginary[i] != 0)
                    .toArray();
        }

        void apply(float[][] numbers, int count) {
            Arrays.fill(real, 0);
            Arrays.fill(imaginary, 0);
            for (int k = 0; k < used.length; k += 3) {
                float[] a = numbers[used[k]],
                        b = numbers[used[Math.min(k + 1, used.length - 1)]],
                        c = numbers[used[Math.min(k + 2, used.length - 1)]];
                addThree(real, count, a, b, c, at(weights.real, k), at(weights.real, k + 1), at(weights.real, k + 2));
                addThree(
                        imaginary,
                        count,
                        a,
                        b,
                        c,
                        at(weights.imaginary, k),
                        at(weights.imaginary, k + 1),
                        at(weights.imaginary, k + 2));
            }
        }

        private float at(double[] part, int k) {
            return k < used.length ? (float) part[used[k]] : 0;
        }

        private static void addThree(
                float[] sums, int count, float[] a, float[] b, float[] c, float ofA, float ofB, float ofC) {
            for (int i = 0; i < count; i++) {
                sums[i] += ofA * a[i] + ofB * b[i] + ofC * c[i];
            }
        }
    }

    /** The standard error of a sum whose terms are correlated over a window. */
    private static final class MovingSums {
        private final double[] window;
        private int at;
        private double sum;
        private double squares;

        MovingSums(int length) {
            window = new double[length];
        }

        void add(double term) {
            sum += term - window[at];
            window[at] = term;
            at = at + 1 == window.length ? 0 : at + 1;
            squares += sum * sum;
        }

        double errorOfSum() {
            for (int i = 0; i < window.length; i++) {
                add(0);
            }
            return Math.sqrt(squares / window.length);
        }
    }
}
