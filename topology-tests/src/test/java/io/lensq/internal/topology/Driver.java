package io.lensq.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.avro.Status;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.internal.shard.MergeBudget;
import io.lensq.internal.solve.Solver;
import io.lensq.internal.topology.coordinator.job.Barrier;
import io.lensq.internal.topology.coordinator.job.JobExecutor;
import io.lensq.internal.topology.message.Placement;
import io.lensq.internal.topology.task.Observer;
import io.lensq.internal.topology.task.TopicContext;
import io.lensq.internal.topology.task.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.test.TestRecord;

/** The topology on the test driver, with one shard. JSON is written here with single quotes. */
final class Driver implements AutoCloseable {
    static final Topics TOPICS = new Topics("lensq");
    static final Duration TIMEOUT = Duration.ofHours(1);

    private static final Wire WIRE = Wire.of(Encoding.JSON, Map.of());

    final Topology topology = new RevivableTopology();
    /** The test driver forwards each update at once, so there is nothing to wait for unless a test says so. */
    volatile Barrier barrier = () -> {};

    final JobExecutor executor = new JobExecutor(new Solver(800 << 20), () -> barrier.await(), TIMEOUT);

    private final TopologyTestDriver driver;
    private final Map<String, Reply> replies = new HashMap<>();
    private int commands;

    Driver(Path stateDir) {
        TopicContext topicContext = new TopicContext(TOPICS, new Placement(1), WIRE, Observer.NONE);
        new Wiring(TOPICS, topicContext, executor, MergeBudget.DEFAULT_JOURNAL_LIMIT).addTo(topology);
        Properties config = new Properties();
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, "lensq");
        config.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        config.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        driver = new TopologyTestDriver(topology, config);
    }

    static byte[] json(String text) {
        return text.replace('\'', '"').getBytes(UTF_8);
    }

    void pipe(String topic, TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(topic, new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(record);
    }

    void update(String model, String fields) {
        updateAt(0, model, fields);
    }

    void updateAt(long timestamp, String model, String fields) {
        pipe(
                TOPICS.updates(),
                new TestRecord<>(null, json("{'model':'" + model + "'," + fields + "}"), null, timestamp));
    }

    /** Sends a command and returns its id. */
    String send(String model, String command, String fields) {
        String id = "c" + ++commands;
        String text = "{'id':'%s','model':'%s','command':'%s'%s}"
                .formatted(id, model, command, fields.isEmpty() ? "" : "," + fields);
        pipe(TOPICS.commands(), new TestRecord<>(null, json(text)));
        return id;
    }

    boolean hasReply(String id) {
        for (Reply reply : take(TOPICS.replies(), Reply.class)) {
            assertThat(replies.put(reply.getId(), reply))
                    .as("an earlier reply to " + reply.getId())
                    .isNull();
        }
        return replies.containsKey(id);
    }

    Reply replyTo(String id) {
        runUntil(() -> hasReply(id));
        return replies.get(id);
    }

    Reply ask(String model, String command, String fields) {
        return replyTo(send(model, command, fields));
    }

    Reply ok(String model, String command, String fields) {
        Reply reply = ask(model, command, fields);
        assertThat(reply.getStatus()).as(reply.getError()).isEqualTo(Status.OK);
        return reply;
    }

    Solution solve(String model) {
        return ok(model, "solve", "").getSolution();
    }

    /** Lets jobs run, a millisecond of the driver's clock at a time. */
    void runUntil(BooleanSupplier done) {
        for (int step = 0; !done.getAsBoolean(); step++) {
            assertThat(step).as("steps without the awaited result").isLessThan(60_000);
            LockSupport.parkNanos(2_000_000);
            advance(Duration.ofMillis(1));
        }
    }

    void advance(Duration time) {
        driver.advanceWallClockTime(time);
    }

    /** Makes the coordinator forget all but its store. */
    void reviveCoordinator() {
        revive(TOPICS.coordinatorInbox());
    }

    void revive(String inbox) {
        TestRecord<byte[], byte[]> signal = new TestRecord<>(null, new byte[0]);
        signal.headers().add(RevivableTopology.REVIVE, new byte[0]);
        pipe(inbox, signal);
    }

    void runMaintenance() {
        for (int round = 0; round < 12; round++) {
            advance(Duration.ofMillis(250));
        }
    }

    /** What a topic has received since the last call. No record may be too large for a default broker. */
    List<TestRecord<byte[], byte[]>> take(String topic) {
        List<TestRecord<byte[], byte[]>> records = driver.createOutputTopic(
                        topic, new ByteArrayDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList();
        assertThat(records.stream().mapToInt(Driver::size)).allMatch(size -> size < (1 << 20) - 100);
        return records;
    }

    <T extends SpecificRecord> List<T> take(String topic, Class<T> type) {
        return take(topic).stream()
                .map(record -> WIRE.decode(type, new RecordHeaders(), record.value()))
                .toList();
    }

    void assertEveryRecordFits() {
        driver.producedTopicNames().forEach(this::take);
    }

    KeyValueStore<Bytes, byte[]> store(String name) {
        return driver.getKeyValueStore(name);
    }

    List<Bytes> keys(String store) {
        List<Bytes> keys = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> all = store(store).all()) {
            all.forEachRemaining(entry -> keys.add(entry.key));
        }
        return keys;
    }

    private static int size(TestRecord<byte[], byte[]> record) {
        int size =
                (record.key() == null ? 0 : record.key().length) + (record.value() == null ? 0 : record.value().length);
        for (var header : record.headers()) {
            size += header.key().length() + header.value().length + 4;
        }
        return size;
    }

    @Override
    public void close() {
        executor.close();
        driver.close();
    }
}
