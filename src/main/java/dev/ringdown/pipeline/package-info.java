/** The Flink job, and the only package that imports Flink. Start reading at {@link dev.ringdown.pipeline.Topology}. */
@NullMarked
package dev.ringdown.pipeline;

import org.jspecify.annotations.NullMarked;
