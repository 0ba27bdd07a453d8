package dev.ringdown.diagnosis;

import dev.ringdown.signal.Spectrum;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The spectrum of a squared envelope, over orders of the shaft's speed. The envelope is divided by its mean, so a line's
 * amplitude is the depth to which it modulates the vibration's power.
 */
final class Envelope {
    static final int BINS_AN_ORDER = 128;

    /** Stored powers are logarithms in steps of 8%, down from this one. */
    private static final double GREATEST_POWER = 8;

    private static final double LOG_STEP = 0.08;

    private static final double[] POWERS = IntStream.range(0, 256)
            .mapToDouble(code -> GREATEST_POWER * Math.exp(-LOG_STEP * code))
            .toArray();

    private final double[] power;
    private final double revolutions;
    private final NoiseFloor floor;

    private Envelope(double[] power, double revolutions) {
        this.power = power;
        this.revolutions = revolutions;
        floor = new NoiseFloor(power, power.length, (int) (BINS_AN_ORDER * Math.max(0.5, 16 / revolutions)));
    }

    /** @param count how many values of the squared envelope are the block's, which lasted so many revolutions */
    static Envelope of(double[] squares, int count, double revolutions, double topOrder) {
        // Four values a cycle of the highest order are enough.
        int stride = (int) Math.max(1, count / (4 * topOrder * revolutions));
        double[] means = new double[count / stride];
        double total = 0;
        for (int i = 0; i < means.length; i++) {
            double sum = 0;
            for (int j = i * stride; j < (i + 1) * stride; j++) {
                sum += squares[j];
            }
            means[i] = sum;
            total += sum;
        }
        for (int i = 0; i < means.length; i++) {
            means[i] = total > 0 ? means[i] * means.length / total - 1 : 0;
        }
        double[] windowed = Windows.hann(means, means.length, Spectrum.paddedLength(2 * means.length));
        double[] lines = Spectrum.of(windowed, windowed.length).powers(16.0 / means.length / means.length);
        double linesABin = revolutions * stride * windowed.length / count / BINS_AN_ORDER;
        double[] power =
                new double[(int) Math.max(1, Math.min(topOrder * BINS_AN_ORDER, 0.8 * lines.length / linesABin))];
        Arrays.setAll(power, bin -> NoiseFloor.between(lines, lines.length, bin * linesABin));
        return new Envelope(power, revolutions);
    }

    static Envelope unpacked(byte[] codes, double revolutions) {
        double[] power = new double[codes.length];
        Arrays.setAll(power, bin -> POWERS[codes[bin] & 0xff]);
        return new Envelope(power, revolutions);
    }

    /** The packed mean of earlier ones, with this one added at a weight. */
    byte[] addedTo(byte[] codes, double weight) {
        byte[] mean = new byte[power.length];
        for (int bin = 0; bin < mean.length; bin++) {
            double before = bin < codes.length ? POWERS[codes[bin] & 0xff] : power[bin];
            double code = Math.log(GREATEST_POWER / (before + weight * (power[bin] - before))) / LOG_STEP;
            mean[bin] = (byte) Math.max(0, Math.min(255, Math.round(code)));
        }
        return mean;
    }

    double revolutions() {
        return revolutions;
    }

    double topOrder() {
        return (power.length - 1.0) / BINS_AN_ORDER;
    }

    double depth(double order) {
        return order > topOrder() ? 0 : Math.sqrt(NoiseFloor.between(power, power.length, order * BINS_AN_ORDER));
    }

    double timesFloor(double order) {
        double bin = order * BINS_AN_ORDER;
        return order > topOrder() ? 0 : NoiseFloor.between(power, power.length, bin) / floor.at(bin);
    }

    /** The greatest depth within a share of an order. */
    double depthNear(double order, double share) {
        double deepest = depth(order);
        for (int bin = (int) (order * (1 - share) * BINS_AN_ORDER);
                bin < Math.min(power.length, order * (1 + share) * BINS_AN_ORDER);
                bin++) {
            deepest = Math.max(deepest, Math.sqrt(power[bin]));
        }
        return deepest;
    }

    Diagnosis.Curve curve(double shaftHz, double untilOrder) {
        int bins = (int) Math.min(power.length, untilOrder * BINS_AN_ORDER);
        // The window's own lobe about 0 Hz is no line.
        return Diagnosis.Curve.of(
                shaftHz / BINS_AN_ORDER,
                bins,
                bin -> bin * revolutions < 2 * BINS_AN_ORDER ? 0 : power[bin] / floor.at(bin));
    }
}
