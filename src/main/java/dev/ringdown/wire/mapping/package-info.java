/** Reads JSON payloads of other layouts, as a mapping file describes them. */
@NullMarked
package dev.ringdown.wire.mapping;

import org.jspecify.annotations.NullMarked;
