package io.lensq.follow.plan;

import io.lensq.common.Failure;
import io.lensq.connection.Application;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Reads the records of a sample from a topic. */
public final class SampleReader {
    /** Enough to tell a category of a hundred values from free text, and to meet a field that is rarely set. */
    private static final int RECORDS = 10_000;

    /** As trees, records take about ten times their bytes. A schema is dropped once read, and counts all the same. */
    private static final long BYTES = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 40);

    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Application application;
    private final String topic;
    private final List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
    private final Map<TopicPartition, Long> readUpTo = new HashMap<>();

    public SampleReader(Application application, String topic) {
        this.application = application;
        this.topic = topic;
    }

    /** The first records of each partition. */
    public List<ConsumerRecord<byte[], byte[]>> head() {
        records.clear();
        readUpTo.clear();
        return read(false);
    }

    /** Those read so far and the last ones, which have the columns that a table gained after its first records. */
    public List<ConsumerRecord<byte[], byte[]>> withTail() {
        return read(true);
    }

    private List<ConsumerRecord<byte[], byte[]>> read(boolean fromEnd) {
        List<TopicPartition> partitions = application.cluster().partitions(topic);
        try (KafkaConsumer<byte[], byte[]> consumer = application.newConsumer(new ByteArrayDeserializer())) {
            Map<TopicPartition, Long> starts = consumer.beginningOffsets(partitions);
            Map<TopicPartition, Long> ends = consumer.endOffsets(partitions);
            List<TopicPartition> filled = partitions.stream()
                    .filter(partition -> ends.getOrDefault(partition, 0L) > starts.getOrDefault(partition, 0L))
                    .toList();
            int share = Math.max(1, RECORDS / Math.max(1, filled.size()));
            for (TopicPartition partition : filled) {
                long next = Math.max(starts.getOrDefault(partition, 0L), readUpTo.getOrDefault(partition, 0L));
                long end = ends.getOrDefault(partition, 0L);
                consumer.assign(List.of(partition));
                consumer.seek(partition, fromEnd ? Math.max(next, end - share) : next);
                take(consumer, partition, end, share, BYTES / filled.size());
            }
        }
        return List.copyOf(records);
    }

    private void take(
            KafkaConsumer<byte[], byte[]> consumer, TopicPartition partition, long end, int count, long bytes) {
        int recordsLeft = count;
        long bytesLeft = bytes;
        for (long start = System.nanoTime(); consumer.position(partition) < end; ) {
            if (System.nanoTime() - start > PATIENCE.toNanos()) {
                throw Failure.of("The topic " + topic + " cannot be read. Check the brokers.");
            }
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(Duration.ofMillis(50))) {
                records.add(record);
                readUpTo.put(partition, record.offset() + 1);
                bytesLeft -= record.serializedValueSize();
                if (--recordsLeft == 0 || bytesLeft < 0) {
                    return;
                }
            }
        }
    }
}
