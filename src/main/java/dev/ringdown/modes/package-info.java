/** A structure's modes across its channels: frequencies, damping and shapes. Only this package needs EJML. */
@NullMarked
package dev.ringdown.modes;

import org.jspecify.annotations.NullMarked;
