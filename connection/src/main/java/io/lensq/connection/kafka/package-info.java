/** What the service and its clients both ask of the brokers. Depends on Kafka's clients and on {@code common}. */
@NullMarked
package io.lensq.connection.kafka;

import org.jspecify.annotations.NullMarked;
