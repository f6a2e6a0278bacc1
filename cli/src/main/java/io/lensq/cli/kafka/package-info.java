/** What the service and its clients both ask of the brokers. Depends on Kafka's clients and on {@code terminal}. */
@NullMarked
package io.lensq.cli.kafka;

import org.jspecify.annotations.NullMarked;
