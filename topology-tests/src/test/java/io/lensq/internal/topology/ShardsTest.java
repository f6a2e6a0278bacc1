package io.lensq.internal.topology;

import static io.lensq.internal.topology.Application.SHARDS;
import static io.lensq.internal.topology.DriverTest.assertValues;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.lensq.avro.Reply;
import io.lensq.avro.Solution;
import io.lensq.client.Commands;
import io.lensq.client.Updates;
import io.lensq.internal.topology.admin.Brokers;
import io.lensq.internal.topology.admin.InboxTrimmer;
import io.lensq.streams.LensqTopology;
import io.lensq.tests.operations.TestBroker;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only a real broker can show: several shards, several partitions, transactions and restoring. */
class ShardsTest {
    @TempDir
    static Path folder;

    private static TestBroker broker;
    private static Application lensq;

    @BeforeAll
    static void start() {
        broker = TestBroker.start(folder.resolve("broker"), Map.of());
        lensq = new Application(broker.bootstrapServers(), folder, "lensq");
        lensq.start();
    }

    @AfterAll
    static void stop() {
        lensq.close();
        broker.close();
    }

    @Test
    void aSolveSeesEveryAcknowledgedUpdateWhateverItsPartition() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] a = new double[60][5];
        double[] b = new double[60];
        for (int round = 0; round < 5; round++) {
            for (int update = 0; update < 3000; update++) {
                int i = random.nextInt(60);
                int j = random.nextInt(5);
                a[i][j] += 1;
                b[i] += j + i % 2;
                lensq.send(
                        random.nextInt(SHARDS),
                        Updates.row("sums", i).value(j, 1).target(j + i % 2).add());
            }

            assertValues(
                    lensq.solve("sums", Map.of()).getCoefficients(),
                    new QRDecomposition(new Array2DRowRealMatrix(a))
                            .getSolver()
                            .solve(new ArrayRealVector(b))
                            .toArray());
        }
    }

    @Test
    void aSeedGivesTheSameSolutionInWhateverOrderTheRowsArrive() {
        for (int i = 0; i < 3000; i++) {
            sendWave("forwards", i % SHARDS, i);
            sendWave("backwards", 0, 2999 - i);
            if (i % 1100 == 1000) {
                lensq.solve("backwards", Map.of());
            }
        }
        Map<String, ?> options = Map.of("sampleRows", 200, "seed", 5);

        Solution forwards = lensq.solve("forwards", options);

        assertThat(forwards.getRead()).isEqualTo("rows");
        assertThat(lensq.solve("backwards", options).getCoefficients()).isEqualTo(forwards.getCoefficients());
    }

    private static void sendWave(String model, int partition, int i) {
        lensq.send(
                partition,
                Updates.row(model, i)
                        .values(new double[] {Math.sin(i), Math.cos(i)})
                        .target(i % 3)
                        .set());
    }

    @Test
    void aWindowFollowsTheNewestUpdateOnAnyShard() {
        lensq.ask(Commands.configure("drift", Map.of("window", "1m")));
        long now = System.currentTimeMillis();
        for (int i = 0; i <= 30; i++) {
            byte[] value = lensq.record(
                            0, Updates.row("drift", i).value(0, 1).target(i).set())
                    .value();
            lensq.send(new ProducerRecord<>(lensq.topics.updates(), 0, i < 30 ? now - 61_000 : now, null, value));
        }

        assertValues(lensq.solve("drift", Map.of()).getCoefficients(), 30);
    }

    @Test
    void anImplicitSolutionOutlivesUpdatesAndARestartWhileAbortedUpdatesNeverCount() throws Exception {
        lensq.ask(Commands.configure("wide", Map.of("solveEvery", "never", "sampleRows", 30, "sampleColumns", 100)));
        for (int i = 0; i < 12; i++) {
            lensq.send(
                    0,
                    Updates.row("wide", i)
                            .values(new SplittableRandom(i).doubles(2000).toArray())
                            .target(i)
                            .set());
        }
        Solution solution = lensq.solve("wide", Map.of());
        double[] x = new double[3];
        solution.getRowWeights().forEach((row, weight) -> {
            SplittableRandom entries = new SplittableRandom(Integer.parseInt(row));
            IntStream.range(0, 3).forEach(j -> x[j] += (Double) weight * entries.nextDouble());
        });
        IntStream.range(0, 12).forEach(i -> lensq.send(0, Updates.row("wide", i).delete()));
        lensq.send(0, Updates.row("other", 0).value(0, 1).target(1).set());
        lensq.solve("other", Map.of());

        lensq.stop();
        try (KafkaProducer<byte[], byte[]> transactional = new KafkaProducer<>(
                Map.of("bootstrap.servers", broker.bootstrapServers(), "transactional.id", "t"),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            transactional.initTransactions();
            transactional.beginTransaction();
            transactional
                    .send(lensq.record(1, Updates.row("other", 0).target(2).set()))
                    .get();
            transactional.commitTransaction();
            transactional.beginTransaction();
            transactional
                    .send(lensq.record(2, Updates.row("other", 0).target(100).add()))
                    .get();
            transactional.abortTransaction();
        }
        lensq.start();

        Reply query = lensq.ask(Commands.query("wide", List.of("0", "1", "2")));
        assertThat(solution.getRead()).isEqualTo("rows+columns");
        assertThat(query.getVersion()).isEqualTo(solution.getVersion());
        assertValues(query.getValues(), x);
        assertValues(lensq.solve("other", Map.of()).getCoefficients(), 2);
    }

    @Test
    void processedRecordsLeaveTheInboxes() throws Exception {
        IntStream.range(0, 100).forEach(i -> sendWave("trimmed", 0, i));
        lensq.solve("trimmed", Map.of());
        try (Brokers brokers = new Brokers(lensq.config, "")) {
            List<TopicPartition> partitions = brokers.partitionsOf(lensq.topics.shardInbox());
            Map<TopicPartition, Long> processed = brokers.committedOffsets(partitions);

            new InboxTrimmer(brokers, lensq.topics).run();

            var starts = brokers.admin()
                    .listOffsets(partitions.stream().collect(Collectors.toMap(p -> p, p -> OffsetSpec.earliest())))
                    .all()
                    .get();
            assertThat(partitions)
                    .allSatisfy(p ->
                            assertThat(starts.get(p).offset()).isPositive().isGreaterThanOrEqualTo(processed.get(p)));
        }
    }

    @Test
    void anotherNumberOfShardsOrANewerFormatIsRefused() {
        try (Application other = new Application(broker.bootstrapServers(), folder, "newer");
                LensqTopology moreShards = other.build(SHARDS + 1);
                LensqTopology sameShards = other.build(SHARDS)) {
            other.send(new ProducerRecord<>(other.topics.models(), new byte[] {'m'}, new byte[] {2}));
            other.producer.flush();

            assertThatThrownBy(moreShards::createTopics).hasMessageContaining("--shards " + SHARDS);
            assertThatThrownBy(sameShards::createTopics).hasMessageContaining("has format 2");
        }
    }

    @Test
    void aGroupThatHasLostItsOffsetsIsRefused() {
        sendWave("listed", 0, 1);
        lensq.solve("listed", Map.of());
        Map<String, Object> forgetful = new HashMap<>(lensq.config);
        forgetful.put("application.id", "a-group-without-offsets");

        try (LensqTopology topology =
                LensqTopology.builder(forgetful).shards(SHARDS).build()) {
            assertThatThrownBy(topology::createTopics).hasMessageContaining("has no offsets");
        }
    }

    /** The file holds what a running application had written to its topics; its head says what that was. */
    @Test
    void theStateOfFormatOneOpensWhole() throws Exception {
        try (Application old = new Application(broker.bootstrapServers(), folder, "old")) {
            fixture("format-1.txt").forEach(old::send);
            old.producer.flush();
            old.start();

            assertValues(old.replyTo("queued").getSolution().getCoefficients(), 3, 0.5);
            assertThat(old.replyTo("queued").getVersion()).isEqualTo(2);
            assertThat(old.replyTo("queued").getSolution().getRidge()).isEqualTo(1);
            assertValues(old.ask(Commands.query("wide", List.of("0", "1"))).getValues(), 1.0 / 300, 1.0 / 300);
            assertValues(old.ask(Commands.query("long", List.of("0"))).getValues(), 2.0 / 300);
            assertThat(old.solve("wide", Map.of()).getEntryCount()).isEqualTo(299);
            Solution tall = old.solve("tall", Map.of("sampleRows", 20));
            assertThat(tall.getRowCount()).isEqualTo(450);
            assertThat(tall.getRowsWithoutTarget()).isEqualTo(1);
            assertValues(tall.getCoefficients(), 4);
        }
    }

    private static List<ProducerRecord<byte[], byte[]>> fixture(String name) throws IOException {
        try (InputStream file = ShardsTest.class.getResourceAsStream(name)) {
            HexFormat hex = HexFormat.of();
            return new String(file.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.split(" ", 4))
                    .map(f -> new ProducerRecord<>(f[0], Integer.valueOf(f[1]), hex.parseHex(f[2]), hex.parseHex(f[3])))
                    .toList();
        }
    }
}
