package dev.ringdown.estimate;

/** One standard deviation of each parameter of a mode. All are finite. */
public record StandardErrors(
        double periodSeconds,
        double frequencyHz,
        double decayPerSecond,
        double amplitude,
        double phaseRad,
        double dampingRatio) {}
