package dev.ringdown.health;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The paper's drumming cover: a steady tone that does not belong to the sensor, and that goes on. */
final class SustainedOscillationRule {
    /** A passing trolley or a drill next door is over sooner. */
    private static final int WINDOWS_TO_FIRE = 3;

    private static final double SECONDS_TO_FIRE = 4;
    private static final int WINDOWS_TO_RESOLVE = 3;

    private @Nullable Episode episode;
    private Timestamp since = Timestamp.ZERO;
    private int windowsWith;
    private int windowsWithout;

    void heard(Sensor sensor, Oscillation tone, Estimate estimate, Consumer<Anomaly> out) {
        if (episode == null) {
            since = estimate.start();
            episode = new Episode(AnomalyType.SUSTAINED_OSCILLATION, since);
            windowsWith = 0;
        }
        windowsWith = Math.min(windowsWith + 1, WINDOWS_TO_FIRE);
        windowsWithout = 0;
        double seconds = Math.abs(estimate.end().secondsSince(since));
        boolean lasts = seconds >= (windowsWith == WINDOWS_TO_FIRE ? 1 : WINDOWS_TO_FIRE) * SECONDS_TO_FIRE;
        if (lasts && !episode.isAnnouncedAs(Severity.WARNING)) {
            String message = String.format(
                    Locale.ROOT,
                    "A steady %.4g Hz tone of amplitude %.3g has set in where there was none."
                            + " Look for a cover or panel that a fan is drumming, and for a missing damper.",
                    tone.frequencyHz(),
                    tone.amplitude());
            episode.fire(
                    sensor, Severity.WARNING, new Episode.Finding(estimate.end(), tone.amplitude(), 0, message), out);
        }
    }

    void notHeard(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        if (episode != null && ++windowsWithout >= WINDOWS_TO_RESOLVE) {
            stopped(sensor, at, out);
        }
    }

    void stopped(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        end(sensor, new Episode.Finding(at, 0, 0, "The steady tone has stopped."), out);
    }

    void end(Sensor sensor, Episode.Finding finding, Consumer<Anomaly> out) {
        if (episode != null) {
            episode.resolve(sensor, finding, out);
            episode = null;
        }
    }

    void writeTo(DataOutput out) throws IOException {
        Storage.writeEpisode(out, episode);
        if (episode != null) {
            since.writeTo(out);
            out.writeByte(windowsWith);
            out.writeByte(windowsWithout);
        }
    }

    void readFrom(DataInput in) throws IOException {
        episode = Storage.readEpisode(in, AnomalyType.SUSTAINED_OSCILLATION);
        if (episode != null) {
            since = Timestamp.readFrom(in);
            windowsWith = in.readByte();
            windowsWithout = in.readByte();
        }
    }
}
