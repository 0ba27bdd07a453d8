package dev.ringdown.health;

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

/** The episodes in which a sound signal cannot be followed as it should: a wrong clock, or more work than is allowed. */
final class FeedFaults {
    private @Nullable Episode clock;
    private @Nullable Episode overloaded;
    private double pauseSeconds;
    private double skippedShare;

    void observe(Observation observation, Consumer<Anomaly> out) {
        Sensor sensor = observation.sensor();
        if (observation instanceof Observation.ClockWrong wrong && clock == null) {
            clock = new Episode(AnomalyType.SENSOR_CLOCK, wrong.time());
            clock.fire(
                    sensor,
                    Severity.WARNING,
                    new Episode.Finding(wrong.time(), wrong.seconds(), 0, message(wrong)),
                    out);
        } else if (observation instanceof Observation.ClockRight right && clock != null) {
            String message = "The sensor's clock runs steadily again, and its stamps are used.";
            clock.resolve(sensor, new Episode.Finding(right.time(), 0, 0, message), out);
            clock = null;
        } else if (observation instanceof Observation.Paced paced) {
            pauseSeconds = paced.pauseSeconds();
        } else if (observation instanceof Observation.Skipping skipping) {
            skipped(skipping, out);
        }
    }

    private static String message(Observation.ClockWrong wrong) {
        String what = wrong.stopped()
                ? "has stopped: new values keep coming with one stamp"
                : "has jumped " + (wrong.seconds() < 0 ? "back" : "ahead") + " by "
                        + Words.duration(Math.abs(wrong.seconds()));
        return "The sensor's clock " + what
                + ". Its samples are still judged, in order of arrival, and the times of its"
                + " alarms are counted on from the last good stamp. Check its time source and its clock's battery.";
    }

    private void skipped(Observation.Skipping skipping, Consumer<Anomaly> out) {
        skippedShare = skipping.share();
        if (skippedShare > 0 && overloaded == null) {
            String message = Words.fill(
                    "The sensor has exceeded its computing budget, and #% of its recent samples were skipped. A fault in"
                            + " those can be missed. Lower its sample rate, or send it in bursts.",
                    100 * skippedShare);
            overloaded = new Episode(AnomalyType.SENSOR_OVERLOADED, skipping.time());
            overloaded.fire(
                    skipping.sensor(),
                    Severity.WARNING,
                    new Episode.Finding(skipping.time(), skippedShare, 0, message),
                    out);
        } else if (skippedShare == 0 && overloaded != null) {
            overloaded.resolve(
                    skipping.sensor(),
                    new Episode.Finding(skipping.time(), 0, 0, "All of its samples are analysed again."),
                    out);
            overloaded = null;
        }
    }

    FeedView view() {
        return new FeedView(pauseSeconds, skippedShare);
    }

    void abandon(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        Stream.of(clock, overloaded)
                .filter(Objects::nonNull)
                .forEach(episode -> episode.resolve(sensor, Alarm.abandoned(at), out));
        clock = null;
        overloaded = null;
        skippedShare = 0;
    }

    void writeTo(DataOutput out) throws IOException {
        Episode.writeOptional(out, clock);
        Episode.writeOptional(out, overloaded);
        out.writeDouble(pauseSeconds);
        out.writeDouble(skippedShare);
    }

    void readFrom(DataInput in) throws IOException {
        clock = Episode.readOptional(in, AnomalyType.SENSOR_CLOCK);
        overloaded = Episode.readOptional(in, AnomalyType.SENSOR_OVERLOADED);
        pauseSeconds = in.readDouble();
        skippedShare = in.readDouble();
    }
}
