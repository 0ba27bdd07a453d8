/** The command that says how badly a running machine vibrates. */
@NullMarked
package dev.ringdown.cli.diagnose;

import org.jspecify.annotations.NullMarked;
