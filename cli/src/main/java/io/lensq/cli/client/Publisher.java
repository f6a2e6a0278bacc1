package io.lensq.cli.client;

import io.lensq.avro.Update;
import io.lensq.client.Updates;
import io.lensq.common.Failure;
import io.lensq.connection.Application;
import io.lensq.connection.Sender;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;

/** Sends updates in Avro, batched and compressed. The first send that fails stops all later ones. */
public final class Publisher implements AutoCloseable {
    private final Sender sender;
    private final Application application;

    private final AtomicLong acknowledgedUpdates = new AtomicLong();
    private final AtomicReference<@Nullable Failure> firstFailure = new AtomicReference<>();

    Publisher(Application application) {
        Map<String, Object> config = new HashMap<>(application.clientConfig());
        config.putIfAbsent(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        config.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 256 * 1024);
        config.putIfAbsent(ProducerConfig.LINGER_MS_CONFIG, 20);
        this.sender = new Sender(config);
        this.application = application;
    }

    public void send(Update update) {
        publish(update, null);
    }

    /** Sends the update with a timestamp of its own, which is what a window goes by. */
    public void send(Update update, long timestamp) {
        publish(update, timestamp);
    }

    private void publish(Update update, @Nullable Long timestamp) {
        requireNoFailure();
        String topic = application.topics().updates();
        byte[] value = application.wire().encode(topic, update);
        sender.send(new ProducerRecord<>(topic, null, timestamp, Updates.key(update), value), failure -> {
            if (failure == null) {
                acknowledgedUpdates.incrementAndGet();
            } else {
                firstFailure.compareAndSet(null, failure);
            }
        });
    }

    /** Returns when the broker has acknowledged everything sent so far. */
    public void flush() {
        sender.flush();
        requireNoFailure();
    }

    public long acknowledgedUpdates() {
        return acknowledgedUpdates.get();
    }

    private void requireNoFailure() {
        Failure failure = firstFailure.get();
        if (failure != null) {
            throw failure;
        }
    }

    @Override
    public void close() {
        sender.close();
    }
}
