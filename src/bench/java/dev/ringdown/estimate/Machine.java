package dev.ringdown.estimate;

import dev.ringdown.estimate.numeric.Series;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.zip.ZipFile;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * A machine's records, how its sensor sends them, and where their spectrum has its peaks.
 */
final class Machine {
    enum Habit {
        /** One record, again and again with no pause. */
        RUNS,
        /** A record of each strike. */
        STRUCK,
        /** A short record of its running now and then. */
        BURSTS
    }

    private static final Path MEASURED = Path.of("..", "shared", "machines");
    private static final Pattern SHAPE = Pattern.compile("\\((\\d+), (\\d+), (\\d+)\\)");
    private static final int LONGEST_SEGMENT = 4096;
    private static final double PEAK_WIDTH = 0.02;

    /** A peak is this many times the median power of the two octaves around it. */
    private static final double TIMES_MEDIAN = 3;

    final String name;
    final double rateHz;
    final Habit habit;
    final List<double[]> records;
    private final double[] power;

    Machine(String name, double rateHz, Habit habit, List<double[]> records) {
        this.name = name;
        this.rateHz = rateHz;
        this.habit = habit;
        this.records = records.stream().map(Machine::inSixDigits).toList();
        power = averagedSpectrum();
    }

    static Machine running(String name, double rateHz, double[] record) {
        return new Machine(name, rateHz, Habit.RUNS, List.of(record));
    }

    static boolean areMeasured() {
        return Files.isDirectory(MEASURED);
    }

    /** The first channel of each record of a measured machine, whose array is [record, channel, sample] of float32. */
    static List<double[]> read(String name) {
        try (ZipFile zip = new ZipFile(MEASURED.resolve(name + ".npz").toFile())) {
            byte[] bytes = zip.getInputStream(zip.getEntry("records.npy")).readAllBytes();
            Matcher shape = SHAPE.matcher(new String(bytes, 0, 128, StandardCharsets.ISO_8859_1));
            if (!shape.find()) {
                throw new IOException(name + " is not an array of three dimensions");
            }
            int count = Integer.parseInt(shape.group(1));
            int samples = Integer.parseInt(shape.group(3));
            int recordBytes = Integer.parseInt(shape.group(2)) * samples * Float.BYTES;
            ByteBuffer array = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            List<double[]> records = new ArrayList<>();
            for (int left = count; left > 0; left--) {
                array.position(bytes.length - left * recordBytes);
                records.add(
                        DoubleStream.generate(array::getFloat).limit(samples).toArray());
            }
            return records;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /** As an instrument would write them. Seventeen digits would make JSON dearer for the job and its rival alike. */
    private static double[] inSixDigits(double[] record) {
        double factor = Math.pow(10, 6 - Math.ceil(Math.log10(Series.of(record).farthestFrom(0))));
        return Arrays.stream(record)
                .map(value -> Math.rint(value * factor) / factor)
                .toArray();
    }

    /** By Commons Math, so that the product is not its own judge. A strike is at its record's start, and gets no taper. */
    private double[] averagedSpectrum() {
        int length = Math.min(LONGEST_SEGMENT, records.get(0).length);
        double[] sums = new double[LONGEST_SEGMENT / 2];
        for (double[] record : records) {
            for (int from = 0; from + length <= record.length; from += length) {
                double mean = Series.of(record, from, from + length).mean();
                double[] segment = new double[LONGEST_SEGMENT];
                for (int i = 0; i < length; i++) {
                    double weight = habit == Habit.STRUCK ? 1 : 1 - Math.cos(2 * Math.PI * i / length);
                    segment[i] = weight * (record[from + i] - mean);
                }
                Complex[] bins =
                        new FastFourierTransformer(DftNormalization.STANDARD).transform(segment, TransformType.FORWARD);
                Arrays.setAll(sums, bin -> sums[bin] + Math.pow(bins[bin].abs(), 2));
            }
        }
        return sums;
    }

    /** Whether an estimate is of a kind that this machine gives, at a peak of its spectrum. */
    boolean gives(Kind kind, double frequencyHz) {
        double bin = frequencyHz / rateHz * LONGEST_SEGMENT;
        double[] near = between(bin * (1 - PEAK_WIDTH) - 1, bin * (1 + PEAK_WIDTH) + 1);
        return (habit == Habit.STRUCK ? kind == Kind.RINGDOWN : kind == Kind.STEADY || kind == Kind.AMBIENT)
                && StatUtils.max(near) > TIMES_MEDIAN * StatUtils.percentile(between(bin / 2, 2 * bin + 4), 50);
    }

    private double[] between(double firstBin, double lastBin) {
        int until = (int) Math.min(power.length, Math.round(lastBin) + 1);
        return Arrays.copyOfRange(power, (int) Math.max(0, Math.min(until - 1, Math.round(firstBin))), until);
    }
}
