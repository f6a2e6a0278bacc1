package io.lensq.internal.topology.task;

import java.util.List;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;

/** What a task knows of records that the brokers deleted before lensq had read them. */
public interface Losses {
    Losses NONE = new Losses() {};

    /**
     * Makes sure that any loss just before this record is noted for good. It may wait for the brokers.
     *
     * @param expected the offset after the task's last record; empty if this is its first
     */
    default void checkGap(TopicPartition partition, OptionalLong expected, long offset) {}

    /** What every solution must say until an operator has acknowledged the losses. */
    default List<String> warnings() {
        return List.of();
    }
}
