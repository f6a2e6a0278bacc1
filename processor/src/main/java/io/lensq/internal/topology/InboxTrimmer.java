package io.lensq.internal.topology;

import io.lensq.internal.topology.task.Topics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Deletes what the inboxes' readers have committed, as Streams does for its own repartition topics. The inboxes cannot be
 * such topics, because they form a cycle.
 */
record InboxTrimmer(Brokers brokers, Topics topics) implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(InboxTrimmer.class);

    @Override
    public void run() {
        try {
            List<TopicPartition> partitions = new ArrayList<>();
            for (String inbox : topics.inboxes()) {
                partitions.addAll(brokers.partitionsOf(inbox));
            }
            Map<TopicPartition, RecordsToDelete> processed = new HashMap<>();
            brokers.committedOffsets(partitions)
                    .forEach((partition, offset) -> processed.put(partition, RecordsToDelete.beforeOffset(offset)));
            brokers.admin().deleteRecords(processed).all().get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException | KafkaException e) {
            LOG.warn("Could not trim the internal topics, and will try again: {}", e.getMessage());
        }
    }
}
