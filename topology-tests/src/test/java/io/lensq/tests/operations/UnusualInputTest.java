package io.lensq.tests.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Odd clocks, sizes, labels and partitions, on one instance whose topics have lower limits than Kafka's defaults. */
class UnusualInputTest {
    private static final int SMALL_LIMIT = 100_000;

    @TempDir
    static Path folder;

    private static TestBroker broker;
    private static Deployment lensq;
    private static JsonClient client;

    @BeforeAll
    static void start() {
        broker = TestBroker.start(
                folder.resolve("broker"),
                Map.of("message.max.bytes", "1000012", "log.message.timestamp.after.max.ms", "" + Long.MAX_VALUE));
        lensq = new Deployment(broker, folder, "lensq");
        for (String topic : List.of("solutions", "samples", "replies")) {
            lensq.create(lensq.topic(topic), 1, Map.of("max.message.bytes", "" + SMALL_LIMIT));
        }
        client = lensq.start().client();
    }

    @AfterAll
    static void stop() {
        lensq.close();
        broker.close();
    }

    @Test
    void aTimestampInMicrosecondsExpiresNothing() {
        long now = System.currentTimeMillis();
        client.succeed("m", "configure", Map.of("window", "1h"));
        lensq.sendRow(0, now - Duration.ofHours(2).toMillis(), "expired");
        IntStream.range(0, 10).forEach(row -> lensq.sendRow(0, now, row));
        lensq.sendRow(1, now * 1000, "microseconds");
        assertThat(client.solve("m").get("rowCount").asInt()).isEqualTo(11);

        lensq.sendRow(0, now, "later");

        assertThat(client.solve("m").get("rowCount").asInt()).isEqualTo(12);
        assertThat(lensq.routes().metric("lensq_future_timestamps_total")).isEqualTo(1);
    }

    @Test
    void aRowOnALaggingPartitionIsNotForgottenBetweenItsUpdates() {
        String increment =
                "{\"model\":\"replay\",\"row\":\"slow\",\"op\":\"add\",\"column\":\"x\",\"value\":1,\"target\":%d}";
        long start = System.currentTimeMillis() - 1_000_000;
        client.succeed("replay", "configure", Map.of("window", "60s", "solveEvery", "1s"));
        client.succeed("beside", "configure", Map.of("solveEvery", "1s"));
        lensq.send("updates", 1, start, increment.formatted(7));
        client.solve("replay");

        // An open transaction holds the partition back.
        try (Producer<String, String> lagging = lensq.beginTransaction()) {
            Deployment.await(lagging.send(
                    new ProducerRecord<>("lensq.updates", 1, start + 50_000, null, increment.formatted(1))));
            Deployment.await(lagging.send(
                    new ProducerRecord<>("lensq.updates", 1, start + 100_000, null, increment.formatted(1))));
            lensq.send(
                    "updates",
                    0,
                    start + 100_000,
                    "{\"model\":\"replay\",\"row\":\"fast\",\"values\":[1],\"target\":1}");
            // Two periodic solves of another model leave time for one of this.
            for (int round = 0; round < 2; round++) {
                int before = client.versions("beside").size();
                lensq.send("updates", 0, start, "{\"model\":\"beside\",\"values\":[1],\"target\":1}");
                Patience.until(
                        "the other model is solved",
                        () -> client.versions("beside").size() > before);
            }
            lagging.commitTransaction();
        }

        assertThat(client.solve("replay").at("/coefficients/x").asDouble()).isCloseTo(9 / 3.0, within(1e-12));
    }

    @Test
    void aBadUpdateThatOnlyFitsCompressedBecomesACutDeadLetter() {
        lensq.send("updates", 0, System.currentTimeMillis(), "x".repeat(1_100_000));
        client.update("after", 0, Map.of("values", List.of(1), "target", 2));
        assertThat(client.solve("after").get("rowCount").asInt()).isEqualTo(1);

        try (Consumer<String, String> letters =
                new KafkaConsumer<>(lensq.connection(), new StringDeserializer(), new StringDeserializer())) {
            TopicPartition partition = new TopicPartition("lensq.dead-letters", 0);
            letters.assign(List.of(partition));
            letters.seek(partition, 0);
            ConsumerRecord<String, String> letter =
                    letters.poll(Patience.LIMIT).iterator().next();
            assertThat(letter.value().length()).isBetween(990_000, 1_000_012);
            assertThat(letter.headers().lastHeader("lensq.truncated").value())
                    .asString(UTF_8)
                    .isEqualTo("1100000");
        }
    }

    @Test
    void outputIsCutToItsTopicsLimitOrRefused() {
        List<String> columns = IntStream.range(0, 2000)
                .mapToObj(column -> column + "-".repeat(100))
                .toList();
        client.succeed("wide", "configure", Map.of("samples", 10_000));
        client.update(
                "wide",
                0,
                Map.of(
                        "values",
                        columns.stream().collect(Collectors.toMap(column -> column, column -> 1)),
                        "target",
                        1));

        JsonNode solution = client.solve("wide");
        client.publish(
                "commands",
                "wide",
                new ObjectMapper()
                        .valueToTree(Map.of("id", "all", "model", "wide", "command", "query", "columns", columns))
                        .toString());

        assertThat(solution.get("warnings").toString()).contains("coefficients lists only");
        assertThat(solution.toString().length()).isBetween(SMALL_LIMIT / 2, SMALL_LIMIT);
        assertThat(client.reply("all").path("error").asText()).contains("lensq.replies", "max.message.bytes");
    }

    @Test
    void repliesThatAreTooLargeOnlyAsABatchAllArrive() {
        List<String> ids =
                IntStream.range(0, 1000).mapToObj(id -> id + "-".repeat(200)).toList();
        ids.forEach(id ->
                client.publish("commands", "m", "{\"id\":\"" + id + "\",\"model\":\"m\",\"command\":\"unheard-of\"}"));

        client.reply(ids.get(ids.size() - 1));

        assertThat(client.answered()).containsSubsequence(ids).doesNotHaveDuplicates();
    }

    @Test
    void aProducersLabelCorrectsAnObservationButNeverTakesALaterOnesName() {
        String observation = "{\"model\":\"named\",\"values\":[1],\"target\":1}";
        long offset = lensq.send("updates", 0, System.currentTimeMillis(), observation);
        lensq.send(
                "updates",
                0,
                System.currentTimeMillis(),
                "{\"model\":\"named\",\"row\":\"@0:" + offset + "\",\"target\":5}");
        assertThat(client.solve("named").at("/coefficients/0").asDouble()).isEqualTo(5);

        lensq.send(
                "updates",
                0,
                System.currentTimeMillis(),
                "{\"model\":\"named\",\"row\":\"@0:" + (offset + 3) + "\",\"values\":[1],\"target\":3}");
        assertThat(lensq.send("updates", 0, System.currentTimeMillis(), observation))
                .isEqualTo(offset + 3);

        JsonNode solution = client.solve("named");
        assertThat(solution.get("rowCount").asInt()).isEqualTo(3);
        assertThat(solution.at("/coefficients/0").asDouble()).isCloseTo((5 + 3 + 1) / 3.0, within(1e-12));
    }

    @Test
    void aSolveHasTheRecordsOfAPartitionThatWasJustAdded() {
        Deployment.await(lensq.admin
                .createPartitions(Map.of("lensq.updates", NewPartitions.increaseTo(3)))
                .all());
        lensq.send("updates", 2, System.currentTimeMillis(), "{\"model\":\"added\",\"values\":[1],\"target\":2}");

        assertThat(client.solve("added").get("rowCount").asInt()).isEqualTo(1);
    }

    @Test
    @Tag("slow")
    void observationsOnARecreatedTopicDoNotOverwriteTheOldOnes() {
        String observation = "{\"model\":\"m\",\"values\":[1],\"target\":%d}";
        try (Deployment before = new Deployment(broker, folder, "recreated").start()) {
            before.send("updates", 0, System.currentTimeMillis(), observation.formatted(1));
            before.client().solve("m");
            before.stop();
            Deployment.await(
                    before.admin.deleteTopics(List.of("recreated.updates")).all());
            Patience.until(
                    "the topic is gone",
                    () -> !Deployment.await(before.admin.listTopics().names()).contains("recreated.updates"));
        }
        try (Deployment after = new Deployment(broker, folder, "recreated").start()) {
            assertThat(after.send("updates", 0, System.currentTimeMillis(), observation.formatted(3)))
                    .isZero();
            assertThat(after.client().solve("m").at("/coefficients/0").asDouble())
                    .isCloseTo((1 + 3) / 2.0, within(1e-12));

            after.client().update("m", "@0:0", Map.of("op", "delete"));
            assertThat(after.client().solve("m").at("/coefficients/0").asDouble())
                    .isEqualTo(3);
        }
    }
}
