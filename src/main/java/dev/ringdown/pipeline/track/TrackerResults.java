package dev.ringdown.pipeline.track;

import dev.ringdown.health.Observation;
import dev.ringdown.wire.Rejection;
import java.util.ArrayList;
import java.util.List;

/**
 * What one call to a tracker gave. It is gathered first and sent on afterwards, so that a failure downstream is never
 * taken for the tracker's.
 */
final class TrackerResults {
    private final List<Observation> observations = new ArrayList<>();
    private final List<Rejection> rejections = new ArrayList<>();
    private int repeats;
    private long passedOver;

    void observed(Observation observation) {
        observations.add(observation);
    }

    void passedOver(int samples) {
        passedOver += samples;
    }

    long samplesPassedOver() {
        return passedOver;
    }

    void repeated() {
        repeats++;
    }

    void rejected(Rejection rejection) {
        rejections.add(rejection);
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
