/** One self-contained page that shows a recording, its events and their fits. */
@NullMarked
package dev.ringdown.report;

import org.jspecify.annotations.NullMarked;
