/** A seeded fleet of cabinets whose true parameters and faults are known. */
@NullMarked
package dev.ringdown.simulate;

import org.jspecify.annotations.NullMarked;
