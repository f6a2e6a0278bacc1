package io.lensq.internal.topology.admin;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeConfigsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsSpec;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Utils;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Clients with the application's own settings. Each method waits for its answer, and throws what the brokers gave as a
 * {@link KafkaException}. Thread-safe.
 */
public final class Brokers implements AutoCloseable {
    /** With the pause, half a minute: as long as Kafka's default for one request. */
    private static final int LEADER_ATTEMPTS = 600;

    private static final long LEADER_PAUSE_MILLIS = 50;

    private final Admin admin;
    private final StreamsConfig streams;
    private final String group;

    public Brokers(Map<String, Object> streamsConfig, String defaultGroup) {
        Map<String, Object> config = new HashMap<>(streamsConfig);
        config.putIfAbsent(StreamsConfig.APPLICATION_ID_CONFIG, defaultGroup);
        streams = new StreamsConfig(config);
        group = streams.getString(StreamsConfig.APPLICATION_ID_CONFIG);
        admin = Admin.create(streams.getAdminConfigs(group + "-lensq-admin"));
    }

    static <T> T await(Future<T> request) {
        try {
            return request.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    public Admin admin() {
        return admin;
    }

    /** The application id. */
    public String group() {
        return group;
    }

    /** What the application gives each of its changelogs, as {@code topic.} properties. */
    Map<String, String> changelogSettings() {
        Map<String, String> settings = new HashMap<>();
        streams.originalsWithPrefix(StreamsConfig.TOPIC_PREFIX)
                .forEach((name, value) -> settings.put(name, String.valueOf(value)));
        return settings;
    }

    /** The settings of the application's producers, where they differ from Kafka's defaults. */
    Map<String, Object> producerConfig() {
        return streams.getProducerConfigs(group + "-lensq-writer");
    }

    /** A consumer of committed records that belongs to no group. */
    Consumer<byte[], byte[]> newReader() {
        Map<String, Object> config = streams.getRestoreConsumerConfigs(group + "-lensq-reader");
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** A producer outside any transaction. */
    Producer<byte[], byte[]> newWriter() {
        Map<String, Object> config = producerConfig();
        config.remove(ProducerConfig.TRANSACTIONAL_ID_CONFIG);
        // Streams makes this endless.
        config.remove(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG);
        config.put(ProducerConfig.LINGER_MS_CONFIG, 0);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    Set<String> topicNames() {
        return await(admin.listTopics().names());
    }

    TopicDescription describe(String topic) {
        return await(admin.describeTopics(List.of(topic)).allTopicNames())
                .values()
                .iterator()
                .next();
    }

    public List<TopicPartition> partitionsOf(String topic) {
        return partitionsOf(List.of(topic));
    }

    List<TopicPartition> partitionsOf(Collection<String> topics) {
        return await(admin.describeTopics(topics).allTopicNames()).values().stream()
                .flatMap(topic -> topic.partitions().stream()
                        .map(partition -> new TopicPartition(topic.name(), partition.partition())))
                .toList();
    }

    /** Each topic's settings, with the brokers' defaults behind them. Empty if lensq may not read them. */
    Map<String, Config> settingsOf(Collection<String> topics) {
        Map<String, Config> settings = new HashMap<>();
        try {
            await(admin.describeConfigs(
                                    topics.stream().map(Brokers::resource).toList(),
                                    new DescribeConfigsOptions().includeSynonyms(true))
                            .all())
                    .forEach((topic, config) -> settings.put(topic.name(), config));
            return settings;
        } catch (TopicAuthorizationException e) {
            return Map.of();
        }
    }

    void set(String topic, String setting, String value) {
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry(setting, value), AlterConfigOp.OpType.SET);
        await(admin.incrementalAlterConfigs(Map.of(resource(topic), List.of(change)))
                .all());
    }

    private static ConfigResource resource(String topic) {
        return new ConfigResource(ConfigResource.Type.TOPIC, topic);
    }

    /** The high watermarks: the ends of all that has been acknowledged, committed or not. */
    Map<TopicPartition, Long> endOffsets(String topic) {
        return offsets(partitionsOf(topic), OffsetSpec.latest());
    }

    Map<TopicPartition, Long> offsets(Collection<TopicPartition> partitions, OffsetSpec which) {
        Map<TopicPartition, Long> offsets = new HashMap<>();
        lookUp(partitions, which).forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }

    Map<TopicPartition, ListOffsetsResultInfo> lookUp(Collection<TopicPartition> partitions, OffsetSpec which) {
        return await(admin.listOffsets(partitions.stream().collect(Collectors.toMap(each -> each, each -> which)))
                .all());
    }

    /** What the application has committed. A partition on which it has not is absent. */
    public Map<TopicPartition, Long> committedOffsets(Collection<TopicPartition> partitions) {
        Map<TopicPartition, Long> committed = new HashMap<>();
        ListConsumerGroupOffsetsSpec asked = new ListConsumerGroupOffsetsSpec().topicPartitions(partitions);
        await(admin.listConsumerGroupOffsets(Map.of(group, asked)).partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        committed.put(partition, offset.offset());
                    }
                });
        return committed;
    }

    void deleteBefore(Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, RecordsToDelete> records = new HashMap<>();
        offsets.forEach((partition, offset) -> records.put(partition, RecordsToDelete.beforeOffset(offset)));
        await(admin.deleteRecords(records).all());
    }

    /** Brokers learn of a new topic a moment after its creation is confirmed, and Streams stops if one is missing. */
    void awaitLeaders(List<String> topics) {
        for (int attempts = 1; ; attempts++) {
            try {
                offsets(partitionsOf(topics), OffsetSpec.latest());
                return;
            } catch (RetriableException e) {
                if (attempts == LEADER_ATTEMPTS) {
                    throw e;
                }
                Utils.sleep(LEADER_PAUSE_MILLIS);
            }
        }
    }

    @Override
    public void close() {
        admin.close(Duration.ZERO);
    }
}
