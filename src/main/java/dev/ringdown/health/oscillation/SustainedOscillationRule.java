package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Severity;
import dev.ringdown.health.Wording;
import dev.ringdown.health.episode.DebouncedEpisode;
import dev.ringdown.health.episode.Episode;
import dev.ringdown.oscillator.Oscillation;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** The paper's drumming cover: a steady tone that does not belong to the sensor, and that goes on. */
final class SustainedOscillationRule {
    /** A passing trolley or a drill next door is over sooner. */
    private static final int WINDOWS_TO_FIRE = 3;

    private static final double SECONDS_TO_FIRE = 4;
    /** A structure with 1% damping keeps a twentieth of its sway for 48 periods, so a shorter tone may be that sway. */
    private static final double PERIODS_TO_FIRE = 75;

    private static final int WINDOWS_TO_RESOLVE = 3;

    private final DebouncedEpisode episode =
            new DebouncedEpisode(AnomalyType.SUSTAINED_OSCILLATION, WINDOWS_TO_FIRE, WINDOWS_TO_RESOLVE);
    private Timestamp since = Timestamp.ZERO;

    void heard(Sensor sensor, Oscillation tone, Estimate estimate, Wording wording, Consumer<Anomaly> out) {
        if (!episode.isOpen()) {
            since = estimate.start();
        }
        Episode open = episode.countWith(estimate.start());
        double seconds = Math.abs(estimate.end().secondsSince(since));
        boolean lasts = seconds >= (episode.isConfirmed() ? 1 : WINDOWS_TO_FIRE) * SECONDS_TO_FIRE
                && seconds * tone.frequencyHz() >= PERIODS_TO_FIRE;
        Supplier<Episode.Finding> finding = () -> new Episode.Finding(
                estimate.end(),
                tone.amplitude(),
                0,
                String.format(
                        Locale.ROOT,
                        "A steady %s of amplitude %s has set in where there was none. %s",
                        wording.tone(String.format(Locale.ROOT, "%.4g", tone.frequencyHz()), tone.frequencyHz()),
                        wording.amplitude(tone.amplitude()),
                        wording.advice(Wording.Symptom.NEW_TONE)));
        if (open.isAnnouncedAs(Severity.WARNING)) {
            open.goOn(sensor, finding, out);
        } else if (lasts) {
            open.fire(sensor, Severity.WARNING, finding.get(), out);
        }
    }

    boolean isOpen() {
        return episode.isOpen();
    }

    void notHeard(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        episode.countWithout();
        if (episode.isRefuted()) {
            stopped(sensor, at, out);
        }
    }

    private void stopped(Sensor sensor, Timestamp at, Consumer<Anomaly> out) {
        end(sensor, new Episode.Finding(at, 0, 0, "The steady tone has stopped."), out);
    }

    void end(Sensor sensor, Episode.Finding finding, Consumer<Anomaly> out) {
        episode.end(sensor, finding, out);
    }

    void writeTo(DataOutput out) throws IOException {
        episode.writeTo(out);
        if (episode.isOpen()) {
            since.writeTo(out);
            out.writeByte(episode.windowsWith());
            out.writeByte(episode.windowsWithout());
        }
    }

    void readFrom(DataInput in) throws IOException {
        episode.readFrom(in);
        if (episode.isOpen()) {
            since = Timestamp.readFrom(in);
            episode.restoreCounts(in.readByte(), in.readByte());
        }
    }
}
