package dev.ringdown.recording.arrays;

import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A vector, or one column of a matrix that is {@code width} columns wide. */
record Series(String variable, int column, int width, int length, Values values) {
    private static final Pattern TIME = Pattern.compile(
            "(.*_)?(t|ts|tt|tout|tvec|secs?|seconds|datenums?|dates?|zeit|temps|tiempo|tempo)\\d*(_.*)?|.*time.*");
    private static final Pattern FREQUENCY = Pattern.compile("(f|w|omega|hz)\\d*(_.*)?|.*freq.*");
    private static final Pattern SPECTRUM =
            Pattern.compile("(.*_)?(psd|fft|frf|coh|coherence|(mag)?spec|.*spectrum|spectra|.*correlation)\\d*(_.*)?");

    /** The usual step is judged from this many, as a table's is. */
    private static final int FIRST_STEPS = 1000;

    String name() {
        return width == 1 ? variable : variable + "_" + (column + 1);
    }

    boolean isCalled(String wanted) {
        return wanted.equalsIgnoreCase(name())
                || wanted.equalsIgnoreCase(variable)
                || wanted.equalsIgnoreCase(Names.leaf(name()))
                || wanted.equalsIgnoreCase(Names.leaf(variable));
    }

    boolean isTime() {
        return values.areTimes() || (TIME.matcher(Names.plain(variable)).matches() && rises());
    }

    boolean isFrequency() {
        return FREQUENCY.matcher(Names.plain(variable)).matches() && rises();
    }

    boolean isSpectrum() {
        return SPECTRUM.matcher(Names.plain(variable)).matches();
    }

    /** A clock may repeat a stamp or step back now and then. */
    boolean rises() {
        long up =
                IntStream.range(1, length).filter(row -> at(row) > at(row - 1)).count();
        long down =
                IntStream.range(1, length).filter(row -> at(row) < at(row - 1)).count();
        return up > 1 && down * 20 <= up;
    }

    boolean countsRows() {
        return !values.areTimes() && at(length - 1) - at(0) == length - 1;
    }

    /** The median step, or the mean if most stamps repeat. */
    double step() {
        double[] steps = steps();
        double median = steps[steps.length / 2];
        return median > 0 ? median : Math.abs(at(length - 1) - at(0)) / (length - 1);
    }

    /** Whether the middle eight tenths of the steps lie within 5% of each other, as a rising signal's seldom do. */
    boolean isEven() {
        double[] steps = steps();
        return steps[steps.length * 9 / 10] < 1.05 * steps[steps.length / 10];
    }

    private double[] steps() {
        return IntStream.range(1, Math.min(length, FIRST_STEPS))
                .mapToDouble(row -> at(row) - at(row - 1))
                .sorted()
                .toArray();
    }

    double at(int row) {
        return values.at(row);
    }
}
