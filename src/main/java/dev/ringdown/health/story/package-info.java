/** Weighs the evidence of a unit's rules, decides what is announced, and keeps each incident's record. */
@NullMarked
package dev.ringdown.health.story;

import org.jspecify.annotations.NullMarked;
