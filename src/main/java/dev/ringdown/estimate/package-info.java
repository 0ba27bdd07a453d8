/** Finds events in a sensor's stream and estimates their parameters. */
@NullMarked
package dev.ringdown.estimate;

import org.jspecify.annotations.NullMarked;
