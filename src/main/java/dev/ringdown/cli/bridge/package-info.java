/** Carries sensors' MQTT messages to the samples topic. */
@NullMarked
package dev.ringdown.cli.bridge;

import org.jspecify.annotations.NullMarked;
