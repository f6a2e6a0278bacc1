/** One model solved inside a process, by the same shards and solver with no Kafka between them. Depends on all three
 * kinds of task, and none depends on it. */
@NullMarked
package io.lensq.internal.topology.local;

import org.jspecify.annotations.NullMarked;
