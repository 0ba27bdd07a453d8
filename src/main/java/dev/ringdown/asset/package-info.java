/** What the user says a machine is: its kind, speed and bearings, and what its sensors measure. */
@NullMarked
package dev.ringdown.asset;

import org.jspecify.annotations.NullMarked;
