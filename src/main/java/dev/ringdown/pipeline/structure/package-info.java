/** The operator that finds a unit's modes across its channels. */
@NullMarked
package dev.ringdown.pipeline.structure;

import org.jspecify.annotations.NullMarked;
