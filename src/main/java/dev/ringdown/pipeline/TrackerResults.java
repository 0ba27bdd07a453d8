package dev.ringdown.pipeline;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.estimate.Refusal;
import dev.ringdown.estimate.SensorTracker;
import dev.ringdown.health.Observation;
import dev.ringdown.signal.Frame;
import dev.ringdown.signal.Origin;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;
import dev.ringdown.wire.Rejection;
import java.util.ArrayList;
import java.util.List;

/**
 * What one call to a tracker gave. It is gathered first and sent on afterwards, so that a failure downstream is never
 * taken for the tracker's.
 */
final class TrackerResults implements SensorTracker.Listener {
    /** The rules need the sensor's time only coarsely, and each report crosses the network. */
    private static final long PROGRESS_STEP_SECONDS = 10;

    private final Sensor sensor;
    private final List<Observation> observations = new ArrayList<>();
    private final List<Rejection> rejections = new ArrayList<>();
    private int repeats;

    TrackerResults(Sensor sensor) {
        this.sensor = sensor;
    }

    @Override
    public void estimated(Estimate estimate) {
        observations.add(new Observation.Estimated(sensor, estimate));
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
