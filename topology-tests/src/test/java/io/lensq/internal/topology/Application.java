package io.lensq.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.avro.Status;
import io.lensq.avro.Update;
import io.lensq.client.Commands;
import io.lensq.client.ReplySerde;
import io.lensq.client.internal.Encoding;
import io.lensq.client.internal.Wire;
import io.lensq.internal.topology.router.RecordGroups;
import io.lensq.internal.topology.task.Topics;
import io.lensq.streams.LensqTopology;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;

/** lensq inside a Streams application of the test's own, on a real broker, with a client beside it. */
final class Application implements AutoCloseable {
    static final int SHARDS = 3;

    private static final Wire WIRE = Wire.of(Encoding.AVRO, Map.of());

    final Topics topics;
    final Map<String, Object> config = LensqTopology.recommendedConfig();
    final KafkaProducer<byte[], byte[]> producer;

    private final Path folder;
    private final KafkaConsumer<String, Reply> reader;
    private final Map<String, Reply> replies = new HashMap<>();
    private LensqTopology lensq;
    private KafkaStreams streams;

    /** Creates the topics, and does not start yet. */
    Application(String servers, Path folder, String prefix) {
        this.folder = folder;
        this.topics = new Topics(prefix);
        config.put(StreamsConfig.APPLICATION_ID_CONFIG, "host-of-" + prefix);
        config.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, servers);
        config.put(StreamsConfig.NUM_STREAM_THREADS_CONFIG, 2);
        RecordGroups.enable(config, topics.updates());
        try (LensqTopology setup = build(SHARDS)) {
            setup.createTopics();
        }
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", servers), new ByteArraySerializer(), new ByteArraySerializer());
        reader = new KafkaConsumer<>(
                Map.of(
                        "bootstrap.servers",
                        servers,
                        "isolation.level",
                        "read_committed",
                        "auto.offset.reset",
                        "earliest"),
                new StringDeserializer(),
                new ReplySerde().deserializer());
        reader.assign(List.of(new TopicPartition(topics.replies(), 0)));
    }

    LensqTopology build(int shards) {
        return LensqTopology.builder(config)
                .prefix(topics.prefix())
                .shards(shards)
                .build();
    }

    /** Starts on an empty disk, so that all state comes from the changelogs. */
    void start() {
        config.put(
                StreamsConfig.STATE_DIR_CONFIG,
                folder.resolve(UUID.randomUUID().toString()).toString());
        lensq = build(SHARDS);
        Topology topology = new Topology();
        lensq.addTo(topology);
        streams = new KafkaStreams(topology, new StreamsConfig(config));
        streams.start();
    }

    void stop() {
        if (streams != null) {
            lensq.close();
            streams.close(CloseOptions.groupMembershipOperation(GroupMembershipOperation.LEAVE_GROUP));
            streams = null;
        }
    }

    ProducerRecord<byte[], byte[]> record(int partition, Update update) {
        return new ProducerRecord<>(topics.updates(), partition, null, WIRE.encode(topics.updates(), update));
    }

    void send(int partition, Update update) {
        send(record(partition, update));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A lost record shows in the answer.
    void send(ProducerRecord<byte[], byte[]> record) {
        producer.send(record);
    }

    String send(Command command) {
        producer.flush();
        send(new ProducerRecord<>(topics.commands(), WIRE.encode(topics.commands(), command)));
        return command.getId();
    }

    Reply replyTo(String id) {
        for (int polls = 0; !replies.containsKey(id); polls++) {
            assertThat(polls).as("polls without a reply").isLessThan(1200);
            reader.poll(Duration.ofMillis(100)).forEach(record -> replies.put(record.key(), record.value()));
        }
        Reply reply = replies.get(id);
        assertThat(reply.getStatus()).as(reply.getError()).isEqualTo(Status.OK);
        return reply;
    }

    Reply ask(Command command) {
        return replyTo(send(command));
    }

    Solution solve(String model, Map<String, ?> options) {
        return ask(Commands.solve(model, options)).getSolution();
    }

    @Override
    public void close() {
        stop();
        producer.close();
        reader.close();
    }
}
