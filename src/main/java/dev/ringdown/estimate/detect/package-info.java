/** Finds where something acted on the machine, from the error of a linear predictor. It fits no modes. */
@NullMarked
package dev.ringdown.estimate.detect;

import org.jspecify.annotations.NullMarked;
