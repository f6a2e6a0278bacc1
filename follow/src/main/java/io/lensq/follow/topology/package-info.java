/** The follower's Kafka Streams topology. */
@NullMarked
package io.lensq.follow.topology;

import org.jspecify.annotations.NullMarked;
