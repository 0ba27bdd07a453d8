package dev.ringdown.oscillator;

/** How the damping b compares with the natural frequency ω. */
public enum Regime {
    UNDAMPED,
    UNDERDAMPED,
    CRITICALLY_DAMPED,
    OVERDAMPED;

    boolean oscillates() {
        return this == UNDAMPED || this == UNDERDAMPED;
    }
}
