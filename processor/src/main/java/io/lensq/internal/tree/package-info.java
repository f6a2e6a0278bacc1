/**
 * Length-square trees over a store of bytes, and the journal that batches writes to them. Depends on {@code matrix} and
 * {@code bytes}, and knows nothing of Kafka. One thread uses a store at a time.
 */
@NullMarked
package io.lensq.internal.tree;

import org.jspecify.annotations.NullMarked;
