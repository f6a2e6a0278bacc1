package io.lensq.tests.operations;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Hides a partition's new records from another process, so that they are still unread when it stops. A file in that
 * process's working folder names each such partition.
 */
public final class HeldPartitions implements ConsumerInterceptor<byte[], byte[]> {
    static void hold(Path workingFolder, String topic, int... partitions) throws IOException {
        for (int partition : partitions) {
            Files.createFile(workingFolder.resolve(marker(new TopicPartition(topic, partition))));
        }
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> fetched) {
        Map<TopicPartition, List<ConsumerRecord<byte[], byte[]>>> records = new HashMap<>();
        fetched.partitions().forEach(partition -> records.put(partition, fetched.records(partition)));
        // Streams commits these offsets, so they must be hidden together with the records.
        Map<TopicPartition, OffsetAndMetadata> nextOffsets = new HashMap<>(fetched.nextOffsets());
        for (TopicPartition partition : fetched.nextOffsets().keySet()) {
            if (Files.exists(marker(partition))) {
                records.remove(partition);
                nextOffsets.remove(partition);
            }
        }
        return new ConsumerRecords<>(records, nextOffsets);
    }

    private static Path marker(TopicPartition partition) {
        return Path.of(partition + ".held");
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void configure(Map<String, ?> config) {}

    @Override
    public void close() {}
}
