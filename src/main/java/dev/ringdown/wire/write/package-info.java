/** The cutting and packing of samples, behind {@code SampleEncoder}. */
@NullMarked
package dev.ringdown.wire.write;

import org.jspecify.annotations.NullMarked;
