package io.lensq.follow.topology;

import io.lensq.follow.plan.Plan;
import io.lensq.follow.topology.TaskOutput.Sink;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.IntegerSerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.state.Stores;

/**
 * Wires a follower.
 *
 * <pre>
 * observations   TOPIC → source → updates
 * named rows     TOPIC → source → row events → rows → updates
 *   with --join  OTHER → joined ↗
 * </pre>
 *
 * The hop brings a row's records to one task whichever partitions they came in, and a truncate to every task. It also lets
 * the followed topic gain partitions, which a store beside it would not survive.
 */
public final class FollowTopology {
    /** Brokers refuse a timestamp far ahead of their clock, and such a one would also age a model's window. */
    static final Duration CLOCK_SLACK = Duration.ofMinutes(1);

    /** A day longer than the recommended properties keep a local store that is not in use. */
    private static final Duration TOMBSTONE_LIFE = Duration.ofDays(3);

    public static final Map<String, String> CHANGELOG_SETTINGS =
            Map.of(TopicConfig.DELETE_RETENTION_MS_CONFIG, Long.toString(TOMBSTONE_LIFE.toMillis()));

    @SuppressWarnings("removal") // Kafka 4.4 deprecates the only method that a partitioner must implement.
    private static final StreamPartitioner<Integer, byte[]> KEY_IS_PARTITION =
            (topic, partition, value, partitions) -> Optional.of(Set.of(partition));

    private FollowTopology() {}

    public static Topology of(TopologyContext shared) {
        Topology topology = new Topology();
        Plan plan = shared.plan();
        addSource(topology, "records", plan.topic());
        topology.addProcessor(SourceProcessor.NAME, () -> new SourceProcessor(shared, false), "records");
        addSinks(topology, SourceProcessor.NAME, shared);
        if (plan.naming().namesRows()) {
            addSource(topology, "row-events", rowEvents(shared.topics(), plan));
            topology.addProcessor(RowProcessor.NAME, () -> new RowProcessor(shared), "row-events");
            topology.addStateStore(
                    Stores.keyValueStoreBuilder(
                                    Stores.persistentKeyValueStore(RowStore.NAME), Serdes.Bytes(), Serdes.ByteArray())
                            .withLoggingEnabled(CHANGELOG_SETTINGS),
                    RowProcessor.NAME);
            addSinks(topology, RowProcessor.NAME, shared);
        }
        if (plan.join() != null) {
            addSource(topology, "joined-records", plan.join().topic());
            topology.addProcessor(
                    SourceProcessor.JOINED_NAME, () -> new SourceProcessor(shared, true), "joined-records");
            addSinks(topology, SourceProcessor.JOINED_NAME, shared);
        }
        return topology;
    }

    public static String rowEvents(Topics topics, Plan plan) {
        return plan.applicationId(topics) + "-row-events";
    }

    public static String changelog(Topics topics, Plan plan) {
        return plan.applicationId(topics) + "-" + RowStore.NAME + "-changelog";
    }

    /** The topics that belong to this plan alone. */
    public static List<String> ownTopics(Topics topics, Plan plan) {
        return List.of(rowEvents(topics, plan), changelog(topics, plan));
    }

    private static void addSource(Topology topology, String name, String topic) {
        topology.addSource(
                (AutoOffsetReset) null,
                name,
                FollowTopology::timestamp,
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer(),
                topic);
    }

    private static long timestamp(ConsumerRecord<Object, Object> record, long partitionTime) {
        long now = System.currentTimeMillis();
        return record.timestamp() < 0 || record.timestamp() > now + CLOCK_SLACK.toMillis() ? now : record.timestamp();
    }

    private static void addSinks(Topology topology, String processor, TopologyContext shared) {
        Topics topics = shared.topics();
        Map<Sink, String> plain =
                new EnumMap<>(Map.of(Sink.UPDATES, topics.updates(), Sink.DEAD_LETTERS, topics.deadLetters()));
        if (shared.scorer() != null) {
            plain.put(Sink.PREDICTIONS, shared.scorer().topic());
        }
        plain.forEach((sink, topic) -> topology.addSink(
                sink.nameAfter(processor), topic, new ByteArraySerializer(), new ByteArraySerializer(), processor));
        if (shared.plan().naming().namesRows()) {
            topology.addSink(
                    Sink.ROW_EVENTS.nameAfter(processor),
                    rowEvents(topics, shared.plan()),
                    new IntegerSerializer(),
                    new ByteArraySerializer(),
                    KEY_IS_PARTITION,
                    processor);
        }
    }
}
