package io.lensq.tests.operations;

import static org.assertj.core.api.Assertions.assertThat;

import io.lensq.internal.topology.admin.Brokers;
import io.lensq.internal.topology.admin.InputTrimmer;
import io.lensq.internal.topology.admin.Loss;
import io.lensq.internal.topology.admin.LostRecords;
import io.lensq.internal.topology.admin.SharedNotes;
import io.lensq.internal.topology.task.Topics;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What stays on the input topics, what goes, and what lensq says of records that went unread. */
class RetentionTest {
    private static final long NOW = System.currentTimeMillis();

    @TempDir
    static Path folder;

    private static TestBroker broker;

    @BeforeAll
    static void startBroker() {
        broker = TestBroker.start(
                folder.resolve("broker"),
                Map.of(
                        "log.retention.check.interval.ms",
                        "100",
                        "log.initial.task.delay.ms",
                        "0",
                        "log.message.timestamp.after.max.ms",
                        "" + Long.MAX_VALUE));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @Test
    void oldRecordsWaitOnTheTopicsOfTheReleaseAndGoOnlyOnceTheyAreRead() {
        try (Deployment lensq = new Deployment(broker, folder, "old")) {
            for (String topic : List.of("updates", "commands", "unprotected")) {
                lensq.create(lensq.topic(topic), topic.equals("updates") ? 3 : 1, Map.of());
            }
            lensq.setUpTopics(Map.of());
            lensq.sendRow(0, daysAgo(30), "a");
            lensq.sendRow(0, daysAgo(15), "b");
            // Under the release, this one could share a segment with a record of six days later.
            lensq.sendRow(0, daysAgo(12), "c");
            lensq.sendRow(0, daysAgo(30), "d");
            lensq.sendRow(1, NOW * 1000, "microseconds");
            lensq.sendRow(1, daysAgo(30), "e");
            lensq.sendRow(1, NOW, "f");
            lensq.send("commands", 0, daysAgo(30), "{\"id\":\"late\",\"model\":\"m\",\"command\":\"solve\"}");
            lensq.send("unprotected", 0, daysAgo(30), "");
            Patience.until("the broker's retention has run", () -> lensq.logStart("unprotected", 0) == 1);
            trim(lensq, Optional.empty());

            lensq.start();
            assertThat(lensq.client().reply("late").at("/solution/rowCount").asInt())
                    .isEqualTo(7);
            lensq.stop();
            lensq.sendRow(2, daysAgo(30), "unread");
            trim(lensq, Optional.empty());

            assertThat(IntStream.range(0, 3).mapToLong(partition -> lensq.logStart("updates", partition)))
                    .containsExactly(2L, 2L, 0L);
            assertThat(lensq.logStart("commands", 0)).isEqualTo(1);
            trim(lensq, Optional.of(Duration.ofDays(1)));
            assertThat(lensq.logStart("updates", 0)).isEqualTo(4);
        }
    }

    @Test
    void aTopicThatItsOperatorKeepsForEverIsNotTrimmed() {
        try (Deployment lensq = new Deployment(broker, folder, "kept")) {
            lensq.create("kept.updates", 1, Map.of("retention.ms", "-1"));
            lensq.setUpTopics(Map.of()).sendRow(0, daysAgo(30), "a");
            Deployment.await(lensq.admin
                    .alterConsumerGroupOffsets(
                            "kept", Map.of(new TopicPartition("kept.updates", 0), new OffsetAndMetadata(1)))
                    .all());

            trim(lensq, Optional.of(Duration.ofDays(1)));

            assertThat(lensq.logStart("updates", 0)).isZero();
        }
    }

    @Test
    void lostRecordsAreReportedThroughRestartsUntilTheyAreAcknowledged() {
        try (Deployment lensq = new Deployment(broker, folder, "lost").setUpTopics(Map.of())) {
            IntStream.range(0, 5).forEach(row -> lensq.sendRow(1, NOW, row));
            deleteBefore(lensq, 1, 3);
            assertThat(lensq.start().client().solve("m").get("rowCount").asInt())
                    .isEqualTo(2);
            lensq.stop();

            // The committed offset is now past the gap, so only lensq's own note tells of it.
            assertThat(lensq.start().client().solve("m").get("warnings").toString())
                    .contains("3 records of lost.updates");
            assertThat(lensq.routes().metric("lensq_lost_records{topic=\"lost.updates\"}"))
                    .isEqualTo(3);
            assertThat(lensq.routes().get("")).contains("lost.updates, partition 1, offsets 0 to 2");

            assertThat(lensq.run("losses", "--json", "--acknowledge").result())
                    .isEqualToIgnoringNewLines(
                            "{\"topic\":\"lost.updates\",\"partition\":1,\"firstOffset\":0,\"lastOffset\":2}");
            assertThat(lensq.client().solve("m").get("warnings").toString()).doesNotContain("lost.updates");
            assertThat(lensq.routes().metric("lensq_lost_records{topic=\"lost.updates\"}"))
                    .isZero();
        }
    }

    @Test
    void aRouterReportsAGapThatItMeetsButNotOneThatItHadCommitted() {
        try (Deployment lensq = new Deployment(broker, folder, "gap").setUpTopics(Map.of());
                Brokers brokers = new Brokers(lensq.connection(), "gap")) {
            Topics topics = new Topics("gap");
            TopicPartition partition = new TopicPartition(topics.updates(), 0);
            LostRecords lost = new LostRecords(brokers, topics, new SharedNotes(brokers, topics));
            IntStream.range(0, 40).forEach(row -> lensq.sendRow(0, NOW, row));
            // As when offset 1 is a transaction marker.
            Deployment.await(lensq.admin
                    .alterConsumerGroupOffsets("gap", Map.of(partition, new OffsetAndMetadata(2)))
                    .all());
            deleteBefore(lensq, 0, 2);
            lost.search();

            lost.checkGap(partition, OptionalLong.of(1), 2);
            assertThat(lost.outstanding()).isEmpty();

            deleteBefore(lensq, 0, 39);
            lost.checkGap(partition, OptionalLong.of(3), 39);
            assertThat(lost.outstanding()).containsExactly(new Loss("gap.updates", 0, 3, 39));
        }
    }

    private static void deleteBefore(Deployment lensq, int partition, long offset) {
        TopicPartition updates = new TopicPartition(lensq.topic("updates"), partition);
        Deployment.await(lensq.admin
                .deleteRecords(Map.of(updates, RecordsToDelete.beforeOffset(offset)))
                .all());
    }

    private static void trim(Deployment lensq, Optional<Duration> retention) {
        try (Brokers brokers = new Brokers(lensq.connection(), lensq.prefix)) {
            new InputTrimmer(brokers, new Topics(lensq.prefix), retention, () -> NOW).run();
        }
    }

    private static long daysAgo(int days) {
        return NOW - Duration.ofDays(days).toMillis();
    }
}
