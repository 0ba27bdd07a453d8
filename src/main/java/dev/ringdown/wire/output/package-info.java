/** What the job and the commands add to the released messages: trends, peers and distinct ids. */
@NullMarked
package dev.ringdown.wire.output;

import org.jspecify.annotations.NullMarked;
