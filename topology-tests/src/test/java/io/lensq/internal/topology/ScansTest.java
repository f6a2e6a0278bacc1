package io.lensq.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.avro.Solution;
import io.lensq.client.Commands;
import io.lensq.client.Updates;
import io.lensq.internal.topology.message.Question;
import io.lensq.internal.topology.message.ToShard;
import io.lensq.tests.operations.TestBroker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scans of many rows on a real broker, beside updates and across a change of owner. */
class ScansTest {
    /** More on each shard than one question reads. */
    private static final int ROWS = 66_000;

    @TempDir
    Path folder;

    /** Column j is in every tenth row, with the value 2 and the target 2·slope·j, so its coefficient is slope·j. */
    private static void send(Application lensq, int from, int to, int slope) {
        for (int i = from; i < to; i++) {
            lensq.send(
                    i % Application.SHARDS,
                    Updates.row("m", i)
                            .value(i % 10, 2)
                            .target(2.0 * slope * (i % 10))
                            .set());
        }
    }

    private static void assertSlope(Solution solution, String route, int rows) {
        assertThat(solution.getRoute()).isEqualTo(route);
        assertThat(solution.getRowCount()).isEqualTo(rows);
        DriverTest.assertValues(solution.getCoefficients(), 0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
    }

    @Test
    void everyRouteSeesAllRowsAndASolveOutlivesItsInstance() throws Exception {
        try (TestBroker broker = TestBroker.start(folder.resolve("broker"), Map.of());
                Application lensq = new Application(broker.bootstrapServers(), folder, "lensq");
                Admin admin = Admin.create(Map.of("bootstrap.servers", broker.bootstrapServers()))) {
            lensq.start();
            lensq.ask(Commands.configure("m", Map.of("solveEvery", "never")));
            send(lensq, 0, ROWS, 1);
            assertSlope(lensq.solve("m", Map.of()), "whole", ROWS);

            lensq.ask(Commands.configure("m", Map.of("route", "sums")));
            String building = lensq.send(Commands.solve("m"));
            send(lensq, 0, 5000, 7);
            lensq.replyTo(building);
            send(lensq, 0, 5000, 1);
            send(lensq, ROWS, ROWS + 100, 1);
            String interrupted = interruptedSolve(lensq, broker.bootstrapServers());
            assertSlope(lensq.replyTo(interrupted).getSolution(), "passes", ROWS + 100);
            assertSlope(lensq.solve("m", Map.of()), "sums", ROWS + 100);

            // With no input, every shard must still come to commit an offset of its own, by which Kafka can fence it.
            lensq.stop();
            Map<TopicPartition, Long> before = shardOffsets(admin, lensq);
            lensq.start();
            for (int looks = 0;
                    !Collections.disjoint(shardOffsets(admin, lensq).entrySet(), before.entrySet());
                    looks++) {
                assertThat(looks).as("looks at offsets that stand still").isLessThan(1200);
                Thread.sleep(100);
            }
            assertThat(before).hasSize(Application.SHARDS);
        }
    }

    /** Restarts the instance once the solve has asked for its first scan, and sees the next one ask for it again. */
    private static String interruptedSolve(Application lensq, String servers) {
        try (KafkaConsumer<byte[], byte[]> inbox = new KafkaConsumer<>(
                Map.of("bootstrap.servers", servers), new ByteArrayDeserializer(), new ByteArrayDeserializer())) {
            TopicPartition shard = new TopicPartition(lensq.topics.shardInbox(), 0);
            inbox.assign(List.of(shard));
            inbox.seek(shard, inbox.endOffsets(List.of(shard)).get(shard));
            String id = lensq.send(Commands.solve("m", Map.of("route", "passes", "ridge", 1e-9, "tolerance", 1e-12)));
            awaitScan(inbox);
            lensq.stop();
            inbox.seek(shard, inbox.endOffsets(List.of(shard)).get(shard));
            lensq.start();
            awaitScan(inbox);
            return id;
        }
    }

    private static void awaitScan(KafkaConsumer<byte[], byte[]> inbox) {
        for (int polls = 0; polls < 12_000; polls++) {
            for (ConsumerRecord<byte[], byte[]> record : inbox.poll(Duration.ofMillis(10))) {
                if (ToShard.read(record.value()) instanceof ToShard.Ask ask
                        && ask.question() instanceof Question.Scan) {
                    return;
                }
            }
        }
        throw new AssertionError("No shard was asked for a scan.");
    }

    private static Map<TopicPartition, Long> shardOffsets(Admin admin, Application lensq) throws Exception {
        return admin.listConsumerGroupOffsets("host-of-lensq").partitionsToOffsetAndMetadata().get().entrySet().stream()
                .filter(offset -> offset.getKey().topic().equals(lensq.topics.shardInbox()))
                .collect(Collectors.toMap(
                        Map.Entry::getKey, offset -> offset.getValue().offset()));
    }
}
