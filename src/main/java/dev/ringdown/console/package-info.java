/** The live page, its JSON routes and metrics, and the forwarding of anomalies. */
@NullMarked
package dev.ringdown.console;

import org.jspecify.annotations.NullMarked;
