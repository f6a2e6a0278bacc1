package io.lensq.connection;

import io.lensq.avro.Reply;
import io.lensq.common.Failure;
import io.lensq.connection.kafka.TopicReader;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;

/** Hands each reply to whoever awaits it. A thread of its own reads the topic, but only while there is such a one. Thread-safe. */
final class AwaitedReplies implements AutoCloseable {
    /** So that a series of commands shares one consumer. */
    private static final Duration LINGER = Duration.ofSeconds(5);

    private final Application application;
    private final Map<String, CompletableFuture<Reply>> byId = new HashMap<>();
    private long lastAwaited;
    private boolean reading;
    private boolean closed;

    AwaitedReplies(Application application) {
        this.application = application;
    }

    /** Call it before the command is sent, since reading starts at the topic's end. */
    synchronized CompletableFuture<Reply> expect(String id) {
        if (!reading) {
            TopicReader reader = application.cluster().read(application.topics().replies());
            Thread thread = new Thread(() -> read(reader), "lensq-replies");
            thread.setDaemon(true);
            thread.start();
            reading = true;
        }
        return byId.computeIfAbsent(id, any -> new CompletableFuture<>());
    }

    private void read(TopicReader reader) {
        try (reader) {
            while (goesOn()) {
                try {
                    reader.poll().forEach(this::deliver);
                } catch (KafkaException e) {
                    failAll(Failure.of("The replies cannot be read: " + Failure.rootMessage(e), e));
                    return;
                }
            }
        }
    }

    private synchronized boolean goesOn() {
        if (!byId.isEmpty()) {
            lastAwaited = System.nanoTime();
        }
        // Those that were cancelled, or whose command could not be sent.
        byId.values().removeIf(CompletableFuture::isDone);
        reading = !closed && System.nanoTime() - lastAwaited < LINGER.toNanos();
        return reading;
    }

    private void deliver(ConsumerRecord<String, byte[]> record) {
        CompletableFuture<Reply> reply = take(record.key());
        if (reply != null) {
            try {
                reply.complete(ReplyDecoder.decode(application.wire(), record));
            } catch (RuntimeException e) {
                reply.completeExceptionally(e);
            }
        }
    }

    private synchronized @Nullable CompletableFuture<Reply> take(@Nullable String id) {
        return byId.remove(id);
    }

    private void failAll(Failure failure) {
        List<CompletableFuture<Reply>> awaited;
        synchronized (this) {
            awaited = List.copyOf(byId.values());
            byId.clear();
            reading = false;
        }
        awaited.forEach(reply -> reply.completeExceptionally(failure));
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        failAll(Failure.of("The connection was closed before the reply came."));
    }
}
