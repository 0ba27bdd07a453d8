package dev.ringdown.health;

import dev.ringdown.estimate.Estimate;
import dev.ringdown.signal.Sensor;
import dev.ringdown.signal.Timestamp;

/** What the rules learn about a sensor, in the order in which it happened. */
public sealed interface Observation {
    Sensor sensor();

    /** The sensor gave an estimate. */
    record Estimated(Sensor sensor, Estimate estimate) implements Observation {}

    /** The sensor's samples have reached this time. A sensor at rest gives no estimates, so only this shows it. */
    record Progress(Sensor sensor, Timestamp time) implements Observation {}
}
