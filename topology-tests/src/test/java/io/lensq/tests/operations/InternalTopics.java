package io.lensq.tests.operations;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;

/** Shows what an application has committed to its changelogs and inboxes, in stored format 1. */
final class InternalTopics implements AutoCloseable {
    private final String prefix;
    private final Consumer<byte[], byte[]> consumer;

    InternalTopics(String prefix, Map<String, ?> connection) {
        this.prefix = prefix;
        Map<String, Object> config = new HashMap<>(connection);
        // It reads the application's offsets, but neither joins its group nor commits.
        config.put("group.id", prefix);
        config.put("enable.auto.commit", false);
        config.put("isolation.level", "read_committed");
        config.put("auto.offset.reset", "earliest");
        config.put("fetch.max.wait.ms", 20);
        consumer = new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    /** The keys that a store holds, each as {@code partition:key} with one character for each byte. */
    Set<String> keys(String store) {
        Set<String> keys = new HashSet<>();
        for (ConsumerRecord<byte[], byte[]> record : changelog(store)) {
            String key = record.partition() + ":" + new String(record.key(), StandardCharsets.ISO_8859_1);
            if (record.value() == null) {
                keys.remove(key);
            } else {
                keys.add(key);
            }
        }
        return keys;
    }

    /** Every write to a store that compaction has not yet removed. */
    List<ConsumerRecord<byte[], byte[]>> changelog(String store) {
        consumer.seekToBeginning(assign(prefix + "-" + store + "-changelog"));
        return readToEnd();
    }

    /** The tag of each unread message in an inbox. It is the byte after the format version. */
    List<Character> unreadTags(String inbox) {
        // A partition that is newly assigned starts at the group's committed offset.
        assign(inbox);
        return readToEnd().stream().map(record -> (char) record.value()[1]).toList();
    }

    private Set<TopicPartition> assign(String topic) {
        Set<TopicPartition> partitions = consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .collect(Collectors.toSet());
        consumer.unsubscribe();
        consumer.assign(partitions);
        return partitions;
    }

    private List<ConsumerRecord<byte[], byte[]>> readToEnd() {
        Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        Patience.until("the end of " + ends.keySet() + " is read", () -> {
            consumer.poll(Duration.ofMillis(50)).forEach(records::add);
            return ends.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
        });
        return records;
    }

    @Override
    public void close() {
        consumer.close();
    }
}
