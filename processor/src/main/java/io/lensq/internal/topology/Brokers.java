package io.lensq.internal.topology;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.StreamsConfig;

/** The few things that lensq asks of the brokers outside Kafka Streams, with the application's own client settings. */
final class Brokers implements AutoCloseable {
    private static final int LEADER_ATTEMPTS = 600;

    private final Admin admin;
    private final Map<String, Object> readerConfig;
    private final String group;

    Brokers(Map<String, Object> streamsConfig, String defaultGroup) {
        Map<String, Object> config = new HashMap<>(streamsConfig);
        config.putIfAbsent(StreamsConfig.APPLICATION_ID_CONFIG, defaultGroup);
        StreamsConfig streams = new StreamsConfig(config);
        group = streams.getString(StreamsConfig.APPLICATION_ID_CONFIG);
        readerConfig = streams.getRestoreConsumerConfigs(group + "-lensq-reader");
        readerConfig.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        readerConfig.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        readerConfig.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
        admin = Admin.create(streams.getAdminConfigs(group + "-lensq-admin"));
    }

    Admin admin() {
        return admin;
    }

    /** A consumer of committed records that belongs to no group. */
    Consumer<byte[], byte[]> newReader() {
        return new KafkaConsumer<>(readerConfig, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    List<TopicPartition> partitionsOf(String topic) throws InterruptedException, ExecutionException {
        return admin.describeTopics(List.of(topic)).allTopicNames().get().values().stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    /** The high watermarks: the ends of all that has been acknowledged, committed or not. */
    Map<TopicPartition, Long> endOffsets(String topic) throws InterruptedException, ExecutionException {
        Map<TopicPartition, OffsetSpec> latest =
                partitionsOf(topic).stream().collect(Collectors.toMap(each -> each, each -> OffsetSpec.latest()));
        Map<TopicPartition, Long> ends = new HashMap<>();
        admin.listOffsets(latest).all().get().forEach((partition, end) -> ends.put(partition, end.offset()));
        return ends;
    }

    /** What the application has committed. A partition on which it has not is absent. */
    Map<TopicPartition, Long> committedOffsets(Collection<TopicPartition> partitions)
            throws InterruptedException, ExecutionException {
        Map<TopicPartition, Long> committed = new HashMap<>();
        admin.listConsumerGroupOffsets(Map.of(group, new ListConsumerGroupOffsetsSpec().topicPartitions(partitions)))
                .partitionsToOffsetAndMetadata()
                .get()
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        committed.put(partition, offset.offset());
                    }
                });
        return committed;
    }

    /** Brokers learn of a new topic a moment after its creation is confirmed, and Streams stops if one is missing. */
    void awaitLeaders(List<String> topics) throws InterruptedException, ExecutionException {
        int attempts = 0;
        for (int ready = 0; ready < topics.size(); ) {
            try {
                endOffsets(topics.get(ready));
                ready++;
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof RetriableException) || ++attempts > LEADER_ATTEMPTS) {
                    throw e;
                }
                Thread.sleep(50);
            }
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
