package dev.ringdown.cli.diagnose;

import dev.ringdown.asset.Description;
import dev.ringdown.cli.analyze.Severity;
import dev.ringdown.cli.options.Reading;
import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.EstimatorSettings;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.estimate.order.FrameRouter;
import dev.ringdown.estimate.order.Sequencer;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.SensorFrame;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.vibration.Gauge;
import dev.ringdown.vibration.Speeds;
import dev.ringdown.vibration.Vibration;
import dev.ringdown.wire.Rejection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts one channel's frames in order, as the job does, and measures them. */
final class ChannelSurvey {
    private final Sensor sensor;
    private final Description described;
    private final Supplier<Speeds> speeds;
    private final Reading reading;
    private final List<Vibration> readings = new ArrayList<>();
    private Description description;
    private @Nullable Run run;
    private @Nullable Examination examination;

    ChannelSurvey(Sensor sensor, Description described, Supplier<Speeds> speeds, Reading reading) {
        this.sensor = sensor;
        this.described = described;
        this.speeds = speeds;
        this.reading = reading;
        description = described;
    }

    void accept(SensorFrame samples) {
        Description now =
                run != null && samples.measuredIn() == null ? description : described.withLabel(samples.measuredIn());
        if (run == null || !now.equals(description)) {
            endRun();
            if (examination == null || !now.equals(description)) {
                examination = now.readsRms() ? null : new Examination(now);
            }
            description = now;
            run = new Run();
        }
        run.router.accept(now.scaled(samples.frame()), samples.origin(), Double.NaN, run);
    }

    /** What follows has a clock or a unit of its own. */
    void endRun() {
        if (run != null) {
            run.router.flush(run);
            run.restart(run);
            if (run.repeatedSamples > 0) {
                reading.warn(sensor.unit() + ", " + sensor.channel()
                        + ": samples dropped as repeats of an earlier time: " + run.repeatedSamples);
            }
            run = null;
        }
    }

    Surveyed.Channel finish() {
        endRun();
        return new Surveyed.Channel(
                Severity.of(description, readings), examination == null ? null : examination.result());
    }

    private final class Run implements Sequencer.Sink, FrameRouter.Backlog, SensorTracker.Listener {
        final FrameRouter router = new FrameRouter(EstimatorSettings.defaults().disorderSeconds(), this, this);
        final Gauge present = new Gauge(description);
        final Gauge past = new Gauge(description);
        long repeatedSamples;

        @Nullable
        Timestamp last;

        @Override
        public void next(Frame frame, Origin origin, SensorTracker.Listener listener) {
            last = frame.end();
            present.add(frame, speeds.get(), readings::add);
            if (examination != null) {
                examination.add(frame, speeds.get());
            }
        }

        @Override
        public void restart(SensorTracker.Listener listener) {
            last = null;
            present.finish(speeds.get(), readings::add);
            if (examination != null) {
                examination.endRun(speeds.get());
            }
        }

        @Override
        public @Nullable Timestamp lastTime() {
            return last;
        }

        @Override
        public boolean isContinuedBy(Frame frame) {
            return false;
        }

        @Override
        public void add(Frame frame, Origin origin, SensorTracker.Listener listener) {
            past.add(frame, speeds.get(), readings::add);
        }

        @Override
        public void end(SensorTracker.Listener listener) {
            past.finish(speeds.get(), readings::add);
        }

        @Override
        public void estimated(Estimate estimate) {}

        @Override
        public void repeated(Frame frame) {
            repeatedSamples += frame.size();
        }

        @Override
        public void refused(Frame frame, Origin origin, Refusal reason, String detail) {
            reading.show(Rejection.ofRefused(sensor, frame, origin, reason, detail));
        }
    }
}
