/** The rules that judge a sensor's estimates, and the life of an anomaly. */
@NullMarked
package dev.ringdown.health;

import org.jspecify.annotations.NullMarked;
