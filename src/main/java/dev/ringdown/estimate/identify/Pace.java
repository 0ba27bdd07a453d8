package dev.ringdown.estimate.identify;

import dev.ringdown.api.Internal;

/** How fast an unfinished motion is, which tells whether its samples may be averaged down. */
@Internal
public sealed interface Pace {

    record MayBeFast() implements Pace {}

    /** So slow that no period has shown yet. */
    record Slow() implements Pace {}

    record Periodic(double shortestPeriodSeconds) implements Pace {}

    default boolean isSlowerThan(double periodSeconds) {
        return this instanceof Periodic periodic
                ? periodic.shortestPeriodSeconds() >= periodSeconds
                : this instanceof Slow;
    }
}
