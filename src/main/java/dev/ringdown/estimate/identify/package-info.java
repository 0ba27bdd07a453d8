/** Decides what a stretch of samples is, and why. It keeps no state and tells no listener. */
@NullMarked
package dev.ringdown.estimate.identify;

import org.jspecify.annotations.NullMarked;
