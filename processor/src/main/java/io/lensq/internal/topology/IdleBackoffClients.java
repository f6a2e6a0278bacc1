package io.lensq.internal.topology;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.processor.internals.DefaultKafkaClientSupplier;

/**
 * Streams' own clients, with consumers whose polls grow longer while their thread is idle. A job's next question waits
 * for the stream thread to return from its poll, so {@code poll.ms} must be short, and an idle thread would wake 200
 * times a second. A record still ends a poll at once.
 */
public final class IdleBackoffClients extends DefaultKafkaClientSupplier {
    /** Work that waits for a poll's end is delayed by at most this share of the idle time before it. */
    private static final int IDLE_TIME_PER_POLL = 50;

    private static final Duration LONGEST_POLL = Duration.ofSeconds(1);

    /** A thread that spends longer between two polls is working, as on the slices of a scan. An idle turn can take several milliseconds on a busy machine. */
    private static final Duration IDLE_TURN = Duration.ofMillis(20);

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new BackingOffConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return new BackingOffConsumer(config);
    }

    /** Streams asks for no wait at all while it has other things to do. */
    static Duration pollTime(Duration asked, Duration idle) {
        Duration earned = Collections.min(List.of(idle.dividedBy(IDLE_TIME_PER_POLL), LONGEST_POLL));
        return asked.isZero() || asked.compareTo(earned) > 0 ? asked : earned;
    }

    private static final class BackingOffConsumer extends KafkaConsumer<byte[], byte[]> {
        private long returnedAt = System.nanoTime();
        private long idleSince = returnedAt;

        BackingOffConsumer(Map<String, Object> config) {
            super(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
        }

        @Override
        public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
            long now = System.nanoTime();
            if (now - returnedAt > IDLE_TURN.toNanos()) {
                idleSince = now;
            }
            ConsumerRecords<byte[], byte[]> records = super.poll(pollTime(timeout, Duration.ofNanos(now - idleSince)));
            returnedAt = System.nanoTime();
            if (!records.isEmpty()) {
                idleSince = returnedAt;
            }
            return records;
        }
    }
}
