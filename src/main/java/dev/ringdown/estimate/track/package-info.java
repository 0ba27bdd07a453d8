/** The only state about events: the samples that are held, what the sensor did last, and its computing budget. */
@NullMarked
package dev.ringdown.estimate.track;

import org.jspecify.annotations.NullMarked;
