/** Joins ordered frames into chunks of samples on one clock, free of spikes. */
@NullMarked
package dev.ringdown.estimate.stream;

import org.jspecify.annotations.NullMarked;
