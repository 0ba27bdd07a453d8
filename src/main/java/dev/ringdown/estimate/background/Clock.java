package dev.ringdown.estimate.background;

import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/** The times of a run of evenly spaced samples, in seconds since the spectrum began. */
final class Clock {
    private Timestamp epoch = Timestamp.ZERO;
    private double stepSeconds;
    private double runSeconds;
    private long count;

    /** Runs shorter than this take their step on trust; longer ones measure it. */
    private static final int SAMPLES_TO_MEASURE = 64;

    void begin(Timestamp time, double step) {
        epoch = time;
        stepSeconds = step;
    }

    /** Notes samples from one time to another that go on with the run, or begin one. */
    void add(double firstSeconds, double lastSeconds, int samples) {
        runSeconds = count == 0 ? firstSeconds : runSeconds;
        count += samples;
        stepSeconds = count >= SAMPLES_TO_MEASURE ? (lastSeconds - runSeconds) / (count - 1) : stepSeconds;
    }

    void endRun() {
        count = 0;
    }

    long samples() {
        return count;
    }

    double stepSeconds() {
        return stepSeconds;
    }

    double seconds(double position) {
        return runSeconds + position * stepSeconds;
    }

    double seconds(Timestamp time) {
        return time.secondsSince(epoch);
    }

    /** To a ten-thousandth of a step: further digits are only rounding. */
    Timestamp time(double seconds) {
        return epoch.plusSeconds(seconds).rounded((int) Math.ceil(3.9 - Math.log10(stepSeconds)));
    }

    void writeTo(DataOutput out) throws IOException {
        epoch.writeTo(out);
        out.writeDouble(stepSeconds);
        out.writeDouble(runSeconds);
        out.writeLong(count);
    }

    void readFrom(DataInput in) throws IOException {
        epoch = Timestamp.readFrom(in);
        stepSeconds = in.readDouble();
        runSeconds = in.readDouble();
        count = in.readLong();
    }
}
