package io.lensq.internal.topology;

import io.lensq.internal.topology.admin.TopicSpec;
import io.lensq.internal.topology.command.CommandTable;
import io.lensq.internal.topology.coordinator.CoordinatorProcessor;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.router.CommandRouter;
import io.lensq.internal.topology.router.ModelLimit;
import io.lensq.internal.topology.router.Router;
import io.lensq.internal.topology.router.UpdateRouter;
import io.lensq.internal.topology.shard.ShardProcessor;
import io.lensq.internal.topology.task.Outbox;
import io.lensq.internal.topology.task.Sink;
import io.lensq.internal.topology.task.TopicContext;
import io.lensq.internal.topology.task.Topics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.ProcessorSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** Connects the processors, their topics and their stores. */
record Wiring(Topics topics, TopicContext topicContext, JobExecutor executor, int journalLimit) {
    static final List<String> LOGGED_STORES =
            List.of(ShardProcessor.TREES_STORE, ShardProcessor.JOURNAL_STORE, CoordinatorProcessor.STORE);

    // The default extractor would stop the application at a record without a timestamp.
    private static final TimestampExtractor RECORD_TIME_OR_NOW =
            (record, partitionTime) -> record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis();

    @SuppressWarnings("removal") // Kafka 4.4 deprecates the only method that a partitioner must implement.
    private static final StreamPartitioner<Integer, byte[]> KEY_IS_PARTITION =
            (topic, partition, value, partitions) -> Optional.of(Set.of(partition));

    @SuppressWarnings("NullAway") // Kafka allows it, but is not annotated.
    private static final Serializer<Integer> NO_KEY = (topic, partition) -> null;

    void addTo(Topology topology) {
        ModelLimit modelLimit = new ModelLimit(Router.MAX_MODELS);
        addTask(topology, UpdateRouter.NAME, topics.updates(), () -> new UpdateRouter(topicContext, modelLimit));
        addSinks(topology, UpdateRouter.NAME, Sink.SHARDS, Sink.DEAD_LETTERS);

        addTask(topology, CommandRouter.NAME, topics.commands(), () -> new CommandRouter(topicContext, modelLimit));
        addSinks(topology, CommandRouter.NAME, Sink.COORDINATORS, Sink.REPLIES, Sink.DEAD_LETTERS);

        addTask(
                topology,
                ShardProcessor.NAME,
                topics.shardInbox(),
                () -> new ShardProcessor(topicContext, journalLimit));
        addSinks(topology, ShardProcessor.NAME, Sink.SHARDS, Sink.COORDINATORS, Sink.DEAD_LETTERS);
        // A merge writes each page once, so a cache in front of the trees would only cost.
        topology.addStateStore(store(ShardProcessor.TREES_STORE), ShardProcessor.NAME);
        topology.addStateStore(store(ShardProcessor.JOURNAL_STORE).withCachingEnabled(), ShardProcessor.NAME);

        String coordinator = CoordinatorProcessor.NAME;
        addTask(
                topology,
                coordinator,
                topics.coordinatorInbox(),
                () -> new CoordinatorProcessor(topicContext, executor, CommandTable::decode));
        addSinks(
                topology,
                coordinator,
                Sink.SHARDS,
                Sink.COORDINATORS,
                Sink.MODELS,
                Sink.SOLUTIONS,
                Sink.SAMPLES,
                Sink.REPLIES);
        topology.addStateStore(store(CoordinatorProcessor.STORE).withCachingEnabled(), coordinator);

        topology.addGlobalStore(
                Stores.keyValueStoreBuilder(
                                Stores.inMemoryKeyValueStore(Router.MODELS_STORE), Serdes.String(), Serdes.ByteArray())
                        .withLoggingDisabled(),
                Router.MODELS_STORE + "-source",
                RECORD_TIME_OR_NOW,
                new StringDeserializer(),
                new ByteArrayDeserializer(),
                topics.models(),
                Router.MODELS_STORE + "-reader",
                modelLimit::newListReader);
    }

    private static void addTask(
            Topology topology, String name, String topic, ProcessorSupplier<byte[], byte[], Object, byte[]> processor) {
        ByteArrayDeserializer bytes = new ByteArrayDeserializer();
        topology.addSource(AutoOffsetReset.earliest(), name + "-source", RECORD_TIME_OR_NOW, bytes, bytes, topic);
        topology.addProcessor(name, processor, name + "-source");
    }

    private void addSinks(Topology topology, String processor, Sink... sinks) {
        ByteArraySerializer bytes = new ByteArraySerializer();
        for (Sink sink : sinks) {
            String name = Outbox.sinkName(processor, sink);
            if (sink == Sink.SHARDS || sink == Sink.COORDINATORS) {
                topology.addSink(name, topicContext.topic(sink), NO_KEY, bytes, KEY_IS_PARTITION, processor);
            } else {
                topology.addSink(name, topicContext.topic(sink), bytes, bytes, processor);
            }
        }
    }

    private static StoreBuilder<KeyValueStore<Bytes, byte[]>> store(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray())
                .withLoggingEnabled(TopicSpec.changelog(name, 1, Map.of()).settings());
    }
}
