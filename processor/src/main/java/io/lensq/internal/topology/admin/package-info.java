/**
 * What lensq asks of the brokers outside Kafka Streams: it creates, checks and trims its topics, waits for its input to
 * be read, and notices records that were deleted unread. Tasks see it only through interfaces.
 */
@NullMarked
package io.lensq.internal.topology.admin;

import org.jspecify.annotations.NullMarked;
