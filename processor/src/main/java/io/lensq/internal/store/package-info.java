/**
 * A sorted map of bytes, its keys, and ways to read, split and delete values in bulk. Knows nothing of Kafka. One
 * thread uses a store at a time.
 */
@NullMarked
package io.lensq.internal.store;

import org.jspecify.annotations.NullMarked;
