package io.lensq.internal.topology.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/**
 * A set of short texts that only grows, shared by all instances as the keys of a compacted topic. Adding one twice does
 * no harm, so it needs no transaction, and a release passes over those that it does not know. Without the topic the
 * set lasts as long as this process. Thread-safe.
 */
public final class SharedNotes {
    /** Kafka's default for one request. */
    private static final Duration LONGEST_READ = Duration.ofSeconds(30);

    private final Brokers brokers;
    private final TopicPartition partition;
    private final Set<String> notes = ConcurrentHashMap.newKeySet();
    private volatile long readUpTo;

    public SharedNotes(Brokers brokers, Topics topics) {
        this.brokers = brokers;
        this.partition = new TopicPartition(topics.notes(), 0);
    }

    /** What follows the prefix, in each note that starts with it. */
    List<String> after(String prefix) {
        return notes.stream()
                .filter(note -> note.startsWith(prefix))
                .map(note -> note.substring(prefix.length()))
                .toList();
    }

    /** Returns once the brokers have the note; true if it is new to this instance. */
    synchronized boolean add(String note) {
        if (notes.contains(note)) {
            return false;
        }
        if (end().isPresent()) {
            try (Producer<byte[], byte[]> writer = brokers.newWriter()) {
                Brokers.await(
                        writer.send(new ProducerRecord<>(partition.topic(), 0, note.getBytes(UTF_8), new byte[0])));
            }
        }
        return notes.add(note);
    }

    /** Takes in every note that has been added until now. */
    void refresh() {
        long end = end().orElse(0);
        if (end > readUpTo) {
            readTo(end);
        }
    }

    private OptionalLong end() {
        try {
            return OptionalLong.of(brokers.endOffsets(partition.topic()).getOrDefault(partition, 0L));
        } catch (UnknownTopicOrPartitionException | TopicAuthorizationException e) {
            return OptionalLong.empty();
        }
    }

    private synchronized void readTo(long end) {
        if (end <= readUpTo) {
            return;
        }
        long start = System.nanoTime();
        try (Consumer<byte[], byte[]> reader = brokers.newReader()) {
            reader.assign(List.of(partition));
            reader.seek(partition, readUpTo);
            while (reader.position(partition) < end) {
                if (System.nanoTime() - start > LONGEST_READ.toNanos()) {
                    throw new TimeoutException("No answer for " + partition + ".");
                }
                for (ConsumerRecord<byte[], byte[]> record : reader.poll(Duration.ofMillis(50))) {
                    if (record.key() != null) {
                        notes.add(new String(record.key(), UTF_8));
                    }
                }
            }
        }
        readUpTo = end;
    }
}
