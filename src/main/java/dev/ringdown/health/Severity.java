package dev.ringdown.health;

/** How soon someone should look. Messages and state hold these by name. */
public enum Severity {
    WARNING,
    CRITICAL
}
