/** The description of machines as users write it: the assets file, and the same keys in a command. */
@NullMarked
package dev.ringdown.wire.asset;

import org.jspecify.annotations.NullMarked;
