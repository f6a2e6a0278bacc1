package io.lensq.cli.client;

import io.lensq.avro.Command;
import io.lensq.avro.Update;
import io.lensq.client.Commands;
import io.lensq.client.Updates;
import io.lensq.client.internal.Wire;
import io.lensq.common.Failure;
import io.lensq.internal.topology.task.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** Sends updates and commands in Avro, batched and compressed. The first send that fails stops all later ones. */
public final class Publisher implements AutoCloseable {
    private final KafkaProducer<String, byte[]> producer;
    private final Topics topics;
    private final Wire wire;
    private final AtomicLong acknowledgedUpdates = new AtomicLong();
    private final AtomicReference<@Nullable Exception> firstError = new AtomicReference<>();

    Publisher(Map<String, Object> kafkaConfig, Topics topics, Wire wire) {
        this.producer = new KafkaProducer<>(config(kafkaConfig), new StringSerializer(), new ByteArraySerializer());
        this.topics = topics;
        this.wire = wire;
    }

    static Map<String, Object> config(Map<String, Object> given) {
        Map<String, Object> config = new HashMap<>(given);
        // Kafka turns idempotence off in silence under acks=1, and a retry could then reorder a row's updates.
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.remove(ProducerConfig.RETRIES_CONFIG);
        config.remove(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION);
        config.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 256 * 1024);
        config.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 20);
        config.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, 45_000);
        if (!config.containsKey(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)) {
            config.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 40_000);
        }
        return config;
    }

    public void send(Update update) {
        send(topics.updates(), null, Updates.key(update), update);
    }

    /** Sends the update with a timestamp of its own, which is what a window goes by. */
    public void send(Update update, long timestamp) {
        send(topics.updates(), timestamp, Updates.key(update), update);
    }

    /** Sends the command with no wait for its reply. */
    public void send(Command command) {
        send(topics.commands(), null, Commands.key(command), command);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the outcome.
    private void send(String topic, @Nullable Long timestamp, @Nullable String key, SpecificRecord record) {
        requireNoError();
        boolean isUpdate = record instanceof Update;
        producer.send(new ProducerRecord<>(topic, null, timestamp, key, wire.encode(topic, record)), (place, error) -> {
            if (error != null) {
                firstError.compareAndSet(null, error);
            } else if (isUpdate) {
                acknowledgedUpdates.incrementAndGet();
            }
        });
    }

    /** Returns when the broker has acknowledged everything sent so far. */
    public void flush() {
        producer.flush();
        requireNoError();
    }

    public long acknowledgedUpdates() {
        return acknowledgedUpdates.get();
    }

    private void requireNoError() {
        Exception error = firstError.get();
        if (error != null) {
            throw Failure.of(
                    "Sending to the broker failed: " + Failure.rootMessage(error) + " Check the broker.", error);
        }
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
