package io.lensq.benchmarks;

import io.lensq.internal.topology.task.Topics;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.LongAdder;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** The least that Kafka Streams can do with the same records: repartition and store updates, and echo commands. */
final class Bare extends Application {
    private static final String STORE = "records";
    private static final int BUFFER_BYTES = 256;

    /** What is done with each update. */
    enum Work {
        ONE_PUT,
        /** Appends it to a small buffer for its row. No layout that visits the row at each update can cost less. */
        ROW_BUFFER
    }

    private final LongAdder applied;
    private long expected;

    private Bare(Testbed testbed, Topics topics, Topology topology, Map<String, Object> config, LongAdder applied) {
        super(testbed, topics, topology, config);
        this.applied = applied;
    }

    static Bare start(Testbed testbed, Work work) throws InterruptedException, ExecutionException {
        Topics topics = new Topics(work.name());
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", testbed.servers()))) {
            List<NewTopic> wanted = List.of(
                    new NewTopic(topics.updates(), Testbed.SHARDS, (short) 1),
                    new NewTopic(topics.commands(), 1, (short) 1),
                    new NewTopic(topics.replies(), 1, (short) 1));
            admin.createTopics(wanted).all().get();
        }
        LongAdder applied = new LongAdder();
        return new Bare(
                testbed,
                topics,
                topology(topics, work, applied),
                withSerdes(testbed.streamsConfig(topics.prefix())),
                applied);
    }

    /** Takes the brokers, a folder and a count, and ends once it has stored that many records. */
    public static void main(String[] arguments) {
        Topics topics = new Topics(Work.ONE_PUT.name());
        LongAdder applied = new LongAdder();
        Map<String, Object> config =
                withSerdes(Testbed.streamsConfig(topics.prefix(), arguments[0], Path.of(arguments[1])));
        try (KafkaStreams streams =
                new KafkaStreams(topology(topics, Work.ONE_PUT, applied), new StreamsConfig(config))) {
            streams.start();
            Testbed.await("the baseline's puts", () -> applied.sum() >= Long.parseLong(arguments[2]));
        }
    }

    private static Topology topology(Topics topics, Work work, LongAdder applied) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.addStateStore(Stores.keyValueStoreBuilder(
                Stores.persistentKeyValueStore(STORE), Serdes.ByteArray(), Serdes.ByteArray()));
        builder.<byte[], byte[]>stream(topics.updates())
                .repartition(Repartitioned.numberOfPartitions(Testbed.SHARDS))
                .process(() -> new Keeper(work, applied), STORE);
        builder.<byte[], byte[]>stream(topics.commands()).process(Echo::new).to(topics.replies());
        return builder.build();
    }

    private static Map<String, Object> withSerdes(Map<String, Object> config) {
        config.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        config.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        return config;
    }

    @Override
    void awaitApplied(long updates) {
        expected += updates;
        Testbed.await("the baseline's puts", () -> applied.sum() >= expected);
    }

    private static final class Keeper extends ContextualProcessor<byte[], byte[], Void, Void> {
        private final Work work;
        private final LongAdder applied;
        private @Nullable KeyValueStore<byte[], byte[]> store;

        Keeper(Work work, LongAdder applied) {
            this.work = work;
            this.applied = applied;
        }

        @Override
        public void process(Record<byte[], byte[]> record) {
            if (store == null) {
                store = context().getStateStore(STORE);
            }
            byte[] value = record.value();
            byte[] buffer = work == Work.ROW_BUFFER ? store.get(record.key()) : null;
            if (buffer != null && buffer.length < BUFFER_BYTES) {
                value = Arrays.copyOf(buffer, buffer.length + record.value().length);
                System.arraycopy(record.value(), 0, value, buffer.length, record.value().length);
            }
            store.put(record.key(), value);
            applied.increment();
        }
    }

    /** Commits at once, as lensq does for a command; waiting for the commit interval would flatter lensq. */
    private static final class Echo extends ContextualProcessor<byte[], byte[], byte[], byte[]> {
        @Override
        public void process(Record<byte[], byte[]> record) {
            context().forward(record);
            context().commit();
        }
    }
}
