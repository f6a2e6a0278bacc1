/** The aggregates of the route {@code passes}: what a shard adds up for it. Nothing here is stored. */
@NullMarked
package io.lensq.internal.passes;

import org.jspecify.annotations.NullMarked;
