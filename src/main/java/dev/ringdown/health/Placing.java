package dev.ringdown.health;

import dev.ringdown.api.Internal;

/**
 * Where an estimate stands among its sensor's others.
 *
 * @param late it is of a backlog: later samples have already been judged
 * @param shiftSeconds what the rules add to its times, because the sensor's clock has jumped
 * @param sharesStart an earlier estimate began at the same time
 */
@Internal
public record Placing(boolean late, double shiftSeconds, boolean sharesStart) {
    public static final Placing USUAL = new Placing(false, 0, false);
}
