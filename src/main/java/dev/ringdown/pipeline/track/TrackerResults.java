package dev.ringdown.pipeline.track;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Kind;
import dev.ringdown.estimate.Level;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.health.Observation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Rejection;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one call to a tracker gave. It is gathered first and sent on afterwards, so that a failure downstream is never
 * taken for the tracker's.
 */
final class TrackerResults implements SensorTracker.Listener {
    /** The rules need the sensor's time only coarsely, and each report crosses the network. */
    private static final long PROGRESS_STEP_SECONDS = 10;

    /** Enough to draw a ring-down, and seldom enough to cost little. */
    private static final int SHOWN_SAMPLES = 200;

    private static final double SAMPLED_STEP_SECONDS = 10;

    private final Sensor sensor;
    private final UnitReports reports;
    private final List<Observation> observations = new ArrayList<>();
    private final List<Rejection> rejections = new ArrayList<>();
    private int repeats;
    private long passedOver;
    private @Nullable Timestamp measuredAt;
    private Timestamp sampledAt = Timestamp.ZERO;

    TrackerResults(Sensor sensor, UnitReports reports) {
        this.reports = reports;
        this.sensor = sensor;
    }

    @Override
    public void estimated(Estimate estimate) {
        observations.add(new Observation.Estimated(sensor, estimate, reports.over(estimate.start(), estimate.end())));
    }

    @Override
    public void estimated(Estimate estimate, Supplier<Frame> samples) {
        boolean due = sampledAt.equals(Timestamp.ZERO)
                || Math.abs(estimate.end().secondsSince(sampledAt)) >= SAMPLED_STEP_SECONDS;
        if (estimate.kind() == Kind.RINGDOWN && due) {
            sampledAt = estimate.end();
            observations.add(new Observation.Sampled(sensor, estimate, thinned(samples.get())));
        }
        estimated(estimate);
    }

    @Override
    public void measured(Level level) {
        observations.add(new Observation.Measured(sensor, level, reports.over(level.start(), level.end())));
        measuredAt = level.end();
    }

    /** The end of the latest level since this was last asked, if there was one. */
    @Nullable
    Timestamp takeMeasuredAt() {
        Timestamp at = measuredAt;
        measuredAt = null;
        return at;
    }

    private static Frame thinned(Frame frame) {
        int stride = (frame.size() + SHOWN_SAMPLES - 1) / SHOWN_SAMPLES;
        double[] offsets = new double[(frame.size() + stride - 1) / stride];
        double[] values = new double[offsets.length];
        Arrays.setAll(offsets, i -> frame.offsetSeconds(i * stride));
        Arrays.setAll(values, i -> frame.value(i * stride));
        return Frame.uneven(frame.start(), offsets, values);
    }

    /** Tells when a ring-down's samples were last passed on. */
    void sampleAfter(Timestamp time) {
        sampledAt = time;
    }

    Timestamp sampledAt() {
        return sampledAt;
    }

    void observed(Observation observation) {
        observations.add(observation);
    }

    @Override
    public void passedOver(int samples) {
        passedOver += samples;
    }

    long samplesPassedOver() {
        return passedOver;
    }

    @Override
    public void repeated(Frame frame) {
        repeats++;
    }

    @Override
    public void refused(Frame frame, Origin origin, Refusal reason, String detail) {
        rejected(Rejection.ofRefused(sensor, frame, origin, reason, detail));
    }

    void rejected(Rejection rejection) {
        rejections.add(rejection);
    }

    /** Reports the earlier of two frames' times, so that one absurd timestamp is never passed on. */
    void progress(Timestamp previous, Timestamp next) {
        if (next.seconds() / PROGRESS_STEP_SECONDS > previous.seconds() / PROGRESS_STEP_SECONDS) {
            observations.add(new Observation.Progress(sensor, previous));
        }
    }

    List<Observation> observations() {
        return observations;
    }

    List<Rejection> rejections() {
        return rejections;
    }

    int repeats() {
        return repeats;
    }
}
