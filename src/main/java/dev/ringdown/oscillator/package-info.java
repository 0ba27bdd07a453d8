/** The closed-form physics of damped oscillators. */
@NullMarked
package dev.ringdown.oscillator;

import org.jspecify.annotations.NullMarked;
