package dev.ringdown.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The lowest and highest sample of each run of samples, so no peak is lost. Runs double as the recording grows. */
final class Outline {
    private static final int MOST_RUNS = 4096;
    private static final int FEWEST_RUNS = 128;

    /** At 16 bytes a run in the page, the outlines of all channels take about 1 MB. */
    private static final int RUNS_OF_ALL = 65_536;

    record Point(double seconds, double value) {}

    /** For each run: the time and value of its lowest sample, then of its highest. */
    private double[] runs = new double[64];

    private int mostRuns = MOST_RUNS;
    private int size;
    private long runLength = 1;
    private long room;

    void add(double seconds, double value) {
        if (room == 0) {
            if (size == mostRuns) {
                halve();
            }
            if (4 * size == runs.length) {
                runs = Arrays.copyOf(runs, 2 * runs.length);
            }
            open(size++, seconds, value);
            room = runLength;
        }
        widen(size - 1, seconds, value);
        room--;
    }

    private void open(int run, double seconds, double value) {
        runs[4 * run] = seconds;
        runs[4 * run + 1] = value;
        runs[4 * run + 2] = seconds;
        runs[4 * run + 3] = value;
    }

    private void widen(int run, double seconds, double value) {
        if (value < runs[4 * run + 1]) {
            runs[4 * run] = seconds;
            runs[4 * run + 1] = value;
        }
        if (value >= runs[4 * run + 3]) {
            runs[4 * run + 2] = seconds;
            runs[4 * run + 3] = value;
        }
    }

    private void halve() {
        for (int run = 0; run < size; run++) {
            if (run % 2 == 0) {
                System.arraycopy(runs, 4 * run, runs, 2 * run, 4);
            } else {
                widen(run / 2, runs[4 * run], runs[4 * run + 1]);
                widen(run / 2, runs[4 * run + 2], runs[4 * run + 3]);
            }
        }
        room += size % 2 * runLength;
        size = (size + 1) / 2;
        runLength *= 2;
    }

    /** Coarsens the outline to its share of the memory and the page. The share is a power of two, so runs pair up. */
    void shareAmong(int channels) {
        mostRuns = Math.max(FEWEST_RUNS, Math.min(mostRuns, Integer.highestOneBit(RUNS_OF_ALL / channels)));
        while (size > mostRuns) {
            halve();
        }
        if (runs.length > 4 * mostRuns) {
            runs = Arrays.copyOf(runs, 4 * mostRuns);
        }
    }

    /** In order of time. */
    List<Point> points() {
        return IntStream.range(0, 2 * size)
                .mapToObj(i -> new Point(runs[2 * i], runs[2 * i + 1]))
                .distinct()
                .sorted(Comparator.comparingDouble(Point::seconds))
                .toList();
    }
}
