package io.lensq.tests.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.lensq.avro.Command;
import io.lensq.avro.Reply;
import io.lensq.avro.Update;
import io.lensq.client.CommandSerde;
import io.lensq.client.Commands;
import io.lensq.client.ReplySerde;
import io.lensq.client.UpdateSerde;
import io.lensq.client.Updates;
import io.lensq.streams.LensqTopology;
import io.lensq.tests.operations.TestBroker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CountDownLatch;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Every encoding on one topic of a real broker, while the registry is down for longer than a transaction may last. */
class RegistryOutageTest {
    private static final int UPDATE_ID = 1;
    private static final int REPLY_ID = 2;
    private static final int UNKNOWN_ID = 99;
    private static final UUID UPDATE_GUID = new UUID(3, 4);

    /** lensq's pauses double from 100 ms, so this many refusals last 6 s. */
    private final CountDownLatch outage = new CountDownLatch(6);

    private volatile String replySchema;

    @Test
    @Timeout(180)
    void goodRecordsWaitAndCountOnceAndOnlyAnUnknownSchemaIsADeadLetter(@TempDir Path folder) throws Exception {
        HttpServer registry = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        registry.createContext("/", this::answer);
        registry.start();
        Map<String, String> promptAborts = Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "200");
        try (TestBroker broker = TestBroker.start(folder.resolve("broker"), promptAborts)) {
            String servers = broker.bootstrapServers();
            Map<String, Object> config = LensqTopology.recommendedConfig();
            config.putAll(Map.of(
                    "application.id",
                    "lensq",
                    "bootstrap.servers",
                    servers,
                    "state.dir",
                    folder.resolve("state").toString(),
                    "producer.transaction.timeout.ms",
                    4000,
                    "schema.registry.url",
                    "http://127.0.0.1:" + registry.getAddress().getPort()));
            LensqTopology lensq = LensqTopology.builder(config).shards(1).build();
            lensq.createTopics();
            Topology topology = new Topology();
            lensq.addTo(topology);
            byte[] unknown = publishIncrementsAndSolve(servers);

            try (KafkaStreams streams = new KafkaStreams(topology, new StreamsConfig(config));
                    lensq) {
                streams.start();
                byte[] framedReply = readSome(servers, "lensq.replies").get(0).value();

                assertThat(outage.getCount()).isZero();
                assertThat(framedReply).startsWith(0, 0, 0, 0, REPLY_ID);
                ReplySerde serde = new ReplySerde();
                serde.configure(config, false);
                Reply reply = serde.deserialize("lensq.replies", framedReply);
                assertThat(reply.getError()).isNull();
                assertThat((Double) reply.getSolution().getCoefficients().get("x"))
                        .isCloseTo(11_111, within(1e-6));
                assertThat(readSome(servers, "lensq.dead-letters"))
                        .singleElement()
                        .satisfies(letter -> assertThat(letter.value()).isEqualTo(unknown));
            }
        } finally {
            registry.stop(0);
        }
    }

    /** Each increment is a digit of the answer, so one that is lost or doubled shows. Returns the one bad record. */
    private static byte[] publishIncrementsAndSolve(String servers) throws Exception {
        byte[] unknown = framed(UNKNOWN_ID, body(100_000));
        try (var producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", servers), new ByteArraySerializer(), new ByteArraySerializer())) {
            ProducerRecord<byte[], byte[]> byGuid = update(body(1000));
            byGuid.headers()
                    .add(
                            "__value_schema_id",
                            ByteBuffer.allocate(17)
                                    .put((byte) 1)
                                    .putLong(UPDATE_GUID.getMostSignificantBits())
                                    .putLong(UPDATE_GUID.getLeastSignificantBits())
                                    .array());
            List<ProducerRecord<byte[], byte[]>> updates = List.of(
                    update("{\"model\":\"m\",\"row\":0,\"values\":{\"x\":1},\"target\":1}".getBytes(UTF_8)),
                    update(singleObject(10)),
                    update(framed(UPDATE_ID, body(100))),
                    byGuid,
                    update(unknown),
                    update(singleObject(10_000)));
            for (ProducerRecord<byte[], byte[]> update : updates) {
                producer.send(update).get();
            }
            Command solve = Commands.solve("m");
            producer.send(new ProducerRecord<>("lensq.commands", new CommandSerde().serialize("", solve)))
                    .get();
        }
        return unknown;
    }

    private static ProducerRecord<byte[], byte[]> update(byte[] value) {
        return new ProducerRecord<>("lensq.updates", 0, null, value);
    }

    private static byte[] singleObject(double increment) {
        return new UpdateSerde()
                .serialize("", Updates.row("m", 0).target(increment).add());
    }

    /** In the class's own schema, which the registry serves. The serde would write the oldest one that holds it. */
    private static byte[] body(double increment) throws IOException {
        byte[] value =
                Updates.row("m", 0).target(increment).add().toByteBuffer().array();
        return Arrays.copyOfRange(value, 10, value.length);
    }

    private static byte[] framed(int id, byte[] body) {
        return ByteBuffer.allocate(5 + body.length)
                .put((byte) 0)
                .putInt(id)
                .put(body)
                .array();
    }

    /** All that is committed to a topic, once there is anything. */
    private static List<ConsumerRecord<byte[], byte[]>> readSome(String servers, String topic) {
        Map<String, Object> config = Map.of(
                "bootstrap.servers", servers, "isolation.level", "read_committed", "auto.offset.reset", "earliest");
        try (var consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            List<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                    .map(info -> new TopicPartition(topic, info.partition()))
                    .toList();
            consumer.assign(partitions);
            List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
            while (records.isEmpty()
                    || consumer.endOffsets(partitions).entrySet().stream()
                            .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
                consumer.poll(Duration.ofMillis(100)).forEach(records::add);
            }
            return records;
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        String path = exchange.getRequestURI().getPath();
        if (outage.getCount() > 0) {
            outage.countDown();
            send(exchange, 500, Map.of("error_code", 50001));
        } else if (path.startsWith("/subjects/lensq.replies")) {
            replySchema = new ObjectMapper()
                    .readTree(exchange.getRequestBody())
                    .get("schema")
                    .asText();
            send(exchange, 200, Map.of("id", REPLY_ID));
        } else if (path.startsWith("/subjects/lensq.")) {
            send(exchange, 200, Map.of("id", REPLY_ID + 1));
        } else if (path.equals("/schemas/ids/" + REPLY_ID)) {
            send(exchange, 200, Map.of("schema", replySchema));
        } else if (path.equals("/schemas/ids/" + UPDATE_ID) || path.equals("/schemas/guids/" + UPDATE_GUID)) {
            send(exchange, 200, Map.of("schema", Update.getClassSchema().toString()));
        } else {
            send(exchange, 404, Map.of("error_code", 40403));
        }
    }

    private static void send(HttpExchange exchange, int status, Map<String, ?> json) throws IOException {
        byte[] body = new ObjectMapper().writeValueAsBytes(json);
        exchange.sendResponseHeaders(status, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }
}
