package dev.ringdown.health;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Flag;
import dev.ringdown.health.condition.Plausibility;
import dev.ringdown.health.episode.Alarm;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The episodes of a sensor that is itself at fault: silent, stuck or clipping. */
final class SensorFaults {
    /** One hard knock may clip. Three of the last eight estimates mean that the range is too small. */
    private static final int CLIPPED_TO_FIRE = 3;

    private static final int RECENT_ESTIMATES = 8;

    private @Nullable Episode silent;
    private @Nullable Episode stuck;
    private @Nullable Episode clipping;

    /** A bit for each recent estimate. */
    private int clipped;

    void observe(Observation observation, Consumer<Anomaly> out) {
        Sensor sensor = observation.sensor();
        if (observation instanceof Observation.Estimated estimated) {
            estimated(sensor, estimated.estimate(), out);
        } else if (observation instanceof Observation.Silent gone && silent == null) {
            String habit = gone.usualSeconds() > 0
                    ? "sends every " + Words.duration(gone.usualSeconds())
                    : "had only just begun to send";
            String message = "Nothing has come for " + Words.duration(gone.seconds()) + " from a sensor that " + habit
                    + ". Check its power, cable and gateway.";
            silent = new Episode(AnomalyType.SENSOR_SILENT, gone.last());
            Episode.Finding finding =
                    new Episode.Finding(decidedAt(gone), gone.seconds(), gone.usualSeconds(), message);
            silent.fire(sensor, Severity.WARNING, finding, out);
        } else if (observation instanceof Observation.Heard heard && silent != null) {
            silent.resolve(sensor, new Episode.Finding(heard.time(), 0, Double.NaN, "The sensor sends again."), out);
            silent = null;
        } else if (observation instanceof Observation.Stuck frozen && stuck == null) {
            String message = stuckMessage(frozen);
            stuck = new Episode(AnomalyType.SENSOR_STUCK, frozen.since());
            stuck.fire(
                    sensor,
                    Severity.WARNING,
                    new Episode.Finding(frozen.time(), frozen.value(), Double.NaN, message),
                    out);
        } else if (observation instanceof Observation.Moving moving && stuck != null) {
            String message = "The sensor's readings vary again.";
            stuck.resolve(sensor, new Episode.Finding(moving.time(), moving.value(), Double.NaN, message), out);
            stuck = null;
        }
    }

    private static String stuckMessage(Observation.Stuck frozen) {
        double seconds = frozen.time().secondsSince(frozen.since());
        Condition condition = Condition.of(frozen.sensor().channel());
        if (condition == null || Plausibility.isReading(condition, frozen.value())) {
            return Words.fill(
                    "The sensor used to vary, but has read exactly # for # s. Check it, its cable and its converter.",
                    frozen.value(),
                    seconds);
        }
        // A code is looked up by all its digits.
        String code = Float.toString((float) frozen.value()).replaceFirst("\\.0$", "");
        return Words.fill(
                "The probe has given no reading for # s: it sends " + code
                        + ", which is an error code or an impossible value. Check it, its cable and its supply.",
                seconds);
    }

    private static Timestamp decidedAt(Observation.Silent gone) {
        try {
            return gone.last().plusSeconds(gone.seconds());
        } catch (IllegalArgumentException pastTheEndOfTime) {
            return gone.last();
        }
    }

    private void estimated(Sensor sensor, Estimate estimate, Consumer<Anomaly> out) {
        clipped = ((clipped << 1) | (estimate.flags().contains(Flag.CLIPPED) ? 1 : 0)) & ((1 << RECENT_ESTIMATES) - 1);
        int count = Integer.bitCount(clipped);
        if (count == 0) {
            if (clipping != null) {
                clipping.resolve(sensor, new Episode.Finding(estimate.end(), 0, 0, "The signal no longer clips."), out);
            }
            clipping = null;
            return;
        }
        if (clipping == null) {
            clipping = new Episode(AnomalyType.SENSOR_CLIPPING, estimate.start());
        }
        if (count >= CLIPPED_TO_FIRE) {
            String message = Words.fill(
                    "The signal hit the end of the sensor's range in # of its last # events. Lower the gain or fit a"
                            + " sensor of a wider range, and check why the motion is so large.",
                    count,
                    RECENT_ESTIMATES);
            clipping.fire(sensor, Severity.WARNING, new Episode.Finding(estimate.end(), count, 0, message), out);
        }
    }

    void abandon(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        Stream.of(silent, stuck, clipping)
                .filter(Objects::nonNull)
                .forEach(episode -> episode.resolve(sensor, Alarm.abandoned(at), out));
        silent = null;
        stuck = null;
        clipping = null;
    }

    void writeTo(DataOutput out) throws IOException {
        Episode.writeOptional(out, silent);
        Episode.writeOptional(out, stuck);
        Episode.writeOptional(out, clipping);
        out.writeInt(clipped);
    }

    void readFrom(DataInput in) throws IOException {
        silent = Episode.readOptional(in, AnomalyType.SENSOR_SILENT);
        stuck = Episode.readOptional(in, AnomalyType.SENSOR_STUCK);
        clipping = Episode.readOptional(in, AnomalyType.SENSOR_CLIPPING);
        clipped = in.readInt();
    }
}
