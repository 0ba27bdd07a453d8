package dev.ringdown.report;

import dev.ringdown.api.Internal;

/** The stretch that a report is about, in seconds on the sensors' clocks. */
@Internal
public record Period(double fromSeconds, double untilSeconds) {
    static final Period ALL = new Period(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    boolean overlaps(double from, double until) {
        return from <= untilSeconds && until >= fromSeconds;
    }

    boolean isBounded() {
        return Double.isFinite(untilSeconds);
    }
}
