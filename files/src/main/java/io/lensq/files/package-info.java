/**
 * Users' files as updates, as rows to predict on, or as a table of numbers. A file is never held in memory, and is
 * checked in full before any of it is handed on, unless the caller has nothing to undo. Depends on its sub-packages,
 * {@code common}, the Avro records and {@code matrix}'s labels and scalars; it knows nothing of Kafka.
 */
@NullMarked
package io.lensq.files;

import org.jspecify.annotations.NullMarked;
