/** What a sensor does all the time: its level, its averaged spectrum, its tones and its resonances. */
@NullMarked
package dev.ringdown.estimate.background;

import org.jspecify.annotations.NullMarked;
