package dev.ringdown.pipeline.track;

import dev.ringdown.asset.MotionUnit;
import dev.ringdown.diagnosis.Diagnoser;
import dev.ringdown.diagnosis.Diagnosis;
import dev.ringdown.estimate.AveragedSpectrum;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.order.FrameRouter;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.Limit;
import dev.ringdown.health.Limits;
import dev.ringdown.health.Observation;
import dev.ringdown.health.Placing;
import dev.ringdown.health.StuckWatch;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.VelocityMeter;
import dev.ringdown.vibration.Vibration;
import dev.ringdown.wire.Channels;
import dev.ringdown.wire.Rejection;
import dev.ringdown.wire.output.EstimateStarts;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Turns what one sensor's tracker says into observations for the rules, on the rules' clock. */
final class Observer {
    /** The rules need the sensor's time only coarsely, and each report crosses the network. */
    private static final long PROGRESS_STEP_SECONDS = 10;

    /** Enough to draw a ring-down, and seldom enough to cost little. */
    private static final int SHOWN_SAMPLES = 200;

    private static final double SAMPLED_STEP_SECONDS = 10;

    final Cadence cadence = new Cadence();
    final SensorClock clock = new SensorClock();
    final StuckWatch stuck = new StuckWatch();
    final SpectrumPace spectrumPace = new SpectrumPace();
    final UnitReports reports = new UnitReports();
    final Calibration calibration = new Calibration();
    final Overload overload = new Overload();
    final EstimateStarts starts = new EstimateStarts();

    /** The start of the latest frame in order, on the rules' clock. */
    Timestamp reached = Timestamp.ZERO;

    /** When a ring-down's samples were last passed on. */
    Timestamp sampledAt = Timestamp.ZERO;

    private final Sensor sensor;
    private final boolean condition;
    private final Limits limits;

    Observer(Sensor sensor, Limits limits) {
        this.sensor = sensor;
        this.limits = limits;
        this.condition = Channels.isCondition(sensor.channel());
    }

    /** @param sentSeconds when the sensor last sent, on the wall clock; NaN where there is none */
    Present listen(FrameRouter router, double sentSeconds, TrackerResults results) {
        return new Present(router, sentSeconds, results);
    }

    double limit(Limit limit) {
        return limits.describedAs(calibration.description()).of(sensor, limit);
    }

    /** Gives the velocity and the diagnosis of the samples that are still held. */
    void finishMeters(TrackerResults results) {
        Diagnoser diagnoser = calibration.diagnoser();
        if (diagnoser != null) {
            diagnoser.finish(seen -> results.observed(diagnosed(seen, clock.shiftSeconds())));
        }
        for (boolean late : new boolean[] {true, false}) {
            VelocityMeter meter = calibration.meter(late);
            if (meter != null) {
                meter.finish(vibration -> results.observed(
                        new Observation.Vibrated(sensor, vibration.shiftedBy(late ? 0 : clock.shiftSeconds()), late)));
            }
        }
    }

    private Observation diagnosed(Diagnosis seen, double shiftSeconds) {
        return new Observation.Diagnosed(sensor, seen.with(seen.findings(), shiftSeconds));
    }

    private @Nullable Double speedRpm(Frame frame) {
        OptionalDouble reported = reports.over(frame.start(), frame.start()).speedRpm();
        return reported.isPresent()
                ? Double.valueOf(reported.getAsDouble())
                : calibration.description().speedRpm();
    }

    /** Hears of a backlog, which gives estimates, levels and velocities, and nothing else. */
    private class Past implements SensorTracker.Listener {
        final TrackerResults results;

        Past(TrackerResults results) {
            this.results = results;
        }

        @Override
        public void estimated(Estimate estimate) {
            place(estimate, true, 0);
        }

        final void place(Estimate estimate, boolean late, double shiftSeconds) {
            Placing placing = new Placing(late, shiftSeconds, starts.isShared(estimate));
            results.observed(new Observation.Estimated(
                    sensor,
                    estimate,
                    reports.over(estimate.start(), estimate.end()),
                    placing,
                    calibration.description().measuredIn()));
        }

        @Override
        public void measured(Level level) {
            results.observed(new Observation.Measured(sensor, level, reports.over(level.start(), level.end()), true));
        }

        @Override
        public void passedOver(int samples) {
            results.passedOver(samples);
            overload.skipped(samples);
        }

        @Override
        public void ordered(Frame frame) {
            overload.heard(frame.size());
            VelocityMeter meter = calibration.meter(true);
            if (meter != null) {
                meter.add(
                        frame,
                        speedRpm(frame),
                        vibration -> results.observed(new Observation.Vibrated(sensor, vibration, true)));
            }
        }

        @Override
        public void clockSetBack() {
            finishMeters(results);
        }

        @Override
        public void repeated(Frame frame) {
            results.repeated();
        }

        @Override
        public void refused(Frame frame, Origin origin, Refusal reason, String detail) {
            results.rejected(Rejection.ofRefused(sensor, frame, origin, reason, detail));
        }
    }

    final class Present extends Past {
        private final FrameRouter router;
        private final double sentSeconds;
        private @Nullable Timestamp measuredAt;

        Present(FrameRouter router, double sentSeconds, TrackerResults results) {
            super(results);
            this.router = router;
            this.sentSeconds = sentSeconds;
        }

        @Override
        public SensorTracker.Listener ofBacklog() {
            return new Past(results);
        }

        @Override
        public void clockSetBack() {
            super.clockSetBack();
            clock.setBack();
        }

        @Override
        public void ordered(Frame stamped) {
            overload.heard(stamped.size());
            double shiftBefore = clock.shiftSeconds();
            clock.next(sensor, stamped, sentSeconds, cadence, router.standingSeconds(), results::observed);
            Frame frame = judged(stamped);
            cadence.next(frame.start(), frame.end(), frame.start().secondsSince(reached));
            cadence.takeChange().ifPresent(pause -> results.observed(new Observation.Paced(sensor, pause)));
            VelocityMeter meter = calibration.meter(false);
            if (meter != null) {
                meter.add(stamped, speedRpm(stamped), vibration -> {
                    double shift = vibration.end().compareTo(stamped.start()) < 0 ? shiftBefore : clock.shiftSeconds();
                    results.observed(new Observation.Vibrated(sensor, vibration.shiftedBy(shift), false));
                });
            }
            Diagnoser diagnoser = condition ? null : calibration.diagnoser();
            Double rpm = diagnoser == null ? null : speedRpm(stamped);
            if (diagnoser != null && rpm != null) {
                diagnoser.add(
                        stamped,
                        rpm,
                        seen -> results.observed(diagnosed(
                                seen, seen.end().compareTo(stamped.start()) < 0 ? shiftBefore : clock.shiftSeconds())));
            }
            if (!condition && !calibration.description().readsRms()) {
                stuck.accept(sensor, frame, limit(Limit.STUCK_AFTER_S), results::observed);
                // The frame in hand is not analysed yet, so it is the one before it that has been reached.
                if (frame.start().seconds() / PROGRESS_STEP_SECONDS > reached.seconds() / PROGRESS_STEP_SECONDS) {
                    results.observed(new Observation.Progress(sensor, reached));
                }
            }
            reached = frame.start();
        }

        private Frame judged(Frame frame) {
            return clock.shiftSeconds() == 0 ? frame : frame.startingAt(clock.judged(frame.start()));
        }

        @Override
        public void read(Frame readings) {
            Frame frame = judged(readings);
            if (condition) {
                results.observed(new Observation.Readings(sensor, frame));
            }
            for (int i = 0; !condition && i < frame.size(); i++) {
                readOverall(frame.time(i), frame.value(i), reports.over(readings.time(i), readings.time(i)));
            }
            stuck.accept(sensor, frame, limit(Limit.STUCK_AFTER_S), results::observed);
        }

        /** A sensor's own RMS is a level with no bands. */
        private void readOverall(Timestamp time, double rms, Circumstances circumstances) {
            if (rms >= 0) {
                MotionUnit unit = calibration.description().motionUnit();
                if (unit != null) {
                    results.observed(new Observation.Vibrated(sensor, Vibration.reported(time, rms, unit), false));
                }
                results.observed(new Observation.Measured(
                        sensor, new Level(time, time, rms, List.of(), Double.NaN, Double.NaN), circumstances));
            }
        }

        @Override
        public void estimated(Estimate estimate) {
            place(estimate, false, clock.shiftSeconds());
        }

        @Override
        public void estimated(Estimate estimate, Supplier<Frame> samples) {
            boolean due = sampledAt.equals(Timestamp.ZERO)
                    || Math.abs(estimate.end().secondsSince(sampledAt)) >= SAMPLED_STEP_SECONDS;
            if (estimate.kind() == Kind.RINGDOWN && due) {
                sampledAt = estimate.end();
                results.observed(new Observation.Sampled(sensor, estimate, thinned(samples.get())));
            }
            estimated(estimate);
        }

        @Override
        public void measured(Level stamped) {
            Level level = clock.shiftSeconds() == 0 ? stamped : stamped.shiftedBy(clock.shiftSeconds());
            results.observed(new Observation.Measured(sensor, level, reports.over(stamped.start(), stamped.end())));
            measuredAt = level.end();
        }

        /** Adds what is worth saying once the tracker has had its turn. */
        void close(SensorTracker tracker) {
            AveragedSpectrum spectrum =
                    measuredAt != null && spectrumPace.isDue(measuredAt) ? tracker.spectrum() : null;
            if (measuredAt != null && spectrum != null) {
                spectrumPace.sent(measuredAt);
                results.observed(new Observation.Averaged(sensor, SpectrumPace.thinned(spectrum)));
            }
            overload.takeChange()
                    .ifPresent(share -> results.observed(new Observation.Skipping(sensor, reached, share)));
        }
    }

    private static Frame thinned(Frame frame) {
        int stride = (frame.size() + SHOWN_SAMPLES - 1) / SHOWN_SAMPLES;
        double[] offsets = new double[(frame.size() + stride - 1) / stride];
        double[] values = new double[offsets.length];
        Arrays.setAll(offsets, i -> frame.offsetSeconds(i * stride));
        Arrays.setAll(values, i -> frame.value(i * stride));
        return Frame.uneven(frame.start(), offsets, values);
    }
}
