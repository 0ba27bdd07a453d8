package dev.ringdown.console.view;

import dev.ringdown.api.Internal;

/** The output topics that the console reads. */
@Internal
public enum Feed {
    ANOMALIES,
    STATUS,
    ESTIMATES,
    REJECTED,
    TRENDS,
    INCIDENTS,
    MODES
}
