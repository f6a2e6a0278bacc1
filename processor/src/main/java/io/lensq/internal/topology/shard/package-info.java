/** The task that keeps a share of every model's rows, and answers the coordinators' questions about them. */
@NullMarked
package io.lensq.internal.topology.shard;

import org.jspecify.annotations.NullMarked;
