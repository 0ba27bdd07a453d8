package dev.ringdown.modes;

import org.apache.commons.math3.complex.Complex;

/**
 * Follows one pole through the samples. The pole is an instrumental-variable estimate, so its error is the mean of its
 * innovation times its instrument, whose variance comes from Bartlett's moving sums (Newey and West 1987). That holds for
 * strikes and for ambient motion alike.
 */
@SuppressWarnings("MultiVariableDeclaration") // A block of sums reads best as a block.
final class ModalCoordinate {
    private static final int CHUNK = 1024;

    private ModalCoordinate() {}

    static Candidate follow(Octave octave, Subspace model, Pole pole) {
        ComplexVector innovation = model.innovation(pole);
        ComplexVector instrument = model.instrument(pole);
        int rows = octave.rowCount();
        int channels = octave.channels.length;
        ComplexVector shape = new ComplexVector(new double[channels], new double[channels]);
        int window = 2 * octave.lags;
        Complex toRate = pole.step().reciprocal().multiply(octave.rateHz / rows);
        ComplexVector errors = new ComplexVector(new double[rows], new double[rows]);
        double squares = 0, fourths = 0;
        int row = 0;
        for (Octave.Span span : octave.rows) {
            for (int from = span.from(); from < span.until(); from += CHUNK) {
                int count = Math.min(CHUNK, span.until() - from);
                ComplexVector e = filtered(octave, innovation, from, count);
                ComplexVector s = filtered(octave, instrument, from, count);
                for (int i = 0; i < count; i++, row++) {
                    double re = e.real[i] * s.real[i] - e.imaginary[i] * s.imaginary[i];
                    double im = e.real[i] * s.imaginary[i] + e.imaginary[i] * s.real[i];
                    errors.real[row] = re * toRate.getReal() - im * toRate.getImaginary();
                    errors.imaginary[row] = re * toRate.getImaginary() + im * toRate.getReal();
                    double square = s.real[i] * s.real[i] + s.imaginary[i] * s.imaginary[i];
                    squares += square;
                    fourths += square * square;
                }
                for (int channel = 0; channel < channels; channel++) {
                    addProducts(octave.channels[channel], from + octave.lags, s, count, shape, channel);
                }
            }
        }
        double dampingError = errorOfSum(errors.real, window) / pole.rate().abs();
        return new Candidate(
                pole.frequencyHz(),
                pole.dampingRatio(),
                errorOfSum(errors.imaginary, window) / (2 * Math.PI),
                dampingError,
                pole.dampingRatio() / dampingError,
                shape,
                shape.squaredLength() / rows / squares,
                rows * fourths / (squares * squares),
                rows / octave.rateHz);
    }

    private static void addProducts(
            double[] values, int from, ComplexVector with, int count, ComplexVector sums, int at) {
        double re = 0, im = 0;
        for (int i = 0; i < count; i++) {
            re += values[from + i] * with.real[i];
            im += values[from + i] * with.imaginary[i];
        }
        sums.real[at] += re;
        sums.imaginary[at] += im;
    }

    private static double errorOfSum(double[] terms, int window) {
        double moving = 0;
        double squares = 0;
        for (int i = 0; i < terms.length + window; i++) {
            moving += (i < terms.length ? terms[i] : 0) - (i < window ? 0 : terms[i - window]);
            squares += moving * moving;
        }
        return Math.sqrt(squares / window);
    }

    /** The weights applied to each of some rows. */
    private static ComplexVector filtered(Octave octave, ComplexVector weights, int from, int count) {
        ComplexVector out = new ComplexVector(new double[count + 3], new double[count + 3]);
        int signals = octave.signals.length;
        for (int signal = 0; signal < signals; signal++) {
            int first = 0;
            int last = 2 * octave.lags;
            while (first < last && weights.real[first * signals + signal] == 0) {
                first++;
            }
            while (first < last && weights.real[last * signals + signal] == 0) {
                last--;
            }
            double[] re = new double[last - first + 1], im = new double[re.length];
            for (int lag = first; lag <= last; lag++) {
                re[lag - first] = weights.real[lag * signals + signal];
                im[lag - first] = weights.imaginary[lag * signals + signal];
            }
            addFiltered(octave.signals[signal], from + first, re, im, count, out);
        }
        return out;
    }

    /** Four rows at once, so that each number that is loaded is used several times. */
    private static void addFiltered(double[] signal, int from, double[] re, double[] im, int count, ComplexVector out) {
        for (int i = 0; i < count; i += 4) {
            int at = from + i;
            double r0 = 0, r1 = 0, r2 = 0, r3 = 0, i0 = 0, i1 = 0, i2 = 0, i3 = 0;
            double x0 = signal[at], x1 = signal[at + 1], x2 = signal[at + 2];
            for (int k = 0; k < re.length; k++) {
                double a = re[k], b = im[k], x3 = signal[at + k + 3];
                r0 += a * x0;
                r1 += a * x1;
                r2 += a * x2;
                r3 += a * x3;
                i0 += b * x0;
                i1 += b * x1;
                i2 += b * x2;
                i3 += b * x3;
                x0 = x1;
                x1 = x2;
                x2 = x3;
            }
            out.real[i] += r0;
            out.real[i + 1] += r1;
            out.real[i + 2] += r2;
            out.real[i + 3] += r3;
            out.imaginary[i] += i0;
            out.imaginary[i + 1] += i1;
            out.imaginary[i + 2] += i2;
            out.imaginary[i + 3] += i3;
        }
    }
}
