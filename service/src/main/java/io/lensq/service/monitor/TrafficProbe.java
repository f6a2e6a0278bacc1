package io.lensq.service.monitor;

import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks the brokers how far the group has come, as kafka-consumer-groups would. One thread samples; any may read. */
final class TrafficProbe {
    static final Duration INTERVAL = Duration.ofSeconds(2);

    private static final Logger LOG = LoggerFactory.getLogger(TrafficProbe.class);
    private static final int KEPT = 150;
    private static final int TIMEOUT_MILLIS = 10_000;

    private final Topics topics;
    private final Deque<Traffic> history = new ArrayDeque<>();
    private volatile boolean brokerAnswers = true;
    private @Nullable Progress previous;

    private record Progress(Instant at, long updates) {}

    TrafficProbe(Topics topics) {
        this.topics = topics;
    }

    /** The last five minutes, oldest first. */
    synchronized List<Traffic> history() {
        return List.copyOf(history);
    }

    /** NaN while it is not known. */
    synchronized double lag(String topic) {
        return history.isEmpty() || !brokerAnswers
                ? Double.NaN
                : history.getLast().lagByTopic().getOrDefault(topic, 0L);
    }

    boolean brokerAnswers() {
        return brokerAnswers;
    }

    void sample(Admin admin) {
        try {
            keep(measure(admin));
            brokerAnswers = true;
        } catch (ExecutionException e) {
            brokerAnswers = !(e.getCause() instanceof TimeoutException);
            LOG.debug("The lag could not be measured", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private Traffic measure(Admin admin) throws ExecutionException, InterruptedException {
        Set<TopicPartition> partitions = admin
                .describeTopics(topics.sources(), new DescribeTopicsOptions().timeoutMs(TIMEOUT_MILLIS))
                .allTopicNames()
                .get()
                .values()
                .stream()
                .flatMap(topic -> topic.partitions().stream().map(p -> new TopicPartition(topic.name(), p.partition())))
                .collect(Collectors.toSet());
        Map<TopicPartition, OffsetAndMetadata> committed = admin.listConsumerGroupOffsets(
                        topics.prefix(), new ListConsumerGroupOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                .partitionsToOffsetAndMetadata()
                .get();
        Instant now = Instant.now();
        Map<TopicPartition, Long> positions = offsets(admin, partitions, OffsetSpec.earliest());
        committed.forEach((partition, offset) -> {
            if (offset != null) {
                positions.computeIfPresent(partition, (key, oldest) -> Math.max(oldest, offset.offset()));
            }
        });
        Map<String, Long> lag = new HashMap<>();
        offsets(admin, partitions, OffsetSpec.latest())
                .forEach((partition, end) -> lag.merge(
                        partition.topic(), Math.max(0, end - positions.getOrDefault(partition, end)), Long::sum));
        long updates = positions.entrySet().stream()
                .filter(position -> position.getKey().topic().equals(topics.updates()))
                .mapToLong(Map.Entry::getValue)
                .sum();
        return new Traffic(now, rateUpTo(new Progress(now, updates)), Map.copyOf(lag));
    }

    private static Map<TopicPartition, Long> offsets(Admin admin, Set<TopicPartition> partitions, OffsetSpec which)
            throws ExecutionException, InterruptedException {
        Map<TopicPartition, ListOffsetsResultInfo> found = admin.listOffsets(
                        partitions.stream().collect(Collectors.toMap(partition -> partition, partition -> which)),
                        new ListOffsetsOptions().timeoutMs(TIMEOUT_MILLIS))
                .all()
                .get();
        Map<TopicPartition, Long> offsets = new HashMap<>();
        found.forEach((partition, info) -> offsets.put(partition, info.offset()));
        return offsets;
    }

    private double rateUpTo(Progress now) {
        Progress before = previous;
        previous = now;
        if (before == null) {
            return 0;
        }
        long millis = Math.max(1, Duration.between(before.at(), now.at()).toMillis());
        return Math.max(0, now.updates() - before.updates()) * 1000.0 / millis;
    }

    private synchronized void keep(Traffic traffic) {
        history.addLast(traffic);
        if (history.size() > KEPT) {
            history.removeFirst();
        }
    }
}
