/** Names what is wrong with a rotating machine, from its samples and its description. It needs no baseline. */
@NullMarked
package dev.ringdown.diagnosis;

import org.jspecify.annotations.NullMarked;
