package io.lensq.internal.topology;

import io.lensq.internal.topology.message.ModelRecord;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;

/** Creates the topics that are missing, after making sure that those that exist belong to a lensq like this one. */
record TopicSetup(Brokers brokers, Topics topics, int shards) {
    /** Only closed segments are compacted or deleted, so the default of 1 GB would be the least that a topic takes. */
    static final String SEGMENT_BYTES = Integer.toString(64 << 20);

    private static final Map<String, String> COMPACTED = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.SEGMENT_BYTES_CONFIG,
            SEGMENT_BYTES);
    // An inbox must lose nothing however long lensq is down. InboxTrimmer deletes what has been processed.
    private static final Map<String, String> INBOX = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_DELETE,
            TopicConfig.RETENTION_MS_CONFIG,
            "-1",
            TopicConfig.RETENTION_BYTES_CONFIG,
            "-1",
            TopicConfig.SEGMENT_BYTES_CONFIG,
            SEGMENT_BYTES);

    void run(short replication, int inputPartitions) throws InterruptedException, ExecutionException {
        Set<String> present = brokers.admin().listTopics().names().get();
        requireSameShards(present);
        if (present.contains(topics.models())
                && listsModelsOfKnownFormat()
                && present.contains(topics.coordinatorInbox())) {
            requireOffsets();
        }
        Optional<Short> copies = Optional.of(replication).filter(factor -> factor > 0);
        List<NewTopic> wanted = List.of(
                new NewTopic(topics.updates(), Optional.of(inputPartitions), copies),
                // One partition keeps commands in order, whatever their keys.
                new NewTopic(topics.commands(), Optional.of(1), copies),
                new NewTopic(topics.solutions(), Optional.of(1), copies).configs(COMPACTED),
                new NewTopic(topics.samples(), Optional.of(1), copies),
                new NewTopic(topics.replies(), Optional.of(1), copies),
                new NewTopic(topics.deadLetters(), Optional.of(1), copies),
                new NewTopic(topics.models(), Optional.of(1), copies).configs(COMPACTED),
                new NewTopic(topics.shardInbox(), Optional.of(shards), copies).configs(INBOX),
                new NewTopic(topics.coordinatorInbox(), Optional.of(shards), copies).configs(INBOX));
        List<NewTopic> missing =
                wanted.stream().filter(topic -> !present.contains(topic.name())).toList();
        for (KafkaFuture<Void> creation :
                brokers.admin().createTopics(missing).values().values()) {
            try {
                creation.get();
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof TopicExistsException)) {
                    throw e;
                }
                // Another instance started at the same moment, perhaps with other settings.
                requireSameShards(brokers.admin().listTopics().names().get());
            }
        }
        brokers.awaitLeaders(missing.stream().map(NewTopic::name).toList());
    }

    private void requireSameShards(Set<String> present) throws InterruptedException, ExecutionException {
        for (String inbox : topics.inboxes()) {
            int stored = present.contains(inbox) ? brokers.partitionsOf(inbox).size() : shards;
            if (stored != shards) {
                throw new SetupException("The state under the prefix \"" + topics.prefix() + "\" has " + stored
                        + " shards, not " + shards + ", and rows cannot move between them. Start with --shards "
                        + stored + ", or use another --prefix and load the data again.");
            }
        }
    }

    /** A model is listed in a transaction that also commits an offset here. Without those, updates would count twice. */
    private void requireOffsets() throws InterruptedException, ExecutionException {
        Map<TopicPartition, Long> ends = brokers.endOffsets(topics.coordinatorInbox());
        if (ends.values().stream().anyMatch(end -> end > 0)
                && brokers.committedOffsets(ends.keySet()).isEmpty()) {
            throw new SetupException(
                    "There are models under the prefix \"" + topics.prefix() + "\", but this consumer"
                            + " group has no offsets: they have expired, or the application id has changed. Starting would"
                            + " apply old updates again. Set the group's offsets with kafka-consumer-groups, or run lensq reset.");
        }
    }

    /** Each listed model carries the format of the release that listed it, and a new format lists them all again. */
    private boolean listsModelsOfKnownFormat() {
        boolean any = false;
        TopicPartition list = new TopicPartition(topics.models(), 0);
        try (Consumer<byte[], byte[]> consumer = brokers.newReader()) {
            consumer.assign(List.of(list));
            consumer.seekToBeginning(List.of(list));
            long end = consumer.endOffsets(List.of(list)).getOrDefault(list, 0L);
            while (consumer.position(list) < end) {
                for (ConsumerRecord<byte[], byte[]> model : consumer.poll(Duration.ofMillis(50))) {
                    any = true;
                    if (model.value() != null && !ModelRecord.FORMAT.canRead(model.value())) {
                        throw new SetupException("The state under the prefix \"" + topics.prefix() + "\" has format "
                                + model.value()[0] + ", and this lensq reads format " + ModelRecord.FORMAT.newest()
                                + ". Run the release that wrote it, or a later one.");
                    }
                }
            }
        }
        return any;
    }
}
