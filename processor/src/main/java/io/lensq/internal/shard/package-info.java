/**
 * What one shard keeps of each model: the journal, the rows, the tree over them, and pins. Depends on {@code tree} and
 * {@code store}, and knows nothing of Kafka.
 */
@NullMarked
package io.lensq.internal.shard;

import org.jspecify.annotations.NullMarked;
