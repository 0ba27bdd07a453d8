/** The readers of JSON, binary frames and line protocol, behind {@code SampleDecoder}. */
@NullMarked
package dev.ringdown.wire.read;

import org.jspecify.annotations.NullMarked;
