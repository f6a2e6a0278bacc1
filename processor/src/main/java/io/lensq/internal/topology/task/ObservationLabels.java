package io.lensq.internal.topology.task;

import org.apache.kafka.streams.processor.api.RecordMetadata;

/**
 * Names the rows that come without a label after their records' partitions and offsets, which stay the same when a
 * record is read again after a crash. Either method may wait for the brokers.
 */
public interface ObservationLabels {
    String SHORT_PREFIX = "@";

    ObservationLabels SHORT = new ObservationLabels() {};

    /** What stands before {@code partition:offset}. */
    default String prefix(String model) {
        return SHORT_PREFIX;
    }

    /** Hears of a label that a producer chose and that starts with {@link #SHORT_PREFIX}. */
    default void given(String model, String label, RecordMetadata origin) {}
}
