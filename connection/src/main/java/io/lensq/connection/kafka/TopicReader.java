package io.lensq.connection.kafka;

import io.lensq.common.Failure;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;

/** Reads the committed records of one topic, outside any consumer group. It starts at the topic's present end. */
public final class TopicReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration LONGEST_STALL = Duration.ofSeconds(30);

    private final KafkaConsumer<String, byte[]> consumer;
    private final Map<TopicPartition, Long> ends;

    TopicReader(Map<String, Object> kafkaConfig, List<TopicPartition> partitions) {
        Map<String, Object> config = new HashMap<>(kafkaConfig);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        // A commit marker does not always wake a waiting fetch, and a seek waits for the fetch in flight.
        config.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 20);
        consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
        consumer.assign(partitions);
        try {
            ends = consumer.endOffsets(partitions, LONGEST_STALL);
        } catch (RuntimeException e) {
            close();
            throw e;
        }
        ends.forEach(consumer::seek);
    }

    /** The records that have come since the last call; waits briefly if there are none. */
    public Iterable<ConsumerRecord<String, byte[]>> poll() {
        return consumer.poll(POLL);
    }

    public Iterable<ConsumerRecord<String, byte[]>> pollWithoutWaiting() {
        return consumer.poll(Duration.ZERO);
    }

    /** Reads every record that was there at the start. */
    public void replay(Consumer<ConsumerRecord<String, byte[]>> sink) {
        replay(Long.MAX_VALUE, sink);
    }

    /**
     * Reads the last {@code offsets} offsets that each partition had at the start. {@link #poll} goes on from there.
     *
     * @return whether that was the whole topic
     */
    public boolean replay(long offsets, Consumer<ConsumerRecord<String, byte[]>> sink) {
        Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(ends.keySet(), LONGEST_STALL);
        boolean whole = true;
        for (Map.Entry<TopicPartition, Long> end : ends.entrySet()) {
            long beginning = beginnings.getOrDefault(end.getKey(), 0L);
            whole &= end.getValue() - offsets <= beginning;
            consumer.seek(end.getKey(), Math.max(beginning, end.getValue() - offsets));
        }
        long progressAt = System.nanoTime();
        for (long left = unread(); left > 0; ) {
            for (ConsumerRecord<String, byte[]> record : consumer.poll(Duration.ofMillis(20))) {
                if (record.offset() < ends.getOrDefault(new TopicPartition(record.topic(), record.partition()), 0L)) {
                    sink.accept(record);
                }
            }
            long before = left;
            left = unread();
            if (left < before) {
                progressAt = System.nanoTime();
            } else if (System.nanoTime() - progressAt > LONGEST_STALL.toNanos()) {
                throw Failure.of("The broker stopped answering. Check that it is running, and try again.");
            }
        }
        ends.forEach(consumer::seek);
        return whole;
    }

    private long unread() {
        return ends.entrySet().stream()
                .mapToLong(end -> Math.max(0, end.getValue() - consumer.position(end.getKey())))
                .sum();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
