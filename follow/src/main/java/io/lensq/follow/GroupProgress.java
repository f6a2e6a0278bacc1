package io.lensq.follow;

import io.lensq.connection.Application;
import io.lensq.connection.kafka.Cluster;
import io.lensq.follow.monitor.FollowCount;
import io.lensq.follow.monitor.FollowMetrics;
import io.lensq.follow.monitor.ThrottledWarnings;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.jspecify.annotations.Nullable;

/** How far a follower's consumer group has come, as the brokers tell it. For one thread. */
final class GroupProgress implements AutoCloseable {
    private static final Duration PROBE = Duration.ofMillis(50);
    private static final int IDLE_PROBES = 10;

    private final Application application;
    private final Cluster cluster;
    private final String group;
    private final Map<TopicPartition, Long> reportedLostUpTo = new HashMap<>();
    private Map<TopicPartition, Long> committedBefore = Map.of();
    private @Nullable KafkaConsumer<byte[], byte[]> prober;

    GroupProgress(Application application, String group) {
        this.application = application;
        this.cluster = application.cluster();
        this.group = group;
    }

    /** Under read_committed the ends leave out transactions that are still open. */
    static Map<TopicPartition, Long> ends(Cluster cluster, String topic, IsolationLevel isolation) {
        return offsets(cluster, cluster.partitions(topic), OffsetSpec.latest(), isolation);
    }

    /** The offsets that are left to process. */
    long lag(String topic) {
        Map<TopicPartition, Long> committed = committed();
        Map<TopicPartition, Long> ends = ends(cluster, topic, IsolationLevel.READ_COMMITTED);
        long lag = 0;
        for (Map.Entry<TopicPartition, Long> start : starts(ends.keySet()).entrySet()) {
            long next = Math.max(start.getValue(), committed.getOrDefault(start.getKey(), 0L));
            lag += Math.max(0, ends.getOrDefault(start.getKey(), 0L) - next);
        }
        return lag;
    }

    /** Whether the topic has deleted any record. */
    boolean hasLostHead(String topic) {
        return starts(cluster.partitions(topic)).values().stream().anyMatch(start -> start > 0);
    }

    /** Kafka Streams would skip what retention has deleted without a word. */
    void reportLosses(String topic, FollowMetrics metrics, ThrottledWarnings warnings) {
        // In this order, since an offset that is committed meanwhile was not lost.
        Map<TopicPartition, Long> starts = starts(cluster.partitions(topic));
        Map<TopicPartition, Long> committed = committed();
        starts.forEach((partition, start) -> {
            long next =
                    Math.max(committed.getOrDefault(partition, start), reportedLostUpTo.getOrDefault(partition, 0L));
            if (next < start) {
                reportedLostUpTo.put(partition, start);
                metrics.count(FollowCount.LOST_OFFSETS, start - next);
                warnings.report(
                        "lost",
                        "Offsets " + next + " to " + (start - 1) + " of " + topic + "/" + partition.partition()
                                + " were deleted before they were read, so the model lacks their changes. Raise the topic's"
                                + " retention. For a table, take a new snapshot and pass --restart.");
            }
        });
    }

    /** Frees the disk of a topic that keeps its records until they are processed. */
    void deleteProcessed(String topic) {
        Map<TopicPartition, RecordsToDelete> processed = new HashMap<>();
        committed().forEach((partition, offset) -> {
            if (partition.topic().equals(topic)) {
                processed.put(partition, RecordsToDelete.beforeOffset(offset));
            }
        });
        cluster.await(cluster.admin().deleteRecords(processed).all());
    }

    /** Whether every record before these offsets is processed, and its output committed. */
    boolean hasPassed(Map<TopicPartition, Long> ends) {
        Map<TopicPartition, Long> committed = committed();
        // A look at the records costs a fetch, so it waits until the group stands still.
        boolean still = committed.equals(committedBefore);
        committedBefore = committed;
        return ends.entrySet().stream().allMatch(end -> {
            long next = committed.getOrDefault(end.getKey(), 0L);
            return next >= end.getValue() || (still && holdsNoRecord(end.getKey(), next, end.getValue()));
        });
    }

    /** The offsets of transaction markers, and of aborted or deleted records, may never be committed. */
    private boolean holdsNoRecord(TopicPartition partition, long from, long to) {
        if (prober == null) {
            prober = application.newConsumer(new ByteArrayDeserializer());
        }
        prober.assign(List.of(partition));
        prober.seek(partition, from);
        for (int idle = 0; idle < IDLE_PROBES && prober.position(partition) < to; ) {
            long before = prober.position(partition);
            Iterator<ConsumerRecord<byte[], byte[]>> records =
                    prober.poll(PROBE).iterator();
            if (records.hasNext()) {
                return records.next().offset() >= to;
            }
            idle = prober.position(partition) > before ? 0 : idle + 1;
        }
        return prober.position(partition) >= to;
    }

    private Map<TopicPartition, Long> committed() {
        Map<TopicPartition, Long> committed = new HashMap<>();
        cluster.await(cluster.admin().listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata())
                .forEach((partition, offset) -> {
                    if (offset != null) {
                        committed.put(partition, offset.offset());
                    }
                });
        return committed;
    }

    private Map<TopicPartition, Long> starts(Collection<TopicPartition> partitions) {
        return offsets(cluster, partitions, OffsetSpec.earliest(), IsolationLevel.READ_UNCOMMITTED);
    }

    private static Map<TopicPartition, Long> offsets(
            Cluster cluster, Collection<TopicPartition> partitions, OffsetSpec which, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> asked =
                partitions.stream().collect(Collectors.toMap(each -> each, each -> which));
        return cluster
                .await(cluster.admin()
                        .listOffsets(asked, new ListOffsetsOptions(isolation))
                        .all())
                .entrySet()
                .stream()
                .collect(Collectors.toMap(
                        Map.Entry::getKey, found -> found.getValue().offset()));
    }

    @Override
    public void close() {
        if (prober != null) {
            prober.close(CloseOptions.timeout(Duration.ZERO));
        }
    }
}
