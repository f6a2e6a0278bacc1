package io.lensq.internal.topology;

import io.lensq.internal.shard.MergeBudget;
import io.lensq.internal.topology.admin.TopicSetup;
import io.lensq.internal.topology.admin.TopicSpec;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigDef.Range;
import org.apache.kafka.streams.StreamsConfig;

/**
 * The properties that lensq adds to those of Kafka Streams, and the values that it recommends for the rest.
 *
 * @param journalLimit how many updates a shard may hold back before it merges them into its trees
 * @param rocksDbBytes the cache and write buffers of all stores together
 * @param inputRetention how long processed updates and commands stay on their topics; empty for the brokers' default
 * @param lenientTopics whether to start on topics whose settings lose records
 */
public record StreamsProperties(
        int journalLimit, long rocksDbBytes, Optional<Duration> inputRetention, boolean lenientTopics) {
    public static final String INPUT_RETENTION = "lensq.input.retention.ms";
    public static final String JOURNAL_LIMIT = "lensq.journal.max.updates";
    public static final String ROCKSDB_BYTES = "lensq.rocksdb.memory.bytes";

    /** Throws Kafka's {@code ConfigException}, which names the property, for a bad value. */
    static StreamsProperties of(Map<String, Object> config) {
        return new StreamsProperties(
                Math.toIntExact(positive(config, JOURNAL_LIMIT, MergeBudget.DEFAULT_JOURNAL_LIMIT, Integer.MAX_VALUE)),
                positive(config, ROCKSDB_BYTES, 256L << 20, Long.MAX_VALUE),
                config.containsKey(INPUT_RETENTION)
                        ? Optional.of(Duration.ofMillis(positive(config, INPUT_RETENTION, 1, Long.MAX_VALUE)))
                        : Optional.empty(),
                (Boolean) ConfigDef.parseType(
                        TopicSetup.LENIENT_PROPERTY,
                        config.getOrDefault(TopicSetup.LENIENT_PROPERTY, false),
                        ConfigDef.Type.BOOLEAN));
    }

    /** Leaves a third of the tombstones' life for a store to catch up in. */
    static Duration maxStateAge(Duration tombstoneLife) {
        return tombstoneLife.dividedBy(3).multipliedBy(2);
    }

    /** Whether a Streams configuration keeps unused local state for longer than this. */
    public static boolean keepsStateLongerThan(Duration age, Map<String, Object> config) {
        String name = StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG;
        long millis = (Long) ConfigDef.parseType(name, config.getOrDefault(name, -1L), ConfigDef.Type.LONG);
        return millis < 0 || millis > age.toMillis();
    }

    private static long positive(Map<String, Object> config, String name, long fallback, long most) {
        long value = (Long) ConfigDef.parseType(name, config.getOrDefault(name, fallback), ConfigDef.Type.LONG);
        Range.between(1, most).ensureValid(name, value);
        return value;
    }

    public static Map<String, Object> recommended() {
        return Map.ofEntries(
                Map.entry(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2),
                // Without it, a crash wipes the stores and replays their whole changelogs.
                Map.entry(StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG, true),
                Map.entry(
                        StreamsConfig.STATE_CLEANUP_DIR_MAX_AGE_MS_CONFIG,
                        maxStateAge(TopicSpec.TOMBSTONE_LIFE).toMillis()),
                Map.entry(StreamsConfig.ROCKSDB_CONFIG_SETTER_CLASS_CONFIG, SharedRocksDb.class),
                // A job's next question waits for the stream thread to return from its poll.
                Map.entry(StreamsConfig.POLL_MS_CONFIG, 5),
                Map.entry(StreamsConfig.DEFAULT_CLIENT_SUPPLIER_CONFIG, IdleBackoffClients.class),
                // Each task reads one partition, so there is no other to wait for.
                Map.entry(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, StreamsConfig.MAX_TASK_IDLE_MS_DISABLED),
                // After a crash, nothing moves until the dead member's session and its transaction have timed out.
                Map.entry(StreamsConfig.consumerPrefix(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG), 10_000),
                Map.entry(StreamsConfig.consumerPrefix(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG), 500),
                Map.entry(StreamsConfig.producerPrefix(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG), 15_000),
                // A solve waits for new partitions of the updates topic, which by default are found after 5 minutes.
                Map.entry(StreamsConfig.mainConsumerPrefix(ConsumerConfig.METADATA_MAX_AGE_CONFIG), 5000),
                // A new transaction that meets the markers of the last is retried after this; the default is 100.
                Map.entry(StreamsConfig.producerPrefix(ProducerConfig.RETRY_BACKOFF_MS_CONFIG), 5),
                Map.entry(StreamsConfig.producerPrefix(ProducerConfig.BATCH_SIZE_CONFIG), 256 << 10));
    }
}
