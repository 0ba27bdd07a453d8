/** The conventions and fields that several JSON messages share. */
@NullMarked
package dev.ringdown.wire.json;

import org.jspecify.annotations.NullMarked;
