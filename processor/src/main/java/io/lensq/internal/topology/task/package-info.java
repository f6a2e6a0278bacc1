/**
 * What every kind of task uses to reach Kafka: its stores, its sinks, users' encodings, and the limit on a record's
 * size.
 */
@NullMarked
package io.lensq.internal.topology.task;

import org.jspecify.annotations.NullMarked;
