package dev.ringdown.estimate.background;

import dev.ringdown.signal.DoubleArrays;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A tone's amplitude since it last failed to rise, which tells growth from a step, a beat or a sweep. */
final class Trend {
    private static final int MOST_POINTS = 16;
    private static final double SIGMAS = 4;

    /** The rise in nepers that counts as growth. A tone that was steady wanders, and must rise further. */
    private static final double LEAST_RISE = 0.1;

    private static final double LEAST_RISE_OF_STEADY = 0.3;

    /** A step takes three overlapping segments, so a tone that was steady must rise for longer. */
    private static final int FEWEST_POINTS = 3;

    private static final int FEWEST_POINTS_OF_STEADY = 6;

    /** Growth keeps its pace: each third of it has at least this share of an even one's rise. */
    private static final double LEAST_PACE = 0.4;

    /** An amplitude that follows the frequency is a run-up, or a sweep through a resonance. */
    private static final double MOST_DRIFT = 0.01;

    private double[] seconds = {};
    private double[] logs = {};
    private double cycles;
    private double highest = Double.NEGATIVE_INFINITY;
    private boolean wasSteady;

    void add(double time, double log, double error, double frequency) {
        int count = logs.length;
        if (count > 0
                && (log < logs[0] + error
                        || log < logs[count - 1] - SIGMAS * error
                        || Math.abs(frequency / cycles - 1) > MOST_DRIFT)) {
            // What it reached before is no growth the next time.
            highest = Math.max(highest, logs[count - 1]);
            wasSteady = true;
            pause();
        }
        if (logs.length == MOST_POINTS) {
            seconds = thinned(seconds);
            logs = thinned(logs);
        }
        cycles = logs.length == 0 ? frequency : cycles;
        count = logs.length;
        // The points stay evenly spread: the last is replaced until it is as far on as the others are apart.
        boolean replaces = count > 2 && seconds[count - 1] - seconds[count - 2] < 0.9 * (seconds[1] - seconds[0]);
        seconds = Arrays.copyOf(seconds, replaces ? count : count + 1);
        logs = Arrays.copyOf(logs, seconds.length);
        seconds[seconds.length - 1] = time;
        logs[logs.length - 1] = log;
    }

    private static double[] thinned(double[] values) {
        return IntStream.range(0, values.length / 2)
                .mapToDouble(i -> values[2 * i])
                .toArray();
    }

    void pause() {
        seconds = new double[0];
        logs = new double[0];
    }

    private double rise() {
        return logs.length == 0 ? 0 : logs[logs.length - 1] - logs[0];
    }

    /** Whether a new tone has only risen so far, too little to say what it does. */
    boolean isUndecided(double error) {
        return !wasSteady
                && logs.length < FEWEST_POINTS_OF_STEADY
                && (logs.length < 2 || rise() > SIGMAS * error)
                && !grows(error);
    }

    boolean grows(double error) {
        int last = logs.length - 1;
        double least = Math.max(SIGMAS * error, wasSteady ? LEAST_RISE_OF_STEADY : LEAST_RISE);
        if (logs.length < (wasSteady ? FEWEST_POINTS_OF_STEADY : FEWEST_POINTS)
                || rise() < least
                || logs[last] < highest + least / 2) {
            return false;
        }
        int third = Math.max(1, last / 3);
        double even = rate(0, last);
        return rate(last - third, last) > LEAST_PACE * even && rate(last - 2 * third, last - third) > LEAST_PACE * even;
    }

    private double rate(int from, int to) {
        return (logs[to] - logs[from]) / (seconds[to] - seconds[from]);
    }

    /** In nepers a second, over the later half, since the beginning may have been level. */
    double ratePerSecond() {
        return rate((logs.length - 1) / 2, logs.length - 1);
    }

    /** The seconds that {@link #ratePerSecond} rests on. */
    double measuredSeconds() {
        return seconds[logs.length - 1] - seconds[(logs.length - 1) / 2];
    }

    void writeTo(DataOutput out) throws IOException {
        DoubleArrays.write(out, seconds, seconds.length);
        DoubleArrays.write(out, logs, logs.length);
        out.writeDouble(cycles);
        out.writeDouble(highest);
        out.writeBoolean(wasSteady);
    }

    void readFrom(DataInput in) throws IOException {
        seconds = DoubleArrays.read(in);
        logs = DoubleArrays.read(in);
        cycles = in.readDouble();
        highest = in.readDouble();
        wasSteady = in.readBoolean();
    }
}
