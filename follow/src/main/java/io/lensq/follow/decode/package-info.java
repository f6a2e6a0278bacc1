/** Reads another system's records: JSON, Kafka Connect's JSON and Avro, flat or in Debezium's envelope. Knows no model. */
@NullMarked
package io.lensq.follow.decode;

import org.jspecify.annotations.NullMarked;
