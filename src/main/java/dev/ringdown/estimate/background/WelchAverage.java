package dev.ringdown.estimate.background;

import dev.ringdown.estimate.numeric.HalfDoubles;
import dev.ringdown.estimate.numeric.Series;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.BitSet;

/** The mean of periodograms of one length (Welch 1967), and which of its bins a tone has been through. */
final class WelchAverage {
    /** Segments within this share of each other's length have much the same window. */
    private static final double SAME_LENGTH = 0.1;

    /** After so many shorter segments in a row, the sensor has changed its ways. */
    private static final int MOST_PASSED_OVER = 8;

    private static final int SEGMENTS_TO_SETTLE = 3;

    private double[] powers = {};
    private double[] amplitudes = {};
    private BitSet masked = new BitSet();
    private int length = Periodogram.LONGEST;
    private int segments;
    private int passedOver;
    private long samples;
    private double startSeconds;
    private double endSeconds;

    /** Takes the first {@code bins} of a segment, of which {@code fresh} samples were in no earlier one. */
    void add(Periodogram spectrum, int bins, int fresh, double start, double end) {
        if (segments > 0 && (bins != powers.length || Math.abs((double) spectrum.length / length - 1) > SAME_LENGTH)) {
            if (spectrum.length < length && ++passedOver <= MOST_PASSED_OVER) {
                return;
            }
            clear();
        }
        if (segments == 0) {
            powers = new double[bins];
            amplitudes = new double[bins];
            if (spectrum.size() != size()) {
                masked.clear();
            }
            length = spectrum.length;
            startSeconds = start;
        }
        for (int bin = 0; bin < bins; bin++) {
            powers[bin] = HalfDoubles.round(powers[bin] + spectrum.power[bin]);
            amplitudes[bin] = HalfDoubles.round(amplitudes[bin] + Math.sqrt(spectrum.power[bin]));
        }
        segments++;
        passedOver = 0;
        samples += fresh;
        endSeconds = end;
    }

    /** Marks a band, in cycles a sample, as a tone's, or as having been taken for one in error. */
    void mask(double low, double high, boolean tone) {
        int from = (int) Math.max(0, Math.floor(low * size()));
        int until = (int) Math.max(0, Math.min(size() / 2.0, Math.ceil(high * size()) + 1));
        masked.set(Math.min(from, until), until, tone);
    }

    void clear() {
        powers = new double[0];
        amplitudes = new double[0];
        masked.clear();
        segments = 0;
        samples = 0;
    }

    int size() {
        return Integer.highestOneBit(2 * length - 1);
    }

    /** How many bins make one of the segments' own resolution. */
    double padding() {
        return (double) size() / length;
    }

    /** Whether it has enough segments to be more than a first glimpse. */
    boolean isSettled() {
        return segments >= SEGMENTS_TO_SETTLE;
    }

    int segments() {
        return segments;
    }

    long samples() {
        return samples;
    }

    double startSeconds() {
        return startSeconds;
    }

    double endSeconds() {
        return endSeconds;
    }

    double[] power() {
        return Series.of(powers).scaled(0, 1.0 / segments);
    }

    BitSet masked() {
        return (BitSet) masked.clone();
    }

    /** The variance of a bin's amplitude over its mean square: 0.215 for Gaussian motion, and 0 for a line. */
    double unsteadiness(int bin) {
        return 1 - amplitudes[bin] / powers[bin] * amplitudes[bin] / segments;
    }

    int bytes() {
        return 2 * powers.length * Double.BYTES;
    }

    void writeTo(DataOutput out) throws IOException {
        HalfDoubles.write(out, powers, powers.length);
        HalfDoubles.write(out, amplitudes, amplitudes.length);
        byte[] mask = masked.toByteArray();
        out.writeByte(mask.length);
        out.write(mask);
        out.writeShort(length);
        out.writeInt(segments);
        out.writeByte(passedOver);
        out.writeLong(samples);
        out.writeDouble(startSeconds);
        out.writeDouble(endSeconds);
    }

    void readFrom(DataInput in) throws IOException {
        powers = HalfDoubles.read(in);
        amplitudes = HalfDoubles.read(in);
        byte[] mask = new byte[in.readByte()];
        in.readFully(mask);
        masked = BitSet.valueOf(mask);
        length = in.readShort();
        segments = in.readInt();
        passedOver = in.readByte();
        samples = in.readLong();
        startSeconds = in.readDouble();
        endSeconds = in.readDouble();
    }
}
