package dev.ringdown.health.oscillation;

import dev.ringdown.estimate.AperiodicResponse;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.health.Anomaly;
import dev.ringdown.health.AnomalyType;
import dev.ringdown.health.Observation;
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

/** Fires when an oscillation keeps gaining amplitude: something feeds it more energy than its damping takes. */
final class GrowingOscillationRule {

    /** One window can be fooled by a beat or a knock. */
    private static final int WINDOWS_TO_FIRE = 2;

    /** The first window of a tone can be long. It is enough alone if the amplitude doubles over many periods. */
    private static final double LONE_WINDOW_GAIN = 2;

    private static final double LONE_WINDOW_PERIODS = 100;

    /** A running machine's amplitude wanders by less than this. */
    private static final double WARNING_GAIN = 1.25;

    /** Four times the amplitude is sixteen times the energy. */
    private static final double CRITICAL_GAIN = 4;

    /** Slow growth hides in the noise of a window or two, and that must not split its episode. */
    private static final int WINDOWS_TO_RESOLVE = 3;

    /** Estimates trail the samples by about a window, so only a far longer lack of them means rest. */
    private static final double REST_WINDOWS = 5;

    private static final double MIN_REST_SECONDS = 30;

    private final DebouncedEpisode episode =
            new DebouncedEpisode(AnomalyType.GROWING_OSCILLATION, WINDOWS_TO_FIRE, WINDOWS_TO_RESOLVE);
    private double firstAmplitude;
    private Timestamp restAt = Timestamp.ZERO;

    void scale(double factor) {
        firstAmplitude *= factor;
    }

    void observe(Observation observation, Wording wording, Consumer<Anomaly> out) {
        Sensor sensor = observation.sensor();
        if (observation instanceof Observation.Estimated estimated) {
            if (estimated.estimate().kind() == Kind.GROWING) {
                grew(sensor, estimated.estimate(), wording, out);
            } else {
                stayedCalm(sensor, estimated.estimate(), out);
            }
        } else if (observation instanceof Observation.Progress progress
                && progress.time().compareTo(restAt) >= 0) {
            end(sensor, new Episode.Finding(restAt, 0, 0, "The growing oscillation has stopped."), out);
        }
    }

    private void grew(Sensor sensor, Estimate estimate, Wording wording, Consumer<Anomaly> out) {
        Oscillation motion = estimate.mainMode().oscillation();
        if (!episode.isOpen()) {
            firstAmplitude = motion.amplitude();
        }
        Episode open = episode.countWith(estimate.start());
        restAt = restAfter(estimate);
        double amplitude = motion.envelope(seconds(estimate));
        boolean confirmed = episode.isConfirmed()
                || (amplitude >= LONE_WINDOW_GAIN * firstAmplitude
                        && seconds(estimate) >= LONE_WINDOW_PERIODS * motion.periodSeconds());
        if (!confirmed || amplitude < WARNING_GAIN * firstAmplitude) {
            return;
        }
        String message = String.format(
                Locale.ROOT,
                "An oscillation at %.4g Hz has grown from an amplitude of %s to %s, and doubles every %.3g s. %s",
                motion.frequencyHz(),
                wording.amplitude(firstAmplitude),
                wording.amplitude(amplitude),
                Math.log(2) / -motion.decayPerSecond(),
                wording.advice(Wording.Symptom.GROWING));
        Severity severity = amplitude >= CRITICAL_GAIN * firstAmplitude ? Severity.CRITICAL : Severity.WARNING;
        open.fire(sensor, severity, new Episode.Finding(estimate.end(), motion.decayPerSecond(), 0, message), out);
    }

    private void stayedCalm(Sensor sensor, Estimate estimate, Consumer<Anomaly> out) {
        if (!episode.isOpen()) {
            return;
        }
        Timestamp rest = restAfter(estimate);
        restAt = rest.compareTo(restAt) > 0 ? rest : restAt;
        episode.countWithout();
        if (episode.isRefuted()) {
            AperiodicResponse aperiodic = estimate.aperiodic();
            double decayPerSecond = aperiodic != null
                    ? aperiodic.slowRatePerSecond()
                    : estimate.mainMode().oscillation().decayPerSecond();
            String message = estimate.kind() == Kind.STEADY
                    ? "The oscillation no longer grows, but it goes on at a steady amplitude."
                    : "The oscillation no longer grows.";
            end(sensor, new Episode.Finding(estimate.end(), decayPerSecond, 0, message), out);
        }
    }

    private static Timestamp restAfter(Estimate estimate) {
        try {
            return estimate.end().plusSeconds(Math.max(MIN_REST_SECONDS, REST_WINDOWS * seconds(estimate)));
        } catch (IllegalArgumentException pastTheEndOfTime) {
            return estimate.end();
        }
    }

    private static double seconds(Estimate estimate) {
        return estimate.end().secondsSince(estimate.start());
    }

    void end(Sensor sensor, Episode.Finding finding, Consumer<Anomaly> out) {
        episode.end(sensor, finding, out);
    }

    void writeTo(DataOutput out) throws IOException {
        episode.writeTo(out);
        if (episode.isOpen()) {
            out.writeDouble(firstAmplitude);
            out.writeInt(episode.windowsWith());
            out.writeInt(episode.windowsWithout());
            restAt.writeTo(out);
        }
    }

    void readFrom(DataInput in) throws IOException {
        episode.readFrom(in);
        if (episode.isOpen()) {
            firstAmplitude = in.readDouble();
            episode.restoreCounts(in.readInt(), in.readInt());
            restAt = Timestamp.readFrom(in);
        }
    }
}
