package dev.ringdown.health.oscillation;

import dev.ringdown.diagnosis.Mains;
import dev.ringdown.health.Circumstances;
import dev.ringdown.health.OscillationLimits;
import dev.ringdown.health.Wording;
import dev.ringdown.signal.Timestamp;

/**
 * When and under what terms something was measured.
 *
 * @param accepting whether all that the sensor does now is to count as normal
 */
record Occasion(
        Timestamp start,
        Circumstances circumstances,
        OscillationLimits limits,
        Wording wording,
        Mains mains,
        boolean accepting) {}
