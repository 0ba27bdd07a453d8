package dev.ringdown.estimate;

import dev.ringdown.oscillator.Oscillation;

/** One estimated oscillation, and how well it is known. */
public record Mode(Oscillation oscillation, StandardErrors errors) {}
