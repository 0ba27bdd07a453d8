package dev.ringdown.estimate.order;

import dev.ringdown.api.Internal;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A sensor's pattern of sending: unbroken runs of samples, and the pauses between them. */
@Internal
public final class Rhythm {
    /** A shorter gap is a few lost frames within a run. */
    public static final double SHORTEST_PAUSE_SECONDS = 2;

    /** A sensor that has never paused is taken for a stream once it has sent for this long. */
    public static final double USUAL_BURST_SECONDS = 12;

    /** After a run this long, the pauses before it were outages and no schedule. */
    private static final double LONGEST_BURST_SECONDS = 60;

    /** Stands in for the pause of a sensor that sends bursts and has never shown how far apart. */
    private static final double UNKNOWN_PAUSE_SECONDS = 60;

    private static final int PAUSES_REMEMBERED = 4;

    /** The newest first, and zero where there was none. */
    private final double[] pauses = new double[PAUSES_REMEMBERED];

    private @Nullable Timestamp end;
    private Timestamp runStart = Timestamp.ZERO;
    private double lastRunSeconds;

    /** Notes a frame, and gives the pause before it, or zero if it is part of the present run. */
    public double add(Timestamp start, Timestamp frameEnd) {
        double gap = end == null ? 0 : start.secondsSince(end);
        boolean paused = gap > SHORTEST_PAUSE_SECONDS;
        if (paused) {
            lastRunSeconds = runSeconds();
            System.arraycopy(pauses, 0, pauses, 1, PAUSES_REMEMBERED - 1);
            pauses[0] = gap;
        }
        runStart = paused || end == null ? start : runStart;
        end = end == null || frameEnd.compareTo(end) > 0 ? frameEnd : end;
        if (runSeconds() > LONGEST_BURST_SECONDS) {
            Arrays.fill(pauses, 1, PAUSES_REMEMBERED, 0);
        }
        return paused ? gap : 0;
    }

    /** The next frame begins a run, at whatever time. */
    public void restart() {
        lastRunSeconds = runSeconds();
        end = null;
    }

    /** Null before the first frame, and after a restart. */
    public @Nullable Timestamp end() {
        return end;
    }

    Timestamp runStart() {
        return runStart;
    }

    public double runSeconds() {
        return end == null ? 0 : end.secondsSince(runStart);
    }

    /** The longer of the present run and the one before it. */
    double burstSeconds() {
        return Math.max(runSeconds(), lastRunSeconds);
    }

    /** Zero if there has been none. */
    public double lastPauseSeconds() {
        return pauses[0];
    }

    /** The shortest recent pause between bursts, since outages only lengthen one. Zero for a stream, or if unknown. */
    double usualPauseSeconds() {
        return burstSeconds() > LONGEST_BURST_SECONDS
                ? 0
                : Arrays.stream(pauses).filter(pause -> pause > 0).min().orElse(0);
    }

    /** How long the sensor will have paused before a frame whose stamp cannot be believed. */
    public double likelyPauseSeconds() {
        double usual = usualPauseSeconds();
        return usual > 0 || burstSeconds() >= USUAL_BURST_SECONDS ? usual : UNKNOWN_PAUSE_SECONDS;
    }

    /** Whether the present run could be one burst of a sensor that sleeps for longer than it sends. */
    public boolean mayBeBurst() {
        return pauses[0] == 0
                ? runSeconds() < USUAL_BURST_SECONDS
                : pauses[0] > lastRunSeconds && runSeconds() < lastRunSeconds + USUAL_BURST_SECONDS;
    }

    /** Whether the present run has the length of the burst before it, so that no more is to be expected. */
    public boolean isBurstComplete() {
        return pauses[0] > lastRunSeconds
                && lastRunSeconds > 0
                && Math.abs(runSeconds() - lastRunSeconds) <= 0.01 * lastRunSeconds;
    }

    /** The owner's format version covers this layout. */
    public void writeTo(DataOutput out) throws IOException {
        for (double pause : pauses) {
            out.writeDouble(pause);
        }
        Stored.writeNullableTime(out, end);
        runStart.writeTo(out);
        out.writeDouble(lastRunSeconds);
    }

    public void readFrom(DataInput in) throws IOException {
        for (int i = 0; i < pauses.length; i++) {
            pauses[i] = in.readDouble();
        }
        end = Stored.readNullableTime(in);
        runStart = Timestamp.readFrom(in);
        lastRunSeconds = in.readDouble();
    }
}
