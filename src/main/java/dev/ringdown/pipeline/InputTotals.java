package dev.ringdown.pipeline;

/** How many of a job's input messages were used, were repeats, and were rejected. */
public record InputTotals(long used, long repeated, long rejected) {}
