package io.lensq.connection;

import io.lensq.common.Failure;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/** A producer whose records must each arrive, once and in order. Thread-safe. */
public final class Sender implements AutoCloseable {
    private final KafkaProducer<String, byte[]> producer;

    public Sender(Map<String, Object> clientConfig) {
        producer = new KafkaProducer<>(config(clientConfig), new StringSerializer(), new ByteArraySerializer());
    }

    static Map<String, Object> config(Map<String, Object> given) {
        Map<String, Object> config = new HashMap<>(given);
        // Kafka turns idempotence off in silence under acks=1, and a retry could then reorder records.
        config.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, true);
        config.put(ProducerConfig.ACKS_CONFIG, "all");
        config.remove(ProducerConfig.RETRIES_CONFIG);
        config.remove(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION);
        config.putIfAbsent(ProducerConfig.MAX_BLOCK_MS_CONFIG, 45_000);
        if (!config.containsKey(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)) {
            config.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, 40_000);
        }
        return config;
    }

    /** Returns at once. {@code outcome} hears null when the brokers have the record, or else why they have not. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears the outcome.
    public void send(ProducerRecord<String, byte[]> record, Consumer<@Nullable Failure> outcome) {
        producer.send(record, (place, error) -> outcome.accept(error == null ? null : failure(record.topic(), error)));
    }

    /** Returns once every record sent so far has its outcome. */
    public void flush() {
        producer.flush();
    }

    /** Returns once the brokers have acknowledged them all. */
    void publish(List<ProducerRecord<String, byte[]>> records) {
        AtomicReference<@Nullable Failure> first = new AtomicReference<>();
        for (int i = 0; i < records.size() && first.get() == null; i++) {
            send(records.get(i), failure -> first.compareAndSet(null, failure));
        }
        flush();
        Failure failure = first.get();
        if (failure != null) {
            throw failure;
        }
    }

    private static Failure failure(String topic, Exception error) {
        return Failure.of(
                "Sending to the broker failed for " + topic + ": " + Failure.rootMessage(error) + " Check the broker.",
                error);
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
