/** The command that gives a structure's modes across its channels. */
@NullMarked
package dev.ringdown.cli.modes;

import org.jspecify.annotations.NullMarked;
