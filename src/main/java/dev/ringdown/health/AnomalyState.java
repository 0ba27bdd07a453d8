package dev.ringdown.health;

/** Whether an episode goes on. Messages and state hold these by name. */
public enum AnomalyState {
    FIRING,
    RESOLVED
}
