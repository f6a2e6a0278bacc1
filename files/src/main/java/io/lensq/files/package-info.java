/**
 * Users' files as updates, as rows to predict on, or as a table of numbers. A file is read and checked in full before
 * any of it is handed on, and never held in memory. Depends on its sub-packages, {@code terminal}, the Avro records and {@code matrix}'s
 * labels and scalars; it knows nothing of Kafka.
 */
@NullMarked
package io.lensq.files;

import org.jspecify.annotations.NullMarked;
