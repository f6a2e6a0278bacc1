/** The Kafka Streams topology: routers, shards and coordinators. The only package here that knows of Kafka. */
@NullMarked
package io.lensq.internal.topology;

import org.jspecify.annotations.NullMarked;
