/** The commands and their settings. */
@NullMarked
package dev.ringdown.cli;

import org.jspecify.annotations.NullMarked;
