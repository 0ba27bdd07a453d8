package dev.ringdown.health;

import dev.ringdown.api.Internal;

/** What is wrong. Messages and state hold these by name. */
@Internal
public enum AnomalyType {
    /** The value is the damping ratio. */
    DAMPING_DROP,
    /** The value is the damping ratio. */
    DAMPING_RISE,
    /** The value is the frequency in Hz. */
    FREQUENCY_SHIFT,
    /** An oscillation keeps gaining amplitude. The value is the decay rate b in 1/s, which is below zero. */
    GROWING_OSCILLATION,
    /** A steady tone where there was none. The value is its amplitude. */
    SUSTAINED_OSCILLATION,
    /** The value is the amplitude of a tone that has always been there. */
    AMPLITUDE_CHANGE,
    TEMPERATURE_HIGH,
    FAN_SLOW,
    AIRFLOW_LOW,
    HUMIDITY_OUT_OF_RANGE,
    CONDENSATION_RISK,
    SENSOR_SILENT,
    SENSOR_STUCK,
    SENSOR_CLIPPING,
    /** The vibration between events has grown, overall or in a band. The value is its RMS there. */
    LEVEL_RISE,
    /** A baseline is far from those of units of the same make. The value is the unit's, and their median is expected. */
    UNLIKE_PEERS,
    /** The sensor's clock has stopped or jumped. The value is by how many seconds. */
    SENSOR_CLOCK,
    /** Samples were skipped for the sensor's computing budget. The value is their share. */
    SENSOR_OVERLOADED,
    /** The RMS velocity, which is the value in mm/s, is in zone C or D of ISO 20816. */
    VIBRATION_SEVERITY,
    /** The spectrum has another shape. The value is the RMS of the band that moved most, or a moved peak in Hz. */
    SPECTRUM_CHANGE,
    /** A finding that has lasted. The value is its line's height over the floor, its velocity in mm/s, or its amplification. */
    MACHINE_FAULT,
    /** A mode that a unit's channels have in common has another shape. The value is its MAC against its baseline. */
    SHAPE_CHANGE;

    /** Whether it compares a sensor with its own past, so that an operator can accept the present as normal. */
    @Internal
    public boolean restsOnBaseline() {
        return switch (this) {
            case DAMPING_DROP,
                    DAMPING_RISE,
                    FREQUENCY_SHIFT,
                    GROWING_OSCILLATION,
                    SUSTAINED_OSCILLATION,
                    AMPLITUDE_CHANGE,
                    LEVEL_RISE,
                    SPECTRUM_CHANGE,
                    SHAPE_CHANGE,
                    FAN_SLOW,
                    AIRFLOW_LOW -> true;
            default -> false;
        };
    }
}
