/** A real Kafka broker in the calling process. Depends on Kafka's server, and on nothing else of lensq. */
@NullMarked
package io.lensq.broker;

import org.jspecify.annotations.NullMarked;
