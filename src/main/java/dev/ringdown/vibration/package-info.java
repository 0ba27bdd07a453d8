/** How strongly a machine vibrates, in the units and the band of ISO 20816. */
@NullMarked
package dev.ringdown.vibration;

import org.jspecify.annotations.NullMarked;
