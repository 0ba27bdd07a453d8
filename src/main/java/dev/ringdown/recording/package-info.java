/** Reads samples from files. */
@NullMarked
package dev.ringdown.recording;

import org.jspecify.annotations.NullMarked;
