package dev.ringdown.estimate.modal;

import dev.ringdown.api.Internal;
import dev.ringdown.estimate.numeric.Sinusoid;

/** A term of a fit that is not given as a mode, in the trace's units. */
@Internal
public record RefusedTerm(Sinusoid oscillation, Spurious reason) {}
