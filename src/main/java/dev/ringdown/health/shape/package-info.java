/** The baselines of a unit's common modes, and the rule that watches their shapes. */
@NullMarked
package dev.ringdown.health.shape;

import org.jspecify.annotations.NullMarked;
