/**
 * Follows a topic of events, or of a table's changes, into a model. A follower is a Kafka Streams application of its own,
 * and a client of lensq like any other: it writes updates and commands, and reads solutions.
 */
@NullMarked
package io.lensq.follow;

import org.jspecify.annotations.NullMarked;
