package dev.ringdown.report;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Explanation;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Signals with known parameters, analysed into a report as the command does it. */
final class Pages {
    static final EstimatorSettings SETTINGS = EstimatorSettings.defaults();
    static final double NOISE = 0.01;
    static final int STRIKE_SAMPLES = 2500;

    /** Channels of other names have no unit. */
    private static final Map<String, String> MEASURED_IN = Map.of("accel", "m/s2");

    private Pages() {}

    /** At 1 kHz: a strike each 2.5 s from 0.5 s, with b = 4 /s. The first is at 20 Hz, and each is a step lower. */
    static double[] strikes(int count, double stepHz) {
        return noisy(count * STRIKE_SAMPLES, i -> {
            int strike = i / STRIKE_SAMPLES;
            double t = (i % STRIKE_SAMPLES - 500) / 1000.0;
            return 3 + (t < 0 ? 0 : 2 * Math.exp(-4 * t) * Math.sin(2 * Math.PI * (20 - stepHz * strike) * t));
        });
    }

    static double[] noisy(int count, IntToDoubleFunction clean) {
        Random random = new Random(7);
        return IntStream.range(0, count)
                .mapToDouble(i -> clean.applyAsDouble(i) + NOISE * random.nextGaussian())
                .toArray();
    }

    static void analyse(Report report, String channel, double rateHz, double[] values) {
        Sensor sensor = new Sensor("rig", channel);
        SensorTracker tracker = new SensorTracker(SETTINGS);
        SensorTracker.Listener listener = new SensorTracker.Listener() {
            @Override
            public void estimated(Estimate estimate) {
                report.estimated(sensor, estimate);
            }

            @Override
            public boolean wantsExplanations() {
                return true;
            }

            @Override
            public void explained(Explanation explanation) {
                report.explained(sensor, explanation);
            }

            @Override
            public void measured(Level level) {
                report.measured(sensor, level);
            }
        };
        for (int from = 0; from < values.length; from += 1000) {
            double[] some = Arrays.copyOfRange(values, from, Math.min(values.length, from + 1000));
            Frame frame = Frame.even(Timestamp.ofSeconds(from / rateHz), rateHz, some);
            report.samples(new SensorFrame(sensor, frame, Origin.UNKNOWN, MEASURED_IN.get(channel)));
            tracker.accept(frame, Origin.UNKNOWN, listener);
        }
        tracker.finish(listener);
        Optional.ofNullable(tracker.spectrum()).ifPresent(spectrum -> report.averaged(sensor, spectrum));
        report.noEstimate(sensor, tracker.whyNoEstimate());
    }
}
