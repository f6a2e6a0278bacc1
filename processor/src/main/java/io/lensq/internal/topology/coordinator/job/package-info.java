/** Runs long work off the stream thread, and lets it ask the shards as if they were one matrix. Touches no store. */
@NullMarked
package io.lensq.internal.topology.coordinator.job;

import org.jspecify.annotations.NullMarked;
