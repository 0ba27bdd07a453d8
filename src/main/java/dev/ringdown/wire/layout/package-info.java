/** What readers and writers must agree on: the bytes of a frame, its limits, and well-formed text. */
@NullMarked
package dev.ringdown.wire.layout;

import org.jspecify.annotations.NullMarked;
