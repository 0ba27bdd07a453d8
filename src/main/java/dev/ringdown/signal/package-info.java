/** Samples, their times, smoothers, crossings and spectra. */
@NullMarked
package dev.ringdown.signal;

import org.jspecify.annotations.NullMarked;
