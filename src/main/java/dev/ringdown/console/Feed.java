package dev.ringdown.console;

/** The output topics that the console reads. */
enum Feed {
    ANOMALIES,
    STATUS,
    ESTIMATES,
    REJECTED
}
