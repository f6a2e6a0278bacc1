/** What ties a processor to Kafka: its stores, its sinks, users' encodings, and the limit on a record's size. */
@NullMarked
package io.lensq.internal.topology.link;

import org.jspecify.annotations.NullMarked;
