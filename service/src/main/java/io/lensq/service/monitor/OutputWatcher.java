package io.lensq.service.monitor;

import io.lensq.avro.Solution;
import io.lensq.client.internal.MalformedRecordException;
import io.lensq.client.internal.Wire;
import io.lensq.client.internal.registry.RegistryUnavailableException;
import io.lensq.connection.kafka.DeadLetterSummary;
import io.lensq.internal.topology.message.ModelRecord;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.WakeupException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the observed up to date. It belongs to no group, so every instance reads every model. */
final class OutputWatcher implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(OutputWatcher.class);
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(5);
    /** In offsets, of which transaction markers take their share. */
    private static final int DEAD_LETTER_TAIL = 10 * ObservedModels.DEAD_LETTERS;

    private final Topics topics;
    private final Wire wire;
    private final ObservedModels observed;
    private final Consumer<String, byte[]> consumer;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "lensq-output-watcher");

    OutputWatcher(Topics topics, Map<String, Object> clientConfig, Wire wire, ObservedModels observed) {
        this.topics = topics;
        this.wire = wire;
        this.observed = observed;
        Map<String, Object> config = new HashMap<>(clientConfig);
        config.put(ConsumerConfig.CLIENT_ID_CONFIG, topics.prefix() + "-status");
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "earliest");
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        // Descriptors compress well, and what one poll returns is held whole.
        config.put(ConsumerConfig.FETCH_MAX_BYTES_CONFIG, 4 << 20);
        config.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 16);
        this.consumer = new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
    }

    void start() {
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try {
            while (closing.getCount() > 0) {
                try {
                    step();
                } catch (WakeupException e) {
                    return;
                } catch (RuntimeException e) {
                    pauseAfter(e);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private void step() throws InterruptedException {
        if (consumer.assignment().isEmpty()) {
            assign();
        }
        ConsumerRecords<String, byte[]> records = consumer.poll(Duration.ofSeconds(1));
        for (TopicPartition partition : records.partitions()) {
            takeAll(partition, records.records(partition));
        }
        skipOldDeadLetters();
    }

    private void assign() {
        List<TopicPartition> partitions = new ArrayList<>();
        for (String topic : List.of(topics.solutions(), topics.models(), topics.deadLetters())) {
            List<PartitionInfo> found = consumer.partitionsFor(topic);
            if (found.isEmpty()) {
                throw new IllegalStateException("the topic " + topic + " is missing");
            }
            found.forEach(partition -> partitions.add(new TopicPartition(topic, partition.partition())));
        }
        consumer.assign(partitions);
    }

    private void takeAll(TopicPartition partition, List<ConsumerRecord<String, byte[]>> records)
            throws InterruptedException {
        for (ConsumerRecord<String, byte[]> record : records) {
            try {
                take(record);
            } catch (MalformedRecordException e) {
                LOG.warn("Offset {} of {} is not a solution; passing over it", record.offset(), partition);
            } catch (RegistryUnavailableException e) {
                consumer.seek(partition, record.offset());
                pauseAfter(e);
                return;
            }
        }
    }

    private void pauseAfter(RuntimeException failure) throws InterruptedException {
        LOG.warn("The status page and the models' metrics are falling behind: {}", failure.toString());
        closing.await(PAUSE_AFTER_FAILURE.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        if (record.topic().equals(topics.deadLetters())) {
            observed.deadLettered(DeadLetterSummary.of(record));
        } else if (record.key() == null) {
            LOG.warn("Offset {} of {} names no model; passing over it", record.offset(), record.topic());
        } else if (record.topic().equals(topics.models())) {
            if (record.value() == null) {
                observed.dropped(record.key());
            } else {
                observed.created(record.key());
                if (ModelRecord.FORMAT.canRead(record.value())) {
                    ModelRecord listed = ModelRecord.read(record.value());
                    observed.progressed(record.key(), listed.progress(), Instant.ofEpochMilli(record.timestamp()));
                    observed.definitions().listed(record.key(), listed.reading());
                }
            }
        } else if (record.value() == null) {
            observed.withdrawn(record.key());
        } else {
            observed.solved(wire.decode(Solution.class, record.topic(), record.headers(), record.value()));
        }
    }

    /** Only the last few are shown, so a flood of them need not be read. */
    private void skipOldDeadLetters() {
        for (TopicPartition partition : consumer.assignment()) {
            long behind = partition.topic().equals(topics.deadLetters())
                    ? consumer.currentLag(partition).orElse(0)
                    : 0;
            if (behind > DEAD_LETTER_TAIL) {
                consumer.seek(partition, consumer.position(partition) + behind - DEAD_LETTER_TAIL);
            }
        }
    }

    @Override
    public void close() {
        closing.countDown();
        consumer.wakeup();
        try {
            thread.join(PAUSE_AFTER_FAILURE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
