/** The formats of the messages on the topics. */
@NullMarked
package dev.ringdown.wire;

import org.jspecify.annotations.NullMarked;
