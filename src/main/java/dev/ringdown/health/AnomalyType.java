package dev.ringdown.health;

/** What is wrong. Messages and state hold these by name. */
public enum AnomalyType {
    /** An oscillation keeps gaining amplitude. The value is the decay rate b in 1/s, which is below zero. */
    GROWING_OSCILLATION
}
