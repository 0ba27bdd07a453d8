package dev.ringdown.pipeline.track;

import dev.ringdown.estimate.order.Rhythm;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.OptionalDouble;

/** How long a sensor pauses by habit, on the rules' clock. A stream's pause seen once is an outage; twice, a habit. */
final class Cadence {
    /** A week and a day. After a few longer pauses the sensor's state is gone anyway. */
    private static final double MAX_PAUSE_SECONDS = 8 * 86_400;

    /** Outages fade in a few days, while a daily habit stays within the allowance. */
    private static final double MEMORY_SECONDS = 2 * 86_400;

    /** A smaller change of the habit is not worth a status. */
    private static final double STEP_SHARE = 0.25;

    final Rhythm rhythm = new Rhythm();
    private double longestSeconds;
    private double habitSeconds;
    private double reportedSeconds;

    /** Notes a frame that began so many seconds after the one before it. */
    void next(Timestamp start, Timestamp end, double seconds) {
        if (seconds < 0) {
            rhythm.restart();
        }
        rhythm.add(start, end);
        if (seconds > 0 && seconds <= MAX_PAUSE_SECONDS) {
            double kept = Math.max(0, 1 - seconds / MEMORY_SECONDS);
            habitSeconds = Math.max(habitSeconds * kept, Math.min(seconds, longestSeconds));
            longestSeconds = Math.max(longestSeconds * kept, seconds);
        }
    }

    /** Zero while it is not known: the sensor has sent one burst, or two frames of a stream. */
    double habitSeconds() {
        // The frames within a burst say nothing of how long the sensor then sleeps.
        boolean firstSleep = rhythm.mayBeBurst() && habitSeconds <= rhythm.runSeconds() + Rhythm.SHORTEST_PAUSE_SECONDS;
        return firstSleep ? Math.min(rhythm.lastPauseSeconds(), MAX_PAUSE_SECONDS) : habitSeconds;
    }

    /** The habit, if it is news. */
    OptionalDouble takeChange() {
        double habit = habitSeconds();
        if (Math.abs(habit - reportedSeconds) <= STEP_SHARE * reportedSeconds || habit == 0) {
            return OptionalDouble.empty();
        }
        reportedSeconds = habit;
        return OptionalDouble.of(habit);
    }

    void writeTo(DataOutput out) throws IOException {
        out.writeDouble(longestSeconds);
        out.writeDouble(habitSeconds);
        out.writeDouble(reportedSeconds);
        rhythm.writeTo(out);
    }

    /** An older layout has no rhythm. A habit that it had learnt stands, as if the sensor had sent for a while. */
    void readFrom(DataInput in, boolean hasRhythm, Timestamp reached) throws IOException {
        longestSeconds = in.readDouble();
        habitSeconds = in.readDouble();
        if (hasRhythm) {
            reportedSeconds = in.readDouble();
            rhythm.readFrom(in);
        } else if (habitSeconds > 0 && longestSeconds <= Rhythm.SHORTEST_PAUSE_SECONDS) {
            rhythm.add(reached.plusSeconds(-Rhythm.USUAL_BURST_SECONDS), reached);
        }
    }
}
